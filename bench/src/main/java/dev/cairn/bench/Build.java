package dev.cairn.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A finished build of Cairn: {@code bin/cairn}, and its jars in {@code lib}. */
record Build(String name, Path launcher) {
  private static final String OWN = "Cairn";
  private static final Duration CAP = Duration.ofMinutes(15);

  /** The build under test: that of BENCH_LAUNCHER, or else this source tree's. */
  static Build own() throws IOException, InterruptedException {
    String given = System.getenv("BENCH_LAUNCHER");
    if (given != null && !given.isEmpty()) {
      return at(OWN, Path.of(given));
    }
    start(new Launch(Run.root().resolve("cairn")));
    return at(OWN, Run.root().resolve("target/launcher/bin/cairn"));
  }

  /** The build under test, then that of {@code --other} if there is one. */
  static List<Build> compared(Run run) throws IOException, InterruptedException {
    List<Build> builds = new ArrayList<>(List.of(own()));
    if (run.option("--other").isPresent()) {
      builds.add(at("Other", run.requiredPath("--other")));
    }
    return builds;
  }

  private static Build at(String name, Path launcher) throws IOException {
    Build build = new Build(name, launcher.toRealPath());
    if (!Files.isRegularFile(launcher) || !Files.isDirectory(build.lib())) {
      throw new Run.UsageException(launcher + " is not the bin/cairn of a build with a lib");
    }
    return build;
  }

  boolean isOwn() {
    return name.equals(OWN);
  }

  /** The command, started once here so that making its class-data archive is not measured. */
  Launch command(Jdk jdk) throws IOException, InterruptedException {
    Launch command = new Launch(launcher).with("JAVA_HOME", jdk.home().toString());
    start(command);
    return command;
  }

  /** A class path of the caller's classes and this build's jars. */
  String classPath(Path classes) {
    return classes + File.pathSeparator + lib() + File.separator + "*";
  }

  private Path lib() {
    return launcher.resolveSibling("../lib").normalize();
  }

  private static void start(Launch command) throws IOException, InterruptedException {
    Measurement started = command.plus(List.of("--version")).measure(CAP);
    if (started.status() != 0) {
      throw new IOException("cairn does not start: " + started.errors());
    }
  }
}
