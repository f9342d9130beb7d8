package dev.cairn.bench;

import dev.cairn.bench.embedding.HostCalls;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Calls between Java and a guest, beside Chicory's, under JMH. */
final class CallSuite implements Suite {
  @Override
  public String name() {
    return "calls";
  }

  @Override
  public String usage() {
    return "the time and allocation of a call into a guest and out to the host, beside Chicory (JMH)\n";
  }

  @Override
  public void run(Run run) throws RunnerException {
    Table table =
        new Table(
            List.of(
                "call",
                "JDK",
                "functions in use",
                "Cairn ns",
                "Chicory ns",
                "ratio",
                "Cairn bytes",
                "Chicory bytes"));
    for (Jdk jdk : run.jdks()) {
      for (String direction : run.selected(List.of("into", "outOf"))) {
        run.progress("calls " + direction + " on " + jdk.feature());
        Map<String, RunResult> results = measure(direction, jdk, run.runs());
        for (String inUse : List.of("1", "3")) {
          RunResult ours = Objects.requireNonNull(results.get("Cairn" + inUse));
          RunResult theirs = Objects.requireNonNull(results.get("Chicory" + inUse));
          table.add(
              List.of(
                  direction.equals("into") ? "into the guest" : "out to the host",
                  Integer.toString(jdk.feature()),
                  inUse,
                  Table.figure(nanos(ours)),
                  Table.figure(nanos(theirs)),
                  Table.figure(nanos(ours) / nanos(theirs)),
                  Table.figure(bytes(ours)),
                  Table.figure(bytes(theirs))));
        }
      }
    }
    run.report(
        "A call with two i32 arguments and a result: JMH's mean over "
            + run.runs()
            + " forks. With one function in use the JIT can inline the whole path; with three it has seen others, as in a service.");
    run.report(table);
  }

  /** The results by engine and count of functions in use. */
  private static Map<String, RunResult> measure(String direction, Jdk jdk, int forks)
      throws RunnerException {
    String prefix = HostCalls.class.getName() + "." + direction;
    OptionsBuilder options = new OptionsBuilder();
    options
        .include(prefix)
        .jvm(jdk.java().toString())
        .forks(forks)
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
    Map<String, RunResult> results = new HashMap<>();
    for (RunResult result : new Runner(options.build()).run()) {
      String engine = result.getParams().getBenchmark().substring(prefix.length());
      results.put(engine + result.getParams().getParam("functionsInUse"), result);
    }
    return results;
  }

  private static double nanos(RunResult result) {
    return result.getPrimaryResult().getScore();
  }

  private static double bytes(RunResult result) {
    return Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
        .getScore();
  }
}
