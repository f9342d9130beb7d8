package dev.cairn.bench;

import dev.cairn.bench.embedding.DepthCalls;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What a limit of stack depth adds to a call out to the host. */
final class DepthSuite implements Suite {
  @Override
  public String name() {
    return "depth";
  }

  @Override
  public String usage() {
    return "a call out to the host, with and without withStackDepth\n";
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    Table table = new Table(List.of("JDK", "ns without a limit", "ns with a stack depth"));
    for (Jdk jdk : run.jdks()) {
      table.add(
          List.of(
              Integer.toString(jdk.feature()), nanos(jdk, "none", run), nanos(jdk, "depth", run)));
    }
    run.report(
        "A guest's loop that calls three host functions in turn: the median of "
            + run.runs()
            + " JVMs.");
    run.report(table);
  }

  private static String nanos(Jdk jdk, String limit, Run run)
      throws IOException, InterruptedException {
    List<Double> results = new ArrayList<>();
    for (int round = 0; round < run.runs(); round++) {
      Measurement once =
          Launch.java(jdk, List.of(), DepthCalls.class)
              .plus(List.of(limit))
              .measure(Duration.ofMinutes(5));
      if (once.status() != 0) {
        run.fail(limit + ": " + once.errors());
        return "failed";
      }
      results.add(Double.parseDouble(new String(once.output(), StandardCharsets.UTF_8)));
    }
    Collections.sort(results);
    return Table.figure(results.get(results.size() / 2));
  }
}
