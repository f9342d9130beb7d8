package dev.cairn.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The measurements of {@link WorkloadSuite}, as tables of ratios and a chart. */
final class WorkloadResults {
  private static final String ABSENT = "no result";

  /** A figure, which is only a lower bound if it rests on a capped run. */
  record Ratio(double value, boolean atLeast) {
    @Override
    public String toString() {
      return (atLeast ? "> " : "") + Table.figure(value);
    }
  }

  private record Key(Workload workload, Engine engine) {}

  private final List<Workload> workloads;
  private final List<Engine> engines;
  private final Engine node;
  private final Map<Key, Measurement> measurements = new HashMap<>();

  /** The first engine is the baseline. */
  WorkloadResults(List<Workload> workloads, List<Engine> engines) {
    this.workloads = workloads;
    this.engines = engines;
    this.node = engines.get(0);
  }

  void put(Workload workload, Engine engine, Measurement measurement) {
    measurements.put(new Key(workload, engine), measurement);
  }

  private @Nullable Measurement get(Workload workload, Engine engine) {
    return measurements.get(new Key(workload, engine));
  }

  void report(Run run) {
    run.report("Time, with node as 1 (less is better):");
    run.report(withMeans(engines.subList(1, engines.size()), this::againstNode));
    if (engines.stream().anyMatch(Engine::isCairn)
        && engines.stream().anyMatch(engine -> engine.role() == Engine.Role.PEER)) {
      run.report(
          "Times as fast as the best JVM peer (more is better). GraalWasm's time on a stock JDK is mostly its compiler warming up.");
      run.report(
          withMeans(engines.stream().filter(Engine::isCairn).toList(), this::againstBestPeer));
    }
    if (engines.stream().anyMatch(engine -> engine.role() == Engine.Role.OTHER_BUILD)) {
      run.report("Time, with the other build as 1 (less is better):");
      run.report(
          withMeans(engines.stream().filter(Engine::isCairn).toList(), this::againstOtherBuild));
    }
    run.report("Seconds:");
    run.report(table(engines, (workload, engine) -> figure(get(workload, engine), false)));
    if (measurements.values().stream().anyMatch(measurement -> measurement.peakBytes() > 0)) {
      run.report("Peak resident memory, with node as 1:");
      run.report(withMeans(engines.subList(1, engines.size()), this::memoryAgainstNode));
      run.report("Peak resident memory, in MiB:");
      run.report(table(engines, (workload, engine) -> figure(get(workload, engine), true)));
    } else {
      run.report("Memory was not measured: that needs GNU time on Linux.");
    }
  }

  String chart() {
    List<Engine> shown =
        engines.stream().filter(e -> e.isPlainCairn() || e.role() == Engine.Role.PEER).toList();
    Chart chart =
        new Chart(
            "Whole-process time, with node as 1 (less is better)",
            shown.stream().map(Engine::name).toList());
    for (Workload workload : workloads) {
      List<@Nullable Ratio> ratios = new ArrayList<>();
      shown.forEach(engine -> ratios.add(againstNode(workload, engine)));
      chart.add(workload.name(), ratios);
    }
    return chart.toSvg();
  }

  private static @Nullable Ratio figure(@Nullable Measurement run, boolean memory) {
    return run == null
        ? null
        : new Ratio(memory ? run.peakBytes() / 1048576.0 : run.seconds(), run.capped());
  }

  private @Nullable Ratio againstNode(Workload workload, Engine engine) {
    return ratio(get(workload, engine), get(workload, node));
  }

  private @Nullable Ratio memoryAgainstNode(Workload workload, Engine engine) {
    Measurement run = get(workload, engine);
    Measurement unit = get(workload, node);
    return run == null || unit == null
        ? null
        : new Ratio((double) run.peakBytes() / unit.peakBytes(), run.capped());
  }

  private @Nullable Ratio againstOtherBuild(Workload workload, Engine cairn) {
    Engine other = engines.stream().filter(cairn::isMirroredBy).findFirst().orElseThrow();
    return ratio(get(workload, cairn), get(workload, other));
  }

  private @Nullable Ratio againstBestPeer(Workload workload, Engine cairn) {
    Measurement best =
        engines.stream()
            .filter(engine -> engine.role() == Engine.Role.PEER)
            .map(engine -> get(workload, engine))
            .filter(Objects::nonNull)
            .min(Comparator.comparingDouble(Measurement::seconds))
            .orElse(null);
    return ratio(best, get(workload, cairn));
  }

  private static @Nullable Ratio ratio(@Nullable Measurement run, @Nullable Measurement unit) {
    return run == null || unit == null
        ? null
        : new Ratio(run.seconds() / unit.seconds(), run.capped());
  }

  private Table table(List<Engine> columns, BiFunction<Workload, Engine, @Nullable Ratio> cell) {
    List<String> headings = new ArrayList<>(List.of("workload"));
    columns.forEach(engine -> headings.add(engine.name()));
    Table table = new Table(headings);
    for (Workload workload : workloads) {
      List<String> row = new ArrayList<>(List.of(workload.name()));
      columns.forEach(engine -> row.add(Objects.toString(cell.apply(workload, engine), ABSENT)));
      table.add(row);
    }
    return table;
  }

  private Table withMeans(
      List<Engine> columns, BiFunction<Workload, Engine, @Nullable Ratio> cell) {
    Table table = table(columns, cell);
    addMean(table, "scalar kernels", Workload::isScalarKernel, columns, cell);
    addMean(table, "real programs", Workload::isProgram, columns, cell);
    addMean(table, "workloads", workload -> !workload.isLongerRun(), columns, cell);
    return table;
  }

  private void addMean(
      Table table,
      String group,
      Predicate<Workload> isMember,
      List<Engine> columns,
      BiFunction<Workload, Engine, @Nullable Ratio> cell) {
    List<Workload> members = workloads.stream().filter(isMember).toList();
    if (members.size() < 2) {
      return;
    }
    List<String> row =
        new ArrayList<>(List.of("**geometric mean of %d %s**".formatted(members.size(), group)));
    for (Engine engine : columns) {
      List<Ratio> ratios =
          members.stream()
              .map(workload -> cell.apply(workload, engine))
              .filter(Objects::nonNull)
              .toList();
      double mean = Table.geometricMean(ratios.stream().map(Ratio::value).toList());
      Ratio figure = new Ratio(mean, ratios.stream().anyMatch(Ratio::atLeast));
      row.add(ratios.size() < members.size() ? "-" : "**" + figure + "**");
    }
    table.add(row);
  }
}
