package dev.cairn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The programs in {@code bench/avm2}, on Cairn and on Adobe's avmshell with its JIT. */
final class Avm2Suite implements Suite {
  private static final List<String> PROGRAMS =
      List.of("Numeric", "Vectors", "Objects", "Strings", "Dynamic");
  private static final Duration CAP = Duration.ofSeconds(60);
  private static final int WARM_UP_RUNS = 3;

  @Override
  public String name() {
    return "avm2";
  }

  @Override
  public String usage() {
    return """
        ActionScript programs beside Adobe's JIT, warm and as whole processes
        --avmshell FILE  the shell of github.com/adobe/avmplus, a release build
        """;
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    Launch avmshell = new Launch(run.requiredPath("--avmshell"));
    List<String> programs = run.selected(PROGRAMS);
    List<Double> baseline = new ArrayList<>();
    for (String program : programs) {
      baseline.add(wholeProcess(run, avmshell, program));
    }
    for (Jdk jdk : run.jdks()) {
      compare(run, jdk, programs, baseline);
    }
    run.report(
        "Seconds, the median of "
            + run.runs()
            + " runs; a ratio below 1 is faster than avmshell. A warm run follows "
            + WARM_UP_RUNS
            + " others in its JVM, and has a new instance.");
  }

  private static void compare(Run run, Jdk jdk, List<String> programs, List<Double> baseline)
      throws IOException, InterruptedException {
    Launch cairn = Launch.cairn(jdk).plus(List.of("run"));
    Table table =
        new Table(
            List.of("JDK " + jdk.version(), "avmshell", "warm", "ratio", "whole process", "ratio"));
    List<Double> warmRatios = new ArrayList<>();
    List<Double> wholeRatios = new ArrayList<>();
    for (int i = 0; i < programs.size(); i++) {
      String program = programs.get(i);
      run.progress(program);
      double warm = warm(run, jdk, program);
      double whole = wholeProcess(run, cairn, program);
      warmRatios.add(warm / baseline.get(i));
      wholeRatios.add(whole / baseline.get(i));
      table.add(
          List.of(
              program,
              Table.figure(baseline.get(i)),
              Table.figure(warm),
              Table.figure(warmRatios.get(i)),
              Table.figure(whole),
              Table.figure(wholeRatios.get(i))));
    }
    String warmMean = Table.figure(Table.geometricMean(warmRatios));
    String wholeMean = Table.figure(Table.geometricMean(wholeRatios));
    table.add(List.of("geometric mean", "", "", warmMean, "", wholeMean));
    run.report(table);
  }

  private static Path file(String program, String extension) {
    return Run.root().resolve("bench/avm2/" + program + extension);
  }

  private static double wholeProcess(Run run, Launch engine, String program)
      throws IOException, InterruptedException {
    String expected = Files.readString(file(program, ".out"));
    return run.median(program, engine.plus(List.of(file(program, ".abc"))), CAP, expected)
        .seconds();
  }

  private static double warm(Run run, Jdk jdk, String program)
      throws IOException, InterruptedException {
    Measurement measured =
        Launch.java(jdk, List.of(), Avm2Repeater.class)
            .plus(List.of(file(program, ".abc"), file(program, ".out"), WARM_UP_RUNS + run.runs()))
            .measure(CAP);
    if (measured.status() != 0) {
      run.fail(program + " when warm: " + measured.errors());
      return Double.NaN;
    }
    List<Double> seconds =
        measured.text().lines().skip(WARM_UP_RUNS).map(Double::valueOf).sorted().toList();
    return seconds.get(seconds.size() / 2);
  }
}
