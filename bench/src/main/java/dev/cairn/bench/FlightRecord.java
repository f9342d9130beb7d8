package dev.cairn.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.NavigableSet;
import java.util.TreeSet;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordedMethod;
import jdk.jfr.consumer.RecordedThread;
import jdk.jfr.consumer.RecordingFile;
import org.jspecify.annotations.Nullable;

/** What JFR saw of a run of the command: HotSpot's compilations, and the guest thread's samples. */
final class FlightRecord {
  static final String SETTINGS =
      """
      <configuration version="2.0">
        <event name="jdk.ExecutionSample">
          <setting name="enabled">true</setting>
          <setting name="period">2 ms</setting>
        </event>
        <event name="jdk.Compilation">
          <setting name="enabled">true</setting>
          <setting name="threshold">0 ms</setting>
        </event>
      </configuration>
      """;

  private static final String GUEST_THREAD = "cairn";
  private static final String GUEST_CLASSES = "wasm.m";
  private static final String ASM = "org.objectweb.asm.";

  final Timeline compilations = new Timeline();
  final Timeline samples = new Timeline();
  final NavigableSet<Instant> sampleTimes = new TreeSet<>();

  FlightRecord(Path file) throws IOException {
    try (RecordingFile recording = new RecordingFile(file)) {
      while (recording.hasMoreEvents()) {
        RecordedEvent event = recording.readEvent();
        switch (event.getEventType().getName()) {
          case "jdk.Compilation" -> addCompilation(event);
          case "jdk.ExecutionSample" -> addSample(event);
          default -> {}
        }
      }
    }
  }

  private void addCompilation(RecordedEvent event) {
    int tier = event.getInt("compileLevel");
    String type = typeOf(event.getValue("method"));
    boolean cairn = type.startsWith("dev.cairn.") || type.startsWith(ASM);
    String owner = type.startsWith(GUEST_CLASSES) ? "guest" : cairn ? "Cairn" : "JDK";
    compilations.add(
        "tier %d (%s): %s".formatted(tier, tier == 4 ? "C2" : "C1", owner),
        event.getStartTime(),
        event.getEndTime(),
        event.getDuration().toNanos() / 1e6);
  }

  private void addSample(RecordedEvent event) {
    RecordedThread thread = event.getThread("sampledThread");
    if (thread != null
        && GUEST_THREAD.equals(thread.getJavaName())
        && event.getStackTrace() != null) {
      samples.add(activity(event), event.getStartTime(), event.getStartTime(), 1);
      sampleTimes.add(event.getStartTime());
    }
  }

  /** The innermost frame that tells decides, so a helper counts for the code that called it. */
  private static String activity(RecordedEvent sample) {
    for (RecordedFrame frame : sample.getStackTrace().getFrames()) {
      String type = typeOf(frame.getMethod());
      if (type.startsWith(GUEST_CLASSES)) {
        return "Interpreted".equals(frame.getType())
            ? "guest code in HotSpot's interpreter"
            : "guest code, compiled";
      } else if (type.startsWith("dev.cairn.wasm.compiler.interpret.")) {
        return "Cairn's interpreter";
      } else if (type.startsWith("dev.cairn.wasm.compiler.")
          || type.startsWith("dev.cairn.jvm.")
          || type.startsWith(ASM)) {
        return "Cairn's compiler";
      } else if (type.startsWith("dev.cairn.wasi.")) {
        return "WASI";
      }
    }
    return "loading, validating and the rest";
  }

  private static String typeOf(@Nullable RecordedMethod method) {
    return method == null || method.getType() == null ? "" : method.getType().getName();
  }
}
