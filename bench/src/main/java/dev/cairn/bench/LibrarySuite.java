package dev.cairn.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
        --jars DIR       Cairn's jars (default: those that ./cairn builds)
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
    String packages = output(new Launch(Run.root().resolve("examples/libraries/fetch"))).strip();
    String classPath = compile(run, here);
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
    Map<Jdk, List<Double>> ratios = new LinkedHashMap<>();
    for (String name : names) {
      run.progress(name);
      String answer = answers.getOrDefault(name, "");
      Times peer = measure(run, name, node, answer);
      for (Jdk jdk : run.jdks()) {
        Launch cairn = new Launch(jdk.java(), "-cp", classPath, "example.Rounds", packages, here);
        Times own = measure(run, name, cairn, answer);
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
  }

  private static int rounds(Run run) {
    return run.number("--rounds", 45);
  }

  /** Compiles the examples and their driver, and returns the class path that runs them. */
  private static String compile(Run run, Path here) throws IOException, InterruptedException {
    Jdk jdk = run.jdks().get(0);
    Path jars = Run.root().resolve("target/launcher/lib");
    if (run.option("--jars").isPresent()) {
      jars = run.requiredPath("--jars");
    } else {
      Launch.cairn(jdk);
    }
    Path classes = run.outputDirectory().resolve("library-classes");
    String classPath = classes + File.pathSeparator + jars + File.separator + "*";
    try (Stream<Path> sources = Files.list(Run.root().resolve("examples/libraries/src/example"))) {
      output(
          new Launch(jdk.home().resolve("bin/javac"), "--release", "17", "-proc:none")
              .plus(List.of("-cp", classPath, "-d", classes, here.resolve("Rounds.java")))
              .plus(sources.toList()));
    }
    return classPath;
  }

  private static String output(Launch launch) throws IOException, InterruptedException {
    Measurement result = launch.measure(CAP);
    if (result.status() != 0) {
      throw new IOException("cannot prepare the libraries: " + result.errors());
    }
    return result.text();
  }

  private static Times measure(Run run, String name, Launch engine, String answer)
      throws IOException, InterruptedException {
    double first = run.median(name, engine.plus(List.of(name, 1)), CAP, answer).seconds();
    Measurement all = engine.plus(List.of(name, rounds(run))).measure(CAP);
    if (run.checked(name + ", warm", all, answer).status() != 0) {
      return new Times(first, Double.NaN);
    }
    String[] seconds = all.errors().strip().replaceAll("(?s).*\n", "").split(" ", -1);
    double[] last =
        Arrays.stream(seconds, seconds.length * 2 / 3, seconds.length)
            .mapToDouble(Double::parseDouble)
            .sorted()
            .toArray();
    return new Times(first, last[last.length / 2]);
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
