package dev.cairn.bench;

import dev.cairn.bench.embedding.VirtualWait;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What fuel and a deadline cost on the scalar kernels, and whether spinning guests give way. */
final class LimitSuite implements Suite {
  private static final String VIRTUAL_THREADS = "virtual-threads";
  private static final int FIRST_JDK_WITH_VIRTUAL_THREADS = 21;
  private static final Duration CAP = Duration.ofMinutes(5);

  /** Each of these compiles to code of its own. */
  private static final Map<String, List<String>> LIMITS =
      Map.of(
          "fuel", List.of("--fuel", "1000000000000000"),
          "deadline", List.of("--timeout", "60m"),
          "both", List.of("--fuel", "1000000000000000", "--timeout", "60m"));

  @Override
  public String name() {
    return "limits";
  }

  @Override
  public String usage() {
    return """
        what fuel and a deadline cost on the scalar kernels, and the wait of a virtual thread
        --workloads DIR  what bench/workloads/make.sh built (default: build it now)
        --limits A,B     of fuel, deadline and both (default: all)
        --only A,B       of the kernels and virtual-threads
        """;
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    List<String> limits = run.list("--limits", "fuel,deadline,both");
    if (!LIMITS.keySet().containsAll(limits)) {
      throw new Run.UsageException("--limits: expected some of fuel,deadline,both");
    }
    List<Workload> all = Workload.all().stream().filter(Workload::isScalarKernel).toList();
    List<String> names = new ArrayList<>(all.stream().map(Workload::name).toList());
    names.add(VIRTUAL_THREADS);
    List<String> selected = run.selected(names);
    List<Workload> kernels = all.stream().filter(w -> selected.contains(w.name())).toList();
    for (Jdk jdk : run.jdks()) {
      if (!kernels.isEmpty()) {
        reportCosts(run, jdk, kernels, limits);
      }
      if (selected.contains(VIRTUAL_THREADS)) {
        reportWaits(run, jdk);
      }
    }
  }

  private static void reportCosts(Run run, Jdk jdk, List<Workload> kernels, List<String> limits)
      throws IOException, InterruptedException {
    Path built = Workload.built(run);
    Launch cairn = Engine.cairn(jdk).launch();
    List<String> headings = new ArrayList<>(List.of("kernel", "seconds"));
    headings.addAll(limits);
    Table table = new Table(headings);
    List<List<String>> variants = new ArrayList<>(List.of(List.of()));
    limits.forEach(limit -> variants.add(LIMITS.getOrDefault(limit, List.of())));
    List<List<Double>> costs = new ArrayList<>();
    for (Workload kernel : kernels) {
      List<Double> seconds = measure(kernel, cairn, variants, built, run);
      List<Double> ratios = seconds.stream().skip(1).map(each -> each / seconds.get(0)).toList();
      costs.add(ratios);
      List<String> row = new ArrayList<>(List.of(kernel.name(), Table.figure(seconds.get(0))));
      ratios.forEach(ratio -> row.add(Table.figure(ratio)));
      table.add(row);
    }
    List<String> means = new ArrayList<>(List.of("geometric mean", ""));
    for (int i = 0; i < limits.size(); i++) {
      int column = i;
      means.add(Table.figure(Table.geometricMean(costs.stream().map(r -> r.get(column)).toList())));
    }
    table.add(means);
    run.report(
        ("Whole processes on JDK %s, as multiples of the run without limits. Each is the median of"
                + " %d. Code with fuel counts its work; code with a deadline only tests a flag,"
                + " which a timer sets.")
            .formatted(jdk.version(), run.runs()));
    run.report(table);
  }

  /** The median seconds of each variant. They take turns, so that drift affects all alike. */
  private static List<Double> measure(
      Workload kernel, Launch cairn, List<List<String>> variants, Path built, Run run)
      throws IOException, InterruptedException {
    run.progress(kernel.name());
    List<List<Measurement>> runs =
        variants.stream().<List<Measurement>>map(variant -> new ArrayList<>()).toList();
    for (int round = 0; round < run.runs(); round++) {
      for (int i = 0; i < variants.size(); i++) {
        Measurement once = kernel.on(cairn.plus(variants.get(i)), built).measure(CAP);
        if (!kernel.isRight(once)) {
          run.fail(kernel.name() + " " + variants.get(i) + ": " + once.errors());
        }
        runs.get(i).add(once);
      }
    }
    return runs.stream().map(each -> Measurement.median(each).seconds()).toList();
  }

  private static void reportWaits(Run run, Jdk jdk) throws IOException, InterruptedException {
    if (jdk.feature() < FIRST_JDK_WITH_VIRTUAL_THREADS) {
      run.report("JDK " + jdk.version() + " has no virtual threads to measure.");
      return;
    }
    run.progress(VIRTUAL_THREADS);
    Measurement process = Launch.java(jdk, List.of(), VirtualWait.class).measure(CAP);
    if (process.status() != 0) {
      run.fail(VIRTUAL_THREADS + ": " + process.errors());
      return;
    }
    Table table = new Table(List.of("spinning guests", "waits", "median, ms", "longest, ms"));
    for (String line : process.text().lines().toList()) {
      String[] cells = line.split(" ", -1);
      table.add(
          List.of(
              cells[0],
              cells[1],
              Table.figure(Double.parseDouble(cells[2])),
              Table.figure(Double.parseDouble(cells[3]))));
    }
    run.report(
        ("How long a new virtual thread waits to run on JDK %s with %d carriers, while guests spin"
                + " on other virtual threads until a timeout of 1 s:")
            .formatted(jdk.version(), Runtime.getRuntime().availableProcessors()));
    run.report(table);
  }
}
