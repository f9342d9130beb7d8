package dev.cairn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What {@code --profile} costs on the real programs, and what it finds in the kernels. */
final class ProfileSuite implements Suite {
  /** The function in which each kernel does its work, or those that share it evenly. */
  private static final Map<String, Set<String>> HOTTEST =
      Map.of(
          "nbody", Set.of("step"),
          "sha256", Set.of("compress"),
          "sort", Set.of("sort"),
          "lz", Set.of("pack"),
          "interp", Set.of("run"),
          "trees", Set.of("dlmalloc", "dlfree"),
          "vector", Set.of("product"),
          "vector-simd", Set.of("product"));

  @Override
  public String name() {
    return "profile";
  }

  @Override
  public String usage() {
    return """
        what --profile costs on the programs, and the hottest function of each kernel
        --workloads DIR  what bench/workloads/make.sh built (default: build it now)
        """;
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    Path built = Workload.built(run);
    List<String> selected = run.selected(Workload.all().stream().map(Workload::name).toList());
    Path stacks = run.outputDirectory().resolve("stacks.txt").toAbsolutePath();
    for (Jdk jdk : run.jdks()) {
      Launch plain = Engine.cairn(jdk).launch();
      Launch profiled = plain.plus(List.of("--profile", stacks));
      Table costs = new Table(List.of("program", "seconds", "with --profile"));
      Table findings = new Table(List.of("kernel", "hottest function", "its share"));
      for (Workload workload : Workload.all()) {
        if (!selected.contains(workload.name())) {
          continue;
        }
        run.progress(workload.name());
        if (workload.isProgram()) {
          List<Measurement> without = new ArrayList<>();
          List<Measurement> with = new ArrayList<>();
          for (int round = 0; round < run.runs(); round++) {
            without.add(once(workload, plain, built, run));
            with.add(once(workload, profiled, built, run));
          }
          double seconds = Measurement.median(without).seconds();
          double ratio = Measurement.median(with).seconds() / seconds;
          costs.add(List.of(workload.name(), Table.figure(seconds), Table.figure(ratio)));
        } else {
          once(workload, profiled, built, run);
          findings.add(hottest(workload.name(), stacks, run));
        }
      }
      run.report(
          "Whole processes on JDK "
              + jdk.version()
              + ", in turns. Each is the median of "
              + run.runs()
              + ".");
      run.report(costs);
      run.report(findings);
    }
  }

  private static Measurement once(Workload workload, Launch cairn, Path built, Run run)
      throws IOException, InterruptedException {
    Measurement result = workload.on(cairn, built).measure(Duration.ofMinutes(5));
    if (!workload.isRight(result)) {
      run.fail(workload.name() + ": " + result.errors());
    }
    return result;
  }

  private static List<String> hottest(String kernel, Path stacks, Run run) throws IOException {
    Map<String, Long> own = new HashMap<>();
    for (String line : Files.readAllLines(stacks)) {
      int space = line.lastIndexOf(' ');
      own.merge(
          line.substring(line.lastIndexOf(';') + 1, space),
          Long.parseLong(line.substring(space + 1)),
          Long::sum);
    }
    Map.Entry<String, Long> top = Collections.max(own.entrySet(), Map.Entry.comparingByValue());
    if (!HOTTEST.getOrDefault(kernel, Set.of()).contains(top.getKey())) {
      run.fail(
          kernel + ": expected " + HOTTEST.get(kernel) + " to be hottest, found " + top.getKey());
    }
    long total = own.values().stream().mapToLong(Long::longValue).sum();
    return List.of(kernel, top.getKey(), 100 * top.getValue() / total + "%");
  }
}
