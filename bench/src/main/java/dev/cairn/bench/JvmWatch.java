package dev.cairn.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads a running JVM from outside, again and again: its threads' CPU time and its timers. */
final class JvmWatch implements Consumer<ProcessHandle> {
  /** Each leaves out the others where they nest, as verifying does in linking. */
  private static final Map<String, String> TIMERS =
      Map.of(
          "defining", "sun.cls.defineAppClassTime.self",
          "verifying", "sun.cls.classVerifyTime.self",
          "linking", "sun.cls.classLinkedTime.self");

  final Timeline threads = new Timeline();
  final Timeline classes = new Timeline();

  private final Map<String, Double> readings = new HashMap<>();
  private Optional<PerfCounters> counters = Optional.empty();
  private Instant before = Instant.now();

  @Override
  public void accept(ProcessHandle process) {
    Instant now = Instant.now();
    File[] tasks = new File("/proc/" + process.pid() + "/task").listFiles();
    for (int i = 0; tasks != null && i < tasks.length; i++) {
      readThread(tasks[i].toPath(), now);
    }
    if (!threads.isEmpty()) {
      process
          .info()
          .totalCpuDuration()
          .ifPresent(
              cpu -> threads.add("(whole process)", before, now, growth("", cpu.toNanos() / 1e6)));
    }
    counters = counters.or(() -> PerfCounters.of(process.pid()));
    counters.ifPresent(
        jvm ->
            TIMERS.forEach(
                (row, timer) -> classes.add(row, before, now, growth(timer, jvm.millis(timer)))));
    before = now;
  }

  private void readThread(Path task, Instant now) {
    try {
      String nanos = Files.readString(task.resolve("schedstat")).split(" ", -1)[0];
      double millis = growth(task.toString(), Long.parseLong(nanos) / 1e6);
      if (millis > 0) {
        String name = Files.readString(task.resolve("comm")).strip();
        threads.add(name.replaceAll("#?[0-9]+$", ""), before, now, millis);
      }
    } catch (IOException | NumberFormatException ignored) {
      // The thread has just ended, or the kernel keeps no such file, which the report says.
    }
  }

  private double growth(String key, double reading) {
    Double last = readings.put(key, reading);
    return last == null ? reading : reading - last;
  }
}
