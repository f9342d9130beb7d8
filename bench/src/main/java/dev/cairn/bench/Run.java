package dev.cairn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One run of a suite: its options, the places it works in, and its report. */
final class Run {
  static final String COMMON_OPTIONS =
      """
      --only A,B       run only these benchmarks
      --jdks HOME,...  the JDKs to run Cairn on (default: the one that runs this)
      --runs N         runs of each process, of which the median counts (default 3)
      --out DIR        where the report goes (default bench/target/results)
      """;

  /** An option is wrong, or something that the suite needs is absent. */
  static final class UsageException extends RuntimeException {
    UsageException(String message) {
      super(message);
    }
  }

  private final Suite suite;
  private final Map<String, String> options = new HashMap<>();
  private final StringBuilder report = new StringBuilder();
  private final List<String> failures = new ArrayList<>();

  Run(Suite suite, List<String> words) {
    this.suite = suite;
    for (int i = 0; i < words.size(); i += 2) {
      String name = words.get(i);
      if (!name.startsWith("--") || !(COMMON_OPTIONS + suite.usage()).contains(name + " ")) {
        throw new UsageException("unknown option " + name + "; bench/run alone lists them");
      }
      if (i + 1 == words.size()) {
        throw new UsageException(name + " needs a value");
      }
      options.put(name, words.get(i + 1));
    }
  }

  /** The project's directory. */
  static Path root() {
    return Path.of(System.getProperty("cairn.root", ".")).toAbsolutePath();
  }

  Optional<String> option(String name) {
    return Optional.ofNullable(options.get(name));
  }

  /** An option's values, which commas separate. */
  List<String> list(String name, String fallback) {
    return List.of(option(name).orElse(fallback).split(",", -1));
  }

  int number(String name, int fallback) {
    String text = option(name).orElse(Integer.toString(fallback));
    if (!text.matches("[1-9][0-9]{0,8}")) {
      throw new UsageException(name + ": expected a positive number, found " + text);
    }
    return Integer.parseInt(text);
  }

  /** A file or directory outside the project, which the suite cannot do without. */
  Path requiredPath(String name) {
    Path path =
        Path.of(
            option(name).orElseThrow(() -> new UsageException(suite.name() + " needs " + name)));
    if (!Files.exists(path)) {
      throw new UsageException(name + ": " + path + " is absent");
    }
    return path.toAbsolutePath();
  }

  int runs() {
    return number("--runs", 3);
  }

  /** The names that {@code --only} chooses, or all. */
  List<String> selected(List<String> all) {
    List<String> chosen = list("--only", String.join(",", all));
    if (!all.containsAll(chosen)) {
      throw new UsageException("--only: expected some of " + String.join(",", all));
    }
    return chosen;
  }

  List<Jdk> jdks() {
    return list("--jdks", System.getProperty("java.home")).stream().map(Jdk::at).toList();
  }

  Path outputDirectory() throws IOException {
    return Files.createDirectories(
        option("--out")
            .map(Path::of)
            .orElse(root().resolve("bench/target/results"))
            .toAbsolutePath());
  }

  /** Shows how far the suite has come. */
  void progress(String line) {
    System.err.println(line);
  }

  /** Adds a paragraph or a table of Markdown to the report. */
  void report(Object markdown) {
    report.append(markdown.toString().stripTrailing()).append("\n\n");
  }

  /** Records a wrong result of Cairn's, which fails the run. */
  void fail(String what) {
    failures.add(what);
  }

  /** Records an engine's wrong result. A peer's is reported, and does not fail the run. */
  void wrong(Engine engine, String what) {
    switch (engine.role()) {
      case BASELINE, CAIRN -> fail(what);
      case OTHER_BUILD, PEER -> report("No result: " + what);
    }
  }

  /** The median of {@code --runs} runs of a process, each of which must print what is expected. */
  Measurement median(String name, Launch launch, Duration cap, String expected)
      throws IOException, InterruptedException {
    List<Measurement> runs = new ArrayList<>();
    for (int i = 0; i < runs(); i++) {
      runs.add(checked(name, launch.measure(cap), expected));
    }
    return Measurement.median(runs);
  }

  /** Fails the run unless the process succeeded and printed what is expected. */
  Measurement checked(String name, Measurement result, String expected) {
    if (result.status() != 0 || !result.text().equals(expected)) {
      fail(name + ": status " + result.status() + ", printed " + result.text() + result.errors());
    }
    return result;
  }

  /** Prints and saves the report, and returns the exit status. */
  int finish() throws IOException {
    failures.forEach(failure -> report("**Failed:** " + failure));
    System.out.print(report);
    progress("saved " + Files.writeString(outputDirectory().resolve(suite.name() + ".md"), report));
    return failures.isEmpty() ? 0 : 1;
  }
}
