package dev.cairn.avm2.player.conformance;

import dev.cairn.avm2.Avm2Host;
import dev.cairn.avm2.Avm2Program;
import dev.cairn.avm2.player.Avm2Player;
import dev.cairn.core.Limits;
import dev.cairn.core.text.Printable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of Ruffle's tests: a folder with a movie and the output that Flash Player gave for it. */
record Fixture(String name, Path folder, boolean hasPlayer) {
  private static final ZoneOffset ZONE = ZoneOffset.ofHoursMinutes(5, 45);
  private static final long STACK_BYTES = 8 << 20;
  private static final int LONGEST_LINE_SHOWN = 200;

  /** {@code avm2}, or the part of avmplus's suite that it came from. */
  String group() {
    String[] parts = name.split("/", -1);
    return parts[0].equals("from_avmplus") ? parts[1] : parts[0];
  }

  /** What the movie traces. A failure of the run itself becomes its last line. */
  List<String> run(Limits limits, Duration patience) throws InterruptedException {
    List<String> lines = Collections.synchronizedList(new ArrayList<>());
    FutureTask<Void> task = new FutureTask<>(() -> play(limits, lines));
    Thread thread = new Thread(null, task, name, STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      task.get(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      StackTraceElement[] frames = e.getCause().getStackTrace();
      List<StackTraceElement> top = Arrays.asList(frames).subList(0, Math.min(3, frames.length));
      lines.add("[crash] " + e.getCause().toString().replace('\n', ' ') + " " + top);
    } catch (TimeoutException e) {
      lines.add("[crash] still running after " + patience.toSeconds() + " s");
    }
    return List.copyOf(lines);
  }

  private Void play(Limits limits, List<String> lines) throws IOException {
    Avm2Host host = Avm2Host.builder().trace(lines::add).timeZone(ZONE).build();
    Avm2Program program = Avm2Program.load(name, Files.readAllBytes(folder.resolve("test.swf")));

    if (!hasPlayer) {
      program.instantiate(host, limits).run();
      return null;
    }
    Matcher frames =
        Pattern.compile("(?m)^num_(?:frames|ticks) *= *(\\d+)")
            .matcher(Files.readString(folder.resolve("test.toml")));
    Avm2Player.builder(program)
        .host(host)
        .limits(limits)
        .url("file:///test.swf")
        .directory(folder, "/")
        .build()
        .play(frames.find() ? Integer.parseInt(frames.group(1)) : 1);
    return null;
  }

  /** How the output differs from what is expected, a line each. Empty if it passes. */
  List<String> differences(List<String> traced) throws IOException {
    String recorded =
        new String(Files.readAllBytes(folder.resolve("output.txt")), StandardCharsets.UTF_8);
    List<String> expected = comparable(recorded);
    byte[] written =
        (traced.isEmpty() ? "" : String.join("\n", traced) + "\n").getBytes(StandardCharsets.UTF_8);
    List<String> actual = comparable(new String(written, StandardCharsets.UTF_8));
    String settings = Files.readString(folder.resolve("test.toml"));
    List<String> differences = new ArrayList<>();
    for (int i = 0; i < Math.max(expected.size(), actual.size()); i++) {
      String wanted = i < expected.size() ? expected.get(i) : "[end]";
      String got = i < actual.size() ? actual.get(i) : "[end]";
      if (!wanted.equals(got) && !isCloseEnough(wanted, got, settings)) {
        differences.add(
            "line " + (i + 1) + ": expected <" + shown(wanted) + ">, got <" + shown(got) + ">");
      }
    }
    return differences;
  }

  private static List<String> comparable(String output) {
    return output.replace("\r\n", "\n").lines().filter(line -> !line.startsWith("\tat ")).toList();
  }

  private static String shown(String line) {
    int most = line.startsWith("[crash]") ? 3 * LONGEST_LINE_SHOWN : LONGEST_LINE_SHOWN;
    return Printable.line(line.length() > most ? line.substring(0, most) + "..." : line);
  }

  /** A fixture may allow lines that are bare numbers an absolute or a relative error. */
  private static boolean isCloseEnough(String wanted, String got, String settings) {
    if (!settings.contains("bare_numbers = true")) {
      return false;
    }
    try {
      double a = Double.parseDouble(wanted);
      double b = Double.parseDouble(got);
      double relative = setting(settings, "max_relative") * Math.max(Math.abs(a), Math.abs(b));
      return Double.isFinite(a - b)
          && Math.abs(a - b) <= Math.max(setting(settings, "epsilon"), relative);
    } catch (NumberFormatException e) {
      return false;
    }
  }

  private static double setting(String settings, String key) {
    Matcher value = Pattern.compile("(?m)^" + key + " *= *(\\S+)").matcher(settings);
    return value.find() ? Double.parseDouble(value.group(1)) : Math.ulp(1.0);
  }
}
