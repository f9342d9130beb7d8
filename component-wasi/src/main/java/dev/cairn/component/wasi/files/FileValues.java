package dev.cairn.component.wasi.files;

import dev.cairn.component.value.Variant;
import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.core.files.Errno;
import dev.cairn.core.files.FileType;
import dev.cairn.core.files.Stat;
import dev.cairn.core.files.Times;
import dev.cairn.wasi.internal.GuestClock;
import java.io.IOException;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Converts what the file layer knows of a file to WASI's records, and back. */
public final class FileValues {
  private static final long SECOND = 1_000_000_000;

  private FileValues() {}

  public static List<Object> datetime(long nanos) {
    return List.of(nanos / SECOND, (int) (nanos % SECOND));
  }

  static String type(FileType type) {
    return type == FileType.PIPE ? "fifo" : type.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static List<Object> stat(Stat stat) {
    return List.of(
        type(stat.type()),
        stat.links(),
        stat.size(),
        time(stat.accessed()),
        time(stat.modified()),
        time(stat.changed()));
  }

  private static Optional<Object> time(long nanos) {
    return nanos < 0 ? Optional.empty() : Optional.of(datetime(nanos));
  }

  /** C libraries show the lower half as the inode, so it tells files apart by itself. */
  static List<Object> hash(Stat stat) {
    return List.of(stat.inode() ^ Long.reverse(stat.device()), stat.device());
  }

  /** Two arguments of the type {@code new-timestamp}. */
  static Times times(Arguments arguments, int first, GuestClock clock) throws IOException {
    return new Times(
        timestamp(arguments.get(first, Variant.class), clock),
        timestamp(arguments.get(first + 1, Variant.class), clock));
  }

  private static @Nullable FileTime timestamp(Variant time, GuestClock clock) throws IOException {
    if (time.value() == null) {
      return time.label().equals("now")
          ? FileTime.from(clock.realtimeNanos(), TimeUnit.NANOSECONDS)
          : null;
    }
    long seconds = Arguments.unsigned(Arguments.field(time.value(), "seconds"));
    long nanos = Arguments.unsigned(Arguments.field(time.value(), "nanoseconds"));
    if (nanos >= SECOND || seconds >= Long.MAX_VALUE / SECOND) {
      throw (nanos >= SECOND ? Errno.INVAL : Errno.OVERFLOW).failure();
    }
    return FileTime.from(seconds * SECOND + nanos, TimeUnit.NANOSECONDS);
  }
}
