package dev.cairn.emscripten.files;

import dev.cairn.core.files.Errno;
import dev.cairn.core.files.FileLocks;
import dev.cairn.core.files.FileLocks.Kind;
import dev.cairn.core.files.Handle;
import dev.cairn.emscripten.host.Guest;
import dev.cairn.wasm.Memory;
import java.io.IOException;

/** The locks of {@code fcntl}, each described by a {@code struct flock}. */
final class RecordLocks {
  private static final int WHENCE = 2;
  private static final int START = 8;
  private static final int LENGTH = 16;
  private static final int PROCESS = 24;
  private static final long LOOK_AGAIN_NANOS = 2_000_000;

  private final Guest guest;
  private final Handle file;
  private final long address;
  private final FileLocks.Range wanted;

  RecordLocks(Guest guest, Handle file, long address) throws IOException {
    this.guest = guest;
    this.file = file;
    this.address = address;
    Memory memory = guest.memory();
    int type = memory.readShort(address);
    long origin =
        switch (memory.readShort(address + WHENCE)) {
          case 0 -> 0;
          case 1 -> file.position();
          case 2 -> file.size();
          default -> throw Errno.INVAL.failure();
        };
    long start = origin + memory.readLong(address + START);
    long length = memory.readLong(address + LENGTH);
    long other = length == 0 ? Long.MAX_VALUE : start + length;
    if (type < 0 || type >= Kind.values().length || start < 0 || other < 0) {
      throw Errno.INVAL.failure();
    }
    wanted =
        new FileLocks.Range(Kind.values()[type], Math.min(start, other), Math.max(start, other));
  }

  void set(boolean waits) throws IOException {
    guest.charge(FileLocks.COST);
    while (!FileLocks.set(file, wanted)) {
      if (!waits) {
        throw Errno.AGAIN.failure();
      }
      guest.nap(LOOK_AGAIN_NANOS);
    }
  }

  void test() throws IOException {
    guest.charge(FileLocks.COST);
    FileLocks.Range held = FileLocks.conflict(file, wanted);
    Memory memory = guest.memory();
    memory.writeShort(address, (short) (held == null ? Kind.NONE : held.kind()).ordinal());
    if (held != null) {
      memory.writeShort(address + WHENCE, (short) 0);
      memory.writeLong(address + START, held.start());
      memory.writeLong(
          address + LENGTH, held.end() == Long.MAX_VALUE ? 0 : held.end() - held.start());
      memory.writeInt(address + PROCESS, -1);
    }
  }
}
