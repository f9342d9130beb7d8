package dev.cairn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Real libraries from npm, through the classes of {@code examples/libraries}, beside node. */
final class LibrarySuite implements Suite {
  private static final Duration CAP = Duration.ofMinutes(5);

  private record Times(double first, double warm) {}

  @Override
  public String name() {
    return "libraries";
  }

  @Override
  public String usage() {
    return """
        real libraries, first answer and warm, beside their own JavaScript on node
        --rounds N       rounds in one process, of whose last third the median counts (default 45)
        --packages DIR   the node_modules that examples/libraries/fetch made (default: fetch them now)
        --other LAUNCHER the bin/cairn of another build, as a further peer
        """;
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    Path here = Run.root().resolve("bench/libraries");
    Map<String, String> answers = new LinkedHashMap<>();
    for (String line : Files.readAllLines(here.resolve("answers.tsv"))) {
      answers.put(line.split("\t", -1)[0], line.split("\t", -1)[1] + "\n");
    }
    List<String> names = run.selected(List.copyOf(answers.keySet()));
    String packages =
        run.option("--packages").isPresent()
            ? run.requiredPath("--packages").toString()
            : output(new Launch(Run.root().resolve("examples/libraries/fetch"))).strip();
    List<Build> builds = Build.compared(run);
    Path classes = compile(run, here, builds.get(0));
    Launch node = new Launch("node", "--no-warnings", here.resolve("rounds.mjs"), packages);

    Table table =
        new Table(
            List.of(
                "library",
                "JDK",
                "node first, s",
                "first, s",
                "times node",
                "node warm, ms",
                "warm, ms",
                "times node"));
    Table changes = new Table(List.of("library", "JDK", "first", "warm"));
    Map<Jdk, List<Double>> ratios = new LinkedHashMap<>();
    for (String name : names) {
      run.progress(name);
      String answer = answers.getOrDefault(name, "");
      Times peer = measure(run, name, node, answer, run::fail);
      for (Jdk jdk : run.jdks()) {
        Function<Build, Launch> driver =
            build ->
                new Launch(
                    jdk.java(), "-cp", build.classPath(classes), "example.Rounds", packages, here);
        Times own = measure(run, name, driver.apply(builds.get(0)), answer, run::fail);
        if (builds.size() > 1) {
          Times other =
              measure(
                  run,
                  name,
                  driver.apply(builds.get(1)),
                  answer,
                  why -> run.report("No result from the other build for " + why));
          changes.add(
              List.of(
                  name,
                  Integer.toString(jdk.feature()),
                  Table.figure(own.first() / other.first()),
                  Table.figure(own.warm() / other.warm())));
        }
        table.add(row(name, jdk, peer, own));
        if (!name.endsWith("-simd")) {
          ratios.computeIfAbsent(jdk, any -> new ArrayList<>()).add(own.warm() / peer.warm());
        }
      }
    }
    run.report(
        ("Wall time, on a JVM without options and without a code cache. First is a whole process"
                + " that does one round, the median of %d. Warm is the median of the last third of"
                + " %d rounds in one process.")
            .formatted(run.runs(), rounds(run)));
    run.report(table);
    ratios.forEach(
        (jdk, values) ->
            run.report(
                "JDK %d, warm, geometric mean without SIMD: %s times node."
                    .formatted(jdk.feature(), Table.figure(Table.geometricMean(values)))));
    if (builds.size() > 1) {
      run.report("Time, with the other build as 1 (less is better):");
      run.report(changes);
    }
  }

  private static int rounds(Run run) {
    return run.number("--rounds", 45);
  }

  /** Compiles the examples and their driver, and returns the directory of their classes. */
  private static Path compile(Run run, Path here, Build build)
      throws IOException, InterruptedException {
    Jdk jdk = run.jdks().get(0);
    Path classes = run.outputDirectory().resolve("library-classes");
    String classPath = build.classPath(classes);
    try (Stream<Path> sources = Files.list(Run.root().resolve("examples/libraries/src/example"))) {
      output(
          new Launch(jdk.home().resolve("bin/javac"), "--release", "17", "-proc:none")
              .plus(List.of("-cp", classPath, "-d", classes, here.resolve("Rounds.java")))
              .plus(sources.toList()));
    }
    return classes;
  }

  private static String output(Launch launch) throws IOException, InterruptedException {
    Measurement result = launch.measure(CAP);
    if (result.status() != 0) {
      throw new IOException("cannot prepare the libraries: " + result.errors());
    }
    return result.text();
  }

  private static Times measure(
      Run run, String name, Launch engine, String answer, Consumer<String> onWrong)
      throws IOException, InterruptedException {
    List<Measurement> runs = new ArrayList<>();
    for (int i = 0; i <= run.runs(); i++) {
      Measurement once = engine.plus(List.of(name, i < run.runs() ? 1 : rounds(run))).measure(CAP);
      if (once.status() != 0 || !once.text().equals(answer)) {
        String error = once.errors().lines().findFirst().orElse("");
        onWrong.accept(name + ": status " + once.status() + ", printed " + once.text() + error);
        return new Times(Double.NaN, Double.NaN);
      }
      runs.add(once);
    }
    Measurement all = runs.remove(run.runs());
    return new Times(Measurement.median(runs).seconds(), RoundTimes.parse(all.errors()).warm());
  }

  private static List<String> row(String name, Jdk jdk, Times peer, Times own) {
    return List.of(
        name,
        Integer.toString(jdk.feature()),
        Table.figure(peer.first()),
        Table.figure(own.first()),
        Table.figure(own.first() / peer.first()),
        Table.figure(1000 * peer.warm()),
        Table.figure(1000 * own.warm()),
        Table.figure(own.warm() / peer.warm()));
  }
}
