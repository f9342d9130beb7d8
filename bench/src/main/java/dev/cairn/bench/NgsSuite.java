package dev.cairn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** NGS byte-code on Cairn and on the original machine. */
final class NgsSuite implements Suite {
  private static final List<String> PROGRAMS = List.of("recursion", "sieve", "orbits", "words");
  private static final Duration CAP = Duration.ofMinutes(2);

  @Override
  public String name() {
    return "ngs";
  }

  @Override
  public String usage() {
    return """
        NGS JavaScript byte-code, warm and as a whole process, beside the original
        --ngs PATH       the js binary of NGS JavaScript 0.2.5, built for 32 bits
        """;
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    Launch original = new Launch(run.requiredPath("--ngs"));
    Table table =
        new Table(
            List.of(
                "program",
                "JDK",
                "original, s",
                "process, s",
                "warm, s",
                "process speed-up",
                "warm speed-up"));
    for (String name : run.selected(PROGRAMS)) {
      run.progress(name);
      Path program = Run.root().resolve("bench/ngs/" + name + ".jsc");
      String expected = Files.readString(program.resolveSibling(name + ".out"));
      double baseline = run.median(name, original.plus(List.of(program)), CAP, expected).seconds();
      for (Jdk jdk : run.jdks()) {
        Launch cairn = Launch.cairn(jdk).plus(List.of("run", program));
        double process = run.median(name, cairn, CAP, expected).seconds();
        double warm = warmSeconds(run, jdk, program, expected);
        table.add(
            List.of(
                name,
                Integer.toString(jdk.feature()),
                Table.figure(baseline),
                Table.figure(process),
                Table.figure(warm),
                Table.figure(baseline / process),
                Table.figure(baseline / warm)));
      }
    }
    run.report(
        ("Wall time. A process is the median of %d runs. Warm is the median of %d runs, each in a"
                + " new instance, after %d in the same JVM. A speed-up is the original's time over Cairn's.")
            .formatted(run.runs(), NgsWarm.MEASURED, NgsWarm.WARM_UPS));
    run.report(table);
  }

  private static double warmSeconds(Run run, Jdk jdk, Path program, String expected)
      throws IOException, InterruptedException {
    // The collector is the one that the cairn command chooses.
    Launch warm = Launch.java(jdk, List.of("-XX:+UseSerialGC"), NgsWarm.class);
    Measurement result = warm.plus(List.of(program)).measure(CAP);
    String seconds = run.checked(program + ", warm", result, expected).errors().strip();
    return result.status() == 0
        ? Double.parseDouble(seconds.replaceAll("(?s).*\n", ""))
        : Double.NaN;
  }
}
