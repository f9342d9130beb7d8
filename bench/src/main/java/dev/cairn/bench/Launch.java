package dev.cairn.bench;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A whole process to measure, from its start to its exit. */
final class Launch {
  /** GNU time, which learns a process's peak memory from the kernel. */
  private static final Path TIME = Path.of("/usr/bin/time");

  private static final boolean MEASURES_MEMORY =
      Files.isExecutable(TIME) && System.getProperty("os.name", "").equals("Linux");

  private static final int WATCH_MILLIS = 20;

  private final List<String> command = new ArrayList<>();
  private final Map<String, String> environment = new HashMap<>();
  private Path directory = Path.of(".");
  private @Nullable Path input;

  /** Each word is a string or a path. */
  Launch(Object... words) {
    add(List.of(words));
  }

  /** The {@code cairn} command of the build under test, on a JDK. */
  static Launch cairn(Jdk jdk) throws IOException, InterruptedException {
    return Build.own().command(jdk);
  }

  /** A main class of this module, in a JVM of its own. */
  static Launch java(Jdk jdk, List<String> options, Class<?> main) {
    return new Launch(jdk.java())
        .plus(options)
        .plus(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
  }

  /** A copy with more arguments. */
  Launch plus(List<?> words) {
    Launch copy = new Launch(command.toArray());
    copy.add(words);
    copy.environment.putAll(environment);
    copy.directory = directory;
    copy.input = input;
    return copy;
  }

  /** A copy with an environment variable. */
  Launch with(String variable, String value) {
    Launch copy = plus(List.of());
    copy.environment.put(variable, value);
    return copy;
  }

  /** A copy that starts in a directory, and reads a file or else nothing. */
  Launch in(Path workingDirectory, @Nullable Path stdin) {
    Launch copy = plus(List.of());
    copy.directory = workingDirectory;
    copy.input = stdin;
    return copy;
  }

  private void add(List<?> words) {
    words.forEach(word -> command.add(String.valueOf(word)));
  }

  /** Runs the process once, and kills it at the cap. */
  Measurement measure(Duration cap) throws IOException, InterruptedException {
    return measure(cap, null);
  }

  /** The same, showing the process to a watcher at short intervals. Its memory is then unknown. */
  Measurement measure(Duration cap, @Nullable Consumer<ProcessHandle> watcher)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("bench", ".out");
    Path err = Files.createTempFile("bench", ".err");
    Path peak = Files.createTempFile("bench", ".peak");
    try {
      List<String> line = new ArrayList<>();
      if (MEASURES_MEMORY && watcher == null) {
        line.addAll(List.of(TIME.toString(), "--quiet", "-f", "%M", "-o", peak.toString()));
      }
      line.addAll(command);
      ProcessBuilder builder =
          new ProcessBuilder(line)
              .directory(directory.toFile())
              .redirectInput(input == null ? new File("/dev/null") : input.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      builder.environment().putAll(environment);
      long began = System.nanoTime();
      Process process = builder.start();
      long end = began + cap.toNanos();
      while (watcher != null
          && System.nanoTime() - end < 0
          && !process.waitFor(WATCH_MILLIS, TimeUnit.MILLISECONDS)) {
        watcher.accept(process.toHandle());
      }
      boolean ended = process.waitFor(end - System.nanoTime(), TimeUnit.NANOSECONDS);
      double seconds = (System.nanoTime() - began) / 1e9;
      if (!ended) {
        kill(process);
      }
      String kibibytes = Files.readString(peak).strip();
      return new Measurement(
          seconds,
          kibibytes.matches("[0-9]+") ? Long.parseLong(kibibytes) * 1024 : 0,
          !ended,
          process.exitValue(),
          Files.readAllBytes(out),
          new String(Files.readAllBytes(err), StandardCharsets.UTF_8));
    } finally {
      for (Path file : List.of(out, err, peak)) {
        Files.delete(file);
      }
    }
  }

  /** Children go first, so that time can still report their memory. */
  private static void kill(Process process) throws InterruptedException {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    if (!MEASURES_MEMORY || !process.waitFor(5, TimeUnit.SECONDS)) {
      process.destroyForcibly().waitFor();
    }
  }
}
