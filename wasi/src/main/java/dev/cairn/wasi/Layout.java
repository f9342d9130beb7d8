package dev.cairn.wasi;

import dev.cairn.core.files.Directory;
import dev.cairn.core.files.Errno;
import dev.cairn.core.files.FileType;
import dev.cairn.core.files.GuestText;
import dev.cairn.core.files.Stat;
import dev.cairn.core.files.Times;
import dev.cairn.wasi.internal.GuestClock;
import dev.cairn.wasm.Memory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** How WASI writes down what the file layer tells, and what it is told. */
final class Layout {
  private static final int ENTRY_HEADER_BYTES = 24;
  private static final int TIME_GIVEN = 1;
  private static final int TIME_NOW = 2;

  private Layout() {}

  /** The {@code filetype} number. A pipe has none. */
  static int number(FileType type) {
    return switch (type) {
      case UNKNOWN, PIPE -> 0;
      case BLOCK_DEVICE -> 1;
      case CHARACTER_DEVICE -> 2;
      case DIRECTORY -> 3;
      case REGULAR_FILE -> 4;
      case SOCKET -> 6;
      case SYMBOLIC_LINK -> 7;
    };
  }

  /** Writes a {@code filestat}, whose times cannot be negative. */
  static void write(Stat stat, Guest guest, long address) throws IOException {
    long[] fields = {
      stat.device(),
      stat.inode(),
      number(stat.type()),
      stat.links(),
      stat.size(),
      Math.max(0, stat.accessed()),
      Math.max(0, stat.modified()),
      Math.max(0, stat.changed())
    };
    int count = fields.length;
    if (guest.version() == Version.UNSTABLE) {
      // Its count of links has 32 bits, and shares a word with the type.
      fields[2] |= fields[3] << 32;
      System.arraycopy(fields, 4, fields, 3, 4);
      count--;
    }
    Memory memory = guest.memory(address, 8L * count);
    for (int i = 0; i < count; i++) {
      memory.writeLong(address + 8L * i, fields[i]);
    }
  }

  /** A {@code dirent} and its name. */
  static byte[] bytes(Directory.Entry entry) {
    byte[] name = GuestText.encode(entry.name());
    byte[] bytes = new byte[ENTRY_HEADER_BYTES + name.length];
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putLong(entry.next())
        .putLong(entry.inode())
        .putInt(name.length)
        .putInt(number(entry.type()))
        .put(name);
    return bytes;
  }

  /** Decodes {@code fstflags}: two bits for each time. */
  static Times times(long accessed, long modified, long flags, GuestClock clock)
      throws IOException {
    if (flags >= 16) {
      throw Errno.INVAL.failure();
    }
    return new Times(time(accessed, flags & 3, clock), time(modified, flags >> 2, clock));
  }

  private static @Nullable FileTime time(long given, long choice, GuestClock clock)
      throws IOException {
    if (choice == (TIME_GIVEN | TIME_NOW) || (choice == TIME_GIVEN && given < 0)) {
      throw Errno.INVAL.failure();
    }
    return choice == 0
        ? null
        : FileTime.from(choice == TIME_NOW ? clock.realtimeNanos() : given, TimeUnit.NANOSECONDS);
  }
}
