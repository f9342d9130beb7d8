package dev.cairn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** A row of {@code workloads.tsv}. A field that does not apply is "-". */
record Workload(
    String name, String module, String directory, String arguments, String stdin, String sha256) {
  /** Each program once. */
  static List<Workload> all() throws IOException {
    return withLongerRuns().stream().filter(workload -> !workload.isLongerRun()).toList();
  }

  static List<Workload> withLongerRuns() throws IOException {
    return Files.readAllLines(Run.root().resolve("bench/workloads/workloads.tsv")).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> line.split("\t", -1))
        .map(row -> new Workload(row[0], row[1], row[2], row[3], row[4], row[5]))
        .toList();
  }

  /** The directory of the built workloads. */
  static Path built(Run run) throws IOException, InterruptedException {
    if (run.option("--workloads").isPresent()) {
      return run.requiredPath("--workloads");
    }
    Path built = Run.root().resolve("bench/target/workloads");
    Measurement made =
        new Launch(Run.root().resolve("bench/workloads/make.sh"), built)
            .measure(Duration.ofMinutes(30));
    if (made.status() != 0) {
      throw new Run.UsageException("cannot build the workloads: " + made.errors());
    }
    return built;
  }

  boolean isProgram() {
    return module.startsWith("programs/");
  }

  boolean isScalarKernel() {
    return !isProgram() && !module.endsWith("-simd.wasm");
  }

  /** Whether this is another workload with ten times the work, which no mean counts again. */
  boolean isLongerRun() {
    return name.endsWith("-x10");
  }

  /** Every engine takes {@code [--dir HOST::GUEST] MODULE -- ARGS}. */
  Launch on(Launch engine, Path built) {
    List<String> words = new ArrayList<>();
    if (!directory.equals("-")) {
      words.addAll(List.of("--dir", directory));
    }
    words.addAll(List.of(module, "--"));
    return finish(engine.plus(words), built);
  }

  /** The same from the module's compiled jar. */
  Launch asJar(Launch java, Path jar, Path built) {
    List<String> grant = directory.equals("-") ? List.of() : List.of("-Dcairn.dir=" + directory);
    return finish(java.plus(grant).plus(List.of("-jar", jar)), built);
  }

  private Launch finish(Launch command, Path built) {
    return command
        .plus(arguments.equals("-") ? List.of() : List.of(arguments.split(" ", -1)))
        .in(built, stdin.equals("-") ? null : built.resolve(stdin));
  }

  boolean isRight(Measurement run) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(run.output());
      return run.status() == 0 && HexFormat.of().formatHex(digest).equals(sha256);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JDK has SHA-256", e);
    }
  }
}
