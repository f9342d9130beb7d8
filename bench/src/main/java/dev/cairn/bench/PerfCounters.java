package dev.cairn.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The performance counters of another running HotSpot, from the file that jstat reads too. */
final class PerfCounters {
  private static final int HEADER_BYTES = 32;
  private static final int IS_READY = 7;
  private static final int FIRST_ENTRY = 24;
  private static final int ENTRY_COUNT = 28;
  private static final int ENTRY_NAME = 4;
  private static final int ENTRY_DATA = 16;

  private final ByteBuffer file;
  private final Map<String, Integer> places = new HashMap<>();

  private PerfCounters(ByteBuffer file) {
    this.file = file;
    int entry = file.getInt(FIRST_ENTRY);
    for (int left = file.getInt(ENTRY_COUNT); left > 0 && file.getInt(entry) > 0; left--) {
      int name = entry + file.getInt(entry + ENTRY_NAME);
      int length = 0;
      while (file.get(name + length) != 0) {
        length++;
      }
      places.put(
          US_ASCII.decode(file.slice(name, length)).toString(),
          entry + file.getInt(entry + ENTRY_DATA));
      entry += file.getInt(entry);
    }
  }

  /** Empty until that JVM has started. */
  static Optional<PerfCounters> of(long pid) {
    // On Linux, HotSpot ignores java.io.tmpdir.
    boolean linux = System.getProperty("os.name", "").equals("Linux");
    Path path =
        Path.of(
            linux ? "/tmp" : System.getProperty("java.io.tmpdir"),
            "hsperfdata_" + System.getProperty("user.name"),
            Long.toString(pid));
    try (FileChannel channel = FileChannel.open(path)) {
      ByteBuffer file =
          channel
              .map(FileChannel.MapMode.READ_ONLY, 0, channel.size())
              .order(ByteOrder.nativeOrder());
      return file.limit() < HEADER_BYTES || file.get(IS_READY) == 0
          ? Optional.empty()
          : Optional.of(new PerfCounters(file));
    } catch (IOException notYet) {
      return Optional.empty();
    }
  }

  /** A timer's value now, or 0 if this JVM lacks it. */
  double millis(String timer) {
    // JDK 25 no longer tells its frequency. HotSpot's ticks are nanoseconds on Unix.
    long frequency = value("sun.os.hrt.frequency");
    return 1000.0 * value(timer) / (frequency == 0 ? 1e9 : frequency);
  }

  private long value(String name) {
    Integer place = places.get(name);
    return place == null ? 0 : file.getLong(place);
  }
}
