package dev.cairn.bench;

import dev.cairn.bench.embedding.Churn;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** Many short instances on many threads, in a small heap. */
final class ChurnSuite implements Suite {
  @Override
  public String name() {
    return "churn";
  }

  @Override
  public String usage() {
    return "100,000 short instances on 8 threads under -Xmx512m: results, heap and classes\n";
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    for (Jdk jdk : run.jdks()) {
      Measurement process =
          Launch.java(jdk, List.of("-Xmx512m"), Churn.class).measure(Duration.ofMinutes(10));
      if (process.status() != 0) {
        run.fail(process.errors());
      }
      Table table = new Table(List.of("instances", "wrong", "live heap MB", "classes", "seconds"));
      for (String line : process.text().lines().toList()) {
        String[] cells = line.split(" ", -1);
        table.add(
            List.of(
                cells[0],
                cells[1],
                Table.figure(Long.parseLong(cells[2]) / 1e6),
                cells[3],
                Table.figure(Double.parseDouble(cells[4]))));
        if (!cells[1].equals("0")) {
          run.fail(cells[1] + " of the first " + cells[0] + " results are wrong");
        }
      }
      run.report(
          "JDK "
              + jdk.version()
              + ", 8 threads, -Xmx512m. One instance in 10 traps, one in 100 times out, and one in 3 is never closed.");
      run.report(table);
    }
  }
}
