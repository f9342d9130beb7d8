package dev.cairn.emscripten.files;

import dev.cairn.core.files.Stat;
import dev.cairn.emscripten.host.Build.Era;
import dev.cairn.emscripten.host.Guest;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The C structs of the system calls, in the layout of the build's era. */
final class Structs {
  private static final int BLOCK_BYTES = 4096;
  private static final int SECTOR_BYTES = 512;
  private static final long BILLION = 1_000_000_000;
  private static final int UTIME_NOW = (1 << 30) - 1;
  private static final int UTIME_OMIT = (1 << 30) - 2;
  private static final int LONGEST_NAME = 255;

  private Structs() {}

  /** The owner is left as zero, which is what {@code getuid} gives. */
  static void writeStat(Guest guest, long address, Stat stat) {
    Era era = guest.build.era();
    ByteBuffer out = ByteBuffer.allocate(112).order(ByteOrder.LITTLE_ENDIAN);
    out.putInt((int) stat.device());
    if (era != Era.COMPACT) {
      out.putInt(0).putInt((int) stat.inode());
    }
    out.putInt(stat.mode()).putInt((int) stat.links());
    out.position(era == Era.COMPACT ? 24 : 40);
    out.putLong(stat.size()).putInt(BLOCK_BYTES);
    out.putInt((int) ((stat.size() + SECTOR_BYTES - 1) / SECTOR_BYTES));
    for (long time : new long[] {stat.accessed(), stat.modified(), stat.changed()}) {
      long seconds = Math.floorDiv(time, BILLION);
      long nanos = Math.floorMod(time, BILLION);
      if (era == Era.TIME32) {
        out.putInt((int) seconds).putInt((int) nanos);
      } else {
        out.putLong(seconds).putLong(nanos);
      }
    }
    out.putLong(stat.inode());
    guest.memory().write(address, out.array(), 0, out.position());
  }

  /** {@code struct statfs}, of a volume that always has room: the host's figures are its own. */
  static void writeVolume(Guest guest, long address) {
    int all = 1_000_000;
    int free = all / 2;
    int[] fields = {0, BLOCK_BYTES, all, free, free, all, free, 0, 0, LONGEST_NAME, BLOCK_BYTES, 0};
    for (int i = 0; i < fields.length; i++) {
      guest.writeInt(address + 4L * i, fields[i]);
    }
  }

  /** One of the two times of {@code utimensat}. Null if it is to be left alone. */
  static @Nullable FileTime readTime(Guest guest, long times, int index) {
    boolean narrow = guest.build.era() == Era.TIME32;
    long address = times + (narrow ? 8L : 16L) * index;
    int nanos = times == 0 ? UTIME_NOW : guest.memory().readInt(address + (narrow ? 4 : 8));
    if (nanos == UTIME_OMIT) {
      return null;
    } else if (nanos == UTIME_NOW) {
      return FileTime.from(guest.now(0), TimeUnit.NANOSECONDS);
    }
    long seconds = narrow ? guest.memory().readInt(address) : guest.memory().readLong(address);
    long most = Long.MAX_VALUE / BILLION - 3;
    seconds = Math.max(-most, Math.min(seconds, most));
    return FileTime.from(seconds * BILLION + nanos, TimeUnit.NANOSECONDS);
  }
}
