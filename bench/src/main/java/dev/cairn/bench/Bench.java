package dev.cairn.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The entry point of {@code bench/run}. */
public final class Bench {
  private Bench() {}

  private static List<Suite> suites() throws ReflectiveOperationException {
    List<Suite> suites =
        new ArrayList<>(
            List.of(
                new WorkloadSuite(),
                new TimelineSuite(),
                new WarmSuite(),
                new LibrarySuite(),
                new DepthSuite(),
                new LimitSuite(),
                new ProfileSuite(),
                new SnapshotSuite(),
                new ChurnSuite(),
                new ThreadSuite(),
                new ComponentSuite(),
                new NgsSuite(),
                new Avm2Suite(),
                new Avm2UntypedSuite(),
                new ScalingSuite(),
                new SourceSuite()));
    if (Engine.hasJvmPeers()) {
      // By name, so that the rest compiles without JMH and Chicory.
      Class<?> calls = Class.forName(Bench.class.getPackageName() + ".CallSuite");
      suites.add(calls.asSubclass(Suite.class).getDeclaredConstructor().newInstance());
    }
    return suites;
  }

  /** Runs the suite that the first argument names. Exits 1 if an output is wrong, 2 on misuse. */
  public static void main(String[] args) throws Exception {
    List<Suite> suites = suites();
    for (Suite suite : suites) {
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
    for (Suite suite : suites) {
      System.err.print("\n" + suite.name() + ": " + suite.usage().indent(2).stripLeading());
    }
    System.exit(2);
  }
}
