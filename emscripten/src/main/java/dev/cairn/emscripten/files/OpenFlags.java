package dev.cairn.emscripten.files;

import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Open;

/** Converts between the flags of {@code open} and the bits of {@link Open}. */
final class OpenFlags {
  private static final int ACCESS = 3;
  private static final int WRITE_ONLY = 1;
  private static final int READ_WRITE = 2;

  /** A flag of the guest's, and its bit. */
  private static final int[][] PAIRS = {
    {0x40, Open.CREATE},
    {0x80, Open.EXCLUSIVE},
    {0x200, Open.TRUNCATE},
    {0x400, Open.APPEND},
    {0x800, Open.NONBLOCK},
    {0x1000, Open.DSYNC},
    {0x10000, Open.DIRECTORY},
    {0x20000, Open.NO_FOLLOW},
    {0x100000, Open.SYNC}
  };

  private OpenFlags() {}

  static int toBits(int flags) {
    int access = flags & ACCESS;
    int bits = (access == WRITE_ONLY ? 0 : Open.READ) | (access == 0 ? 0 : Open.WRITE);
    for (int[] pair : PAIRS) {
      bits |= (flags & pair[0]) != 0 ? pair[1] : 0;
    }
    return bits;
  }

  static int of(Handle handle) {
    int flags = !handle.isWritable() ? 0 : handle.isReadable() ? READ_WRITE : WRITE_ONLY;
    for (int[] pair : PAIRS) {
      flags |= (handle.flags & pair[1]) != 0 ? pair[0] : 0;
    }
    return flags;
  }
}
