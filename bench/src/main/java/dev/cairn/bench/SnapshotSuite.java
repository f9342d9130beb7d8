package dev.cairn.bench;

import dev.cairn.bench.embedding.RubySnapshots;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** A Ruby from a snapshot, beside one that is initialised. */
final class SnapshotSuite implements Suite {
  @Override
  public String name() {
    return "snapshots";
  }

  @Override
  public String usage() {
    return """
        a fresh Ruby from a snapshot, beside initialising one with warm code
        --workloads DIR  what bench/workloads/make.sh built (default: build it now)
        """;
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    Path ruby = Workload.built(run).resolve("npm/ruby.wasm");
    Table table =
        new Table(
            List.of(
                "JDK",
                "memory MiB",
                "initialise ms",
                "from a snapshot ms",
                "times as fast",
                "reset ms",
                "times as fast"));
    for (Jdk jdk : run.jdks()) {
      Measurement process =
          Launch.java(jdk, List.of("-Xss16m"), RubySnapshots.class)
              .plus(List.of(ruby))
              .measure(Duration.ofMinutes(10));
      if (process.status() != 0) {
        run.fail(process.errors());
        continue;
      }
      double[] figures =
          Stream.of(process.text().strip().split(" ", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
      table.add(
          List.of(
              Integer.toString(jdk.feature()),
              Table.figure(figures[0] / (1 << 20)),
              Table.figure(1e3 * figures[1]),
              Table.figure(1e3 * figures[2]),
              Table.figure(figures[1] / figures[2]),
              Table.figure(1e3 * figures[3]),
              Table.figure(figures[1] / figures[3])));
    }
    run.report(
        "Ruby 3.4 with its default options, in one JVM: the median of 21 rounds after 40 to warm up. Each instance then evaluates a program and is closed.");
    run.report(table);
  }
}
