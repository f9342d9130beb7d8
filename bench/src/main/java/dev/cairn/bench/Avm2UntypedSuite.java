package dev.cairn.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The JavaScript in {@code bench/avm2/untyped}, compiled as ActionScript, beside node. */
final class Avm2UntypedSuite implements Suite {
  private static final List<String> PROGRAMS =
      List.of("Bodies", "Scheduler", "Tracer", "Splay", "Fluid");
  private static final Duration CAP = Duration.ofSeconds(60);
  private static final int WARM_UP_RUNS = 5;

  @Override
  public String name() {
    return "avm2-untyped";
  }

  @Override
  public String usage() {
    return "untyped ActionScript, warm, beside the same text on node\n";
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    Launch node = new Launch("node", file("repeat.mjs"));
    for (Jdk jdk : run.jdks()) {
      // The collector is the one that the cairn command chooses.
      Launch cairn = Launch.java(jdk, List.of("-XX:+UseSerialGC"), Avm2Repeater.class);
      Table table = new Table(List.of("JDK " + jdk.version(), "node", "Cairn", "times node"));
      List<Double> ratios = new ArrayList<>();
      for (String program : run.selected(PROGRAMS)) {
        run.progress(program);
        double peer = warm(run, node, program, ".js");
        double own = warm(run, cairn, program, ".abc");
        ratios.add(own / peer);
        table.add(
            List.of(program, Table.figure(peer), Table.figure(own), Table.figure(own / peer)));
      }
      table.add(List.of("geometric mean", "", "", Table.figure(Table.geometricMean(ratios))));
      run.report(table);
    }
    run.report(
        "Seconds, the median of %d runs after %d others in the same process."
            .formatted(run.runs(), WARM_UP_RUNS));
  }

  private static Path file(String name) {
    return Run.root().resolve("bench/avm2/untyped/" + name);
  }

  private static double warm(Run run, Launch repeater, String program, String extension)
      throws IOException, InterruptedException {
    Measurement measured =
        repeater
            .plus(
                List.of(
                    file(program + extension), file(program + ".out"), WARM_UP_RUNS + run.runs()))
            .measure(CAP);
    if (measured.status() != 0) {
      run.fail(program + extension + ": " + measured.errors());
      return Double.NaN;
    }
    List<Double> seconds =
        measured.text().lines().skip(WARM_UP_RUNS).map(Double::valueOf).sorted().toList();
    return seconds.get(seconds.size() / 2);
  }
}
