package dev.cairn.wasi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The times that a guest asks to set on a file. Null leaves one as it is. */
record Times(@Nullable FileTime accessed, @Nullable FileTime modified) {
  private static final int GIVEN = 1;
  private static final int NOW = 2;

  /** Decodes {@code fstflags}: two bits for each time. */
  static Times of(long accessed, long modified, long flags, WasiClock clock) throws IOException {
    if (flags >= 16) {
      throw Errno.INVAL.failure();
    }
    return new Times(time(accessed, flags & 3, clock), time(modified, flags >> 2, clock));
  }

  private static @Nullable FileTime time(long given, long choice, WasiClock clock)
      throws IOException {
    if (choice == (GIVEN | NOW) || (choice == GIVEN && given < 0)) {
      throw Errno.INVAL.failure();
    }
    return choice == 0
        ? null
        : FileTime.from(choice == NOW ? clock.realtimeNanos() : given, TimeUnit.NANOSECONDS);
  }

  void apply(Path path, Stat file) throws IOException {
    // The JDK opens the file to set its times, and opening a named pipe blocks.
    if (file.type() == Stat.UNKNOWN) {
      throw Errno.NOTSUP.failure();
    }
    Files.getFileAttributeView(path, BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
        .setTimes(modified, accessed, null);
  }
}
