package dev.cairn.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** What fuel and a timeout cost on the scalar kernels. */
final class LimitSuite implements Suite {
  private static final List<List<String>> VARIANTS =
      List.of(List.of(), List.of("--fuel", "1000000000000000"), List.of("--timeout", "60m"));

  @Override
  public String name() {
    return "limits";
  }

  @Override
  public String usage() {
    return """
        what --fuel and --timeout cost on the scalar kernels
        --workloads DIR  what bench/workloads/make.sh built (default: build it now)
        """;
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    Path built = Workload.built(run);
    List<Workload> kernels = Workload.all().stream().filter(Workload::isScalarKernel).toList();
    List<String> selected = run.selected(kernels.stream().map(Workload::name).toList());
    for (Jdk jdk : run.jdks()) {
      Launch cairn = Engine.cairn(jdk).launch();
      Table table = new Table(List.of("kernel", "seconds", "with fuel", "with a timeout"));
      List<Double> fuel = new ArrayList<>();
      List<Double> timeout = new ArrayList<>();
      for (Workload kernel : kernels) {
        if (selected.contains(kernel.name())) {
          List<Double> seconds = measure(kernel, cairn, built, run);
          double withFuel = seconds.get(1) / seconds.get(0);
          double withTimeout = seconds.get(2) / seconds.get(0);
          fuel.add(withFuel);
          timeout.add(withTimeout);
          table.add(
              List.of(
                  kernel.name(),
                  Table.figure(seconds.get(0)),
                  Table.figure(withFuel),
                  Table.figure(withTimeout)));
        }
      }
      table.add(
          List.of(
              "geometric mean",
              "",
              Table.figure(Table.geometricMean(fuel)),
              Table.figure(Table.geometricMean(timeout))));
      run.report(
          "Whole processes on JDK "
              + jdk.version()
              + ", as multiples of the run without limits. Each is the median of "
              + run.runs()
              + ".");
      run.report(table);
    }
  }

  /** The median seconds of each variant. They take turns, so that drift affects all alike. */
  private static List<Double> measure(Workload kernel, Launch cairn, Path built, Run run)
      throws IOException, InterruptedException {
    run.progress(kernel.name());
    List<List<Measurement>> runs =
        VARIANTS.stream().<List<Measurement>>map(variant -> new ArrayList<>()).toList();
    for (int round = 0; round < run.runs(); round++) {
      for (int i = 0; i < VARIANTS.size(); i++) {
        Measurement once =
            kernel.on(cairn.plus(VARIANTS.get(i)), built).measure(Duration.ofMinutes(5));
        if (!kernel.isRight(once)) {
          run.fail(kernel.name() + " " + VARIANTS.get(i) + ": " + once.errors());
        }
        runs.get(i).add(once);
      }
    }
    return runs.stream().map(each -> Measurement.median(each).seconds()).toList();
  }
}
