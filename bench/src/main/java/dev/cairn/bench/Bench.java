package dev.cairn.bench;

import java.io.IOException;
import java.util.List;

/** The entry point of {@code bench/run}. */
public final class Bench {
  private static final List<Suite> SUITES =
      List.of(
          new WorkloadSuite(),
          new LibrarySuite(),
          new CallSuite(),
          new DepthSuite(),
          new LimitSuite(),
          new ProfileSuite(),
          new SnapshotSuite(),
          new ChurnSuite(),
          new ThreadSuite(),
          new ComponentSuite(),
          new NgsSuite(),
          new Avm2Suite(),
          new ScalingSuite(),
          new SourceSuite());

  private Bench() {}

  /** Runs the suite that the first argument names. Exits 1 if an output is wrong, 2 on misuse. */
  public static void main(String[] args) throws Exception {
    for (Suite suite : SUITES) {
      if (args.length > 0 && args[0].equals(suite.name())) {
        try {
          Run run = new Run(suite, List.of(args).subList(1, args.length));
          suite.run(run);
          System.exit(run.finish());
        } catch (Run.UsageException | IOException e) {
          System.err.println("bench: " + e.getMessage());
          System.exit(2);
        }
      }
    }
    System.err.println("usage: bench/run SUITE [--OPTION VALUE]...\n\nevery suite:");
    System.err.print(Run.COMMON_OPTIONS.indent(2));
    for (Suite suite : SUITES) {
      System.err.print("\n" + suite.name() + ": " + suite.usage().indent(2).stripLeading());
    }
    System.exit(2);
  }
}
