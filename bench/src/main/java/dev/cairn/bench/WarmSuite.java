package dev.cairn.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Equal rounds of work in CPython and Ruby, until the engine is as fast as it gets. */
final class WarmSuite implements Suite {
  private static final List<String> PROGRAMS = List.of("python", "ruby");
  private static final Map<String, String> ANSWERS =
      Map.of("python", "28657 -490.396405 3000 300", "ruby", "28657 e:49 1732050.893");
  private static final Pattern COMPILING = Pattern.compile("(?m)^compiled in ([0-9.]+)$");

  private record Key(String program, Engine engine) {}

  @Override
  public String name() {
    return "warm";
  }

  @Override
  public String usage() {
    return """
        rounds of warm.py and warm.rb in one process, beside node and Wasmtime
        --workloads DIR   what bench/workloads/make.sh built (default: build it now)
        --seconds N       how long Cairn repeats its rounds (default 20)
        --peer-seconds N  the same for node and Wasmtime (default: --seconds)
        --python FILE     an interpreter that has the package wasmtime (default: no Wasmtime)
        --wizer FILE      or the wizer of @bytecodealliance/wizer, which has Wasmtime inside
        --other LAUNCHER  the bin/cairn of another build, as a further peer
        """;
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    List<String> programs = run.selected(PROGRAMS);
    Path built = Workload.built(run);
    List<Engine> engines = new ArrayList<>(List.of(Engine.node()));
    wasmtime(run).ifPresent(engines::add);
    List<Build> builds = Build.compared(run);
    for (Jdk jdk : run.jdks()) {
      for (Build build : builds) {
        engines.add(Engine.cairn(build, jdk));
      }
    }
    Map<Key, RoundTimes> times = new HashMap<>();
    Table table =
        new Table(List.of("program", "engine", "compiling, s", "rounds", "first, ms", "warm, ms"));
    for (String program : programs) {
      for (Engine engine : engines) {
        String place = program + " on " + engine.name();
        run.progress(place);
        Measurement result = measure(program, engine, built, seconds(run, engine));
        if (result.status() != 0 || !result.text().startsWith(ANSWERS.get(program) + "\n")) {
          String answer = result.text().lines().findFirst().orElse("nothing");
          run.wrong(
              engine,
              "%s: status %d, printed %s; %s"
                  .formatted(place, result.status(), answer, result.errors()));
          continue;
        }
        RoundTimes rounds = RoundTimes.parse(result.text());
        times.put(new Key(program, engine), rounds);
        Matcher compiling = COMPILING.matcher(result.errors());
        table.add(
            List.of(
                program,
                engine.name(),
                compiling.find() ? compiling.group(1) : "-",
                Integer.toString(rounds.count()),
                Table.figure(1000 * rounds.first()),
                Table.figure(1000 * rounds.warm())));
      }
    }
    run.report(
        "Rounds as the guest times them, in one process each, with checked answers. Warm is the"
            + " median of the last third. Cairn repeats them for "
            + run.number("--seconds", 20)
            + " s, without a cache. Only Wasmtime compiles everything before it runs.");
    run.report(table);
    run.report("A warm round, with the peer as 1 (less is better):");
    run.report(ratios(programs, engines, times));
  }

  private static Optional<Engine> wasmtime(Run run) throws IOException, InterruptedException {
    if (run.option("--wizer").isPresent()) {
      run.report("Wasmtime is the one inside the Wizer of `--wizer`.");
      return Optional.of(Engine.wizer(run.requiredPath("--wizer")));
    }
    if (run.option("--python").isEmpty()) {
      run.report("Wasmtime is absent: `--python` or `--wizer` says where it is.");
      return Optional.empty();
    }
    Path python = run.requiredPath("--python");
    String probe = "import wasmtime, importlib.metadata as m; print(m.version('wasmtime'))";
    Measurement version = new Launch(python, "-c", probe).measure(Duration.ofMinutes(1));
    if (version.status() != 0) {
      run.report("Wasmtime is absent: the interpreter of `--python` cannot import `wasmtime`.");
      return Optional.empty();
    }
    run.report("Wasmtime is " + version.text().strip() + ", through its Python package.");
    return Optional.of(Engine.wasmtime(python));
  }

  private static int seconds(Run run, Engine engine) {
    int seconds = run.number("--seconds", 20);
    return switch (engine.role()) {
      case CAIRN, OTHER_BUILD -> seconds;
      case BASELINE, PEER -> run.number("--peer-seconds", seconds);
    };
  }

  private static Measurement measure(String program, Engine engine, Path built, int seconds)
      throws IOException, InterruptedException {
    Path inputs = Run.root().resolve("bench/workloads/inputs");
    Path module = built.resolve("programs/" + program + ".wasm");
    Launch launch =
        engine
            .launch()
            .plus(List.of("--env", "SECONDS=" + seconds, module, "--"))
            .in(built, inputs.resolve(program.equals("python") ? "warm.py" : "warm.rb"));
    return launch.measure(Duration.ofMinutes(5).plusSeconds(seconds));
  }

  private static Table ratios(
      List<String> programs, List<Engine> engines, Map<Key, RoundTimes> times) {
    List<String> headings = new ArrayList<>(List.of("engine", "peer"));
    headings.addAll(programs);
    headings.add("geometric mean");
    Table table = new Table(headings);
    for (Engine own : engines.stream().filter(Engine::isCairn).toList()) {
      for (Engine peer : engines) {
        if (peer.setting().isEmpty() || own.isMirroredBy(peer)) {
          List<Double> ratios =
              programs.stream()
                  .map(program -> warm(times, program, own) / warm(times, program, peer))
                  .toList();
          List<String> row = new ArrayList<>(List.of(own.name(), peer.name()));
          ratios.forEach(ratio -> row.add(Table.figure(ratio)));
          row.add(Table.figure(Table.geometricMean(ratios)));
          table.add(row);
        }
      }
    }
    return table;
  }

  private static double warm(Map<Key, RoundTimes> times, String program, Engine engine) {
    RoundTimes rounds = times.get(new Key(program, engine));
    return rounds == null ? Double.NaN : rounds.warm();
  }
}
