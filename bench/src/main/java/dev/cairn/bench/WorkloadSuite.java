package dev.cairn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** WebAssembly kernels and real programs, as whole processes on Cairn, node and the JVM peers. */
final class WorkloadSuite implements Suite {
  private static final List<String> ENGINES =
      List.of("cairn", "api", "cached", "jar", "chicory", "graal");
  private static final int GRAAL_JDK = 25;

  /** The first run fills the cache, and the second may refine what is in it. */
  private static final int CACHE_FILLING_RUNS = 2;

  @Override
  public String name() {
    return "workloads";
  }

  @Override
  public String usage() {
    return """
        WebAssembly programs as whole processes, against node
        --workloads DIR       what bench/workloads/make.sh built (default: build it now)
        --engines A,B         of cairn, api, cached, jar, chicory and graal (default: all); node always runs
        --other LAUNCHER      the bin/cairn of another build, which runs the same engines
        --peer-jdks HOME,...  Chicory runs on each, and GraalWasm on a 25 among them (default: --jdks)
        --peer-runs N         runs of Chicory and GraalWasm (default 1)
        --cap SECONDS         kill a run after this long (default 120)
        """;
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    List<Workload> all = Workload.withLongerRuns();
    List<String> names = run.selected(all.stream().map(Workload::name).toList());
    List<Workload> workloads = all.stream().filter(w -> names.contains(w.name())).toList();
    Path built = Workload.built(run);
    try (Scratch scratch = Scratch.create()) {
      Map<Build, CompiledJars> builds = new LinkedHashMap<>();
      for (Build build : Build.compared(run)) {
        builds.put(build, new CompiledJars(build, run.jdks().get(0), scratch.directory()));
      }
      List<Engine> engines = engines(run, builds, scratch.directory());
      WorkloadResults results = new WorkloadResults(workloads, engines);
      for (Workload workload : workloads) {
        measure(run, workload, built, engines, results);
      }
      run.report(method(run));
      results.report(run);
      for (CompiledJars jars : builds.values()) {
        jars.report(run);
      }
      Files.writeString(run.outputDirectory().resolve("workloads.svg"), results.chart());
    }
  }

  private static List<Engine> engines(Run run, Map<Build, CompiledJars> builds, Path caches)
      throws IOException, InterruptedException {
    List<String> wanted = run.list("--engines", String.join(",", ENGINES));
    if (!ENGINES.containsAll(wanted)) {
      throw new Run.UsageException("--engines: expected some of " + String.join(",", ENGINES));
    }
    List<Engine> engines = new ArrayList<>(List.of(Engine.node()));
    for (Jdk jdk : run.jdks()) {
      for (Map.Entry<Build, CompiledJars> entry : builds.entrySet()) {
        Build build = entry.getKey();
        if (wanted.contains("cairn")) {
          engines.add(Engine.cairn(build, jdk));
        }
        if (wanted.contains("api")) {
          engines.add(Engine.api(build, jdk));
        }
        if (wanted.contains("cached")) {
          engines.add(Engine.cached(build, jdk, caches));
        }
        if (wanted.contains("jar")) {
          engines.add(Engine.jar(build, jdk, entry.getValue()));
        }
      }
    }
    if (Engine.hasJvmPeers()) {
      engines.addAll(jvmPeers(run, wanted));
    } else if (wanted.contains("chicory") || wanted.contains("graal")) {
      run.report("Chicory and GraalWasm were left out: with BENCH_LAUNCHER, they are not built.");
    }
    return engines;
  }

  private static List<Engine> jvmPeers(Run run, List<String> wanted) throws IOException {
    List<Engine> engines = new ArrayList<>();
    List<Jdk> peerJdks =
        run.option("--peer-jdks").isEmpty()
            ? run.jdks()
            : run.list("--peer-jdks", "").stream().map(Jdk::at).toList();
    if (wanted.contains("chicory")) {
      peerJdks.forEach(jdk -> engines.add(Engine.chicory(jdk)));
    }
    if (wanted.contains("graal")) {
      Optional<Jdk> jdk = peerJdks.stream().filter(j -> j.feature() == GRAAL_JDK).findFirst();
      if (jdk.isPresent()) {
        engines.add(Engine.graal(jdk.get()));
      } else {
        run.report("GraalWasm was left out: it needs a JDK 25 in `--jdks` or `--peer-jdks`.");
      }
    }
    return engines;
  }

  /** Engines take turns, so that a slow minute of the machine is shared among them. */
  private static void measure(
      Run run, Workload workload, Path built, List<Engine> engines, WorkloadResults results)
      throws IOException, InterruptedException {
    Duration cap = Duration.ofSeconds(run.number("--cap", 120));
    Map<Engine, List<Measurement>> going = new LinkedHashMap<>();
    for (Engine engine : engines) {
      going.put(engine, new ArrayList<>());
      for (int i = 0; engine.hasCache() && i < CACHE_FILLING_RUNS; i++) {
        engine.running(workload, built).measure(cap);
      }
    }
    while (!going.isEmpty()) {
      for (Engine engine : List.copyOf(going.keySet())) {
        Measurement once = engine.running(workload, built).measure(cap);
        String place = workload.name() + " on " + engine.name();
        run.progress(
            place + ": " + Table.figure(once.seconds()) + " s" + (once.capped() ? ", capped" : ""));
        List<Measurement> runs = going.computeIfAbsent(engine, unused -> new ArrayList<>());
        runs.add(once);
        boolean peer = engine.role() == Engine.Role.PEER;
        if (!workload.isRight(once) && !(peer && once.capped())) {
          String why =
              once.capped()
                  ? "capped"
                  : once.status() == 0 ? "wrong output" : "exit status " + once.status();
          String problem = place + ": " + why + "; " + firstError(once);
          if (peer) {
            run.progress(problem);
          } else {
            run.wrong(engine, problem);
          }
          going.remove(engine);
        } else if (once.capped()
            || runs.size() == (peer ? run.number("--peer-runs", 1) : run.runs())) {
          results.put(workload, engine, Measurement.median(runs));
          going.remove(engine);
        }
      }
    }
  }

  private static String firstError(Measurement run) {
    return run.errors().lines().filter(line -> !line.startsWith("WARNING")).findFirst().orElse("");
  }

  private static String method(Run run) throws IOException, InterruptedException {
    return "Whole processes on %d cores (%s %s), with node %s and JDK %s. Each time is the median of %d runs, or %d for a peer, and each output is checked. `>` marks a figure that rests on a run killed at the cap."
        .formatted(
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            new Launch("node", "--version").measure(Duration.ofMinutes(1)).text().strip(),
            run.jdks().stream().map(Jdk::version).collect(Collectors.joining(" and ")),
            run.runs(),
            run.number("--peer-runs", 1));
  }
}
