package dev.cairn.wasi;

import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Memory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** The caller of one function: its memory, where a bad address is {@code FAULT}, and its limits. */
record Guest(Caller caller) {
  /** Bulk work is done in pieces of this size, between checks of the limits. */
  static final int CHUNK_BYTES = 1 << 16;

  private static final int LONGEST_PATH = 4096;
  private static final int BYTES_PER_FUEL = 64;
  private static final int FUEL_PER_NAME = 4;

  /** The memory, once this range is known to be in it. */
  Memory memory(long address, long length) throws IOException {
    Memory memory = caller.memory();
    if (!memory.contains(address, length)) {
      throw Errno.FAULT.failure();
    }
    return memory;
  }

  /** Checks a range before a call has effects that the guest could not learn of. */
  void require(long address, long length) throws IOException {
    memory(address, length);
  }

  void writeInt(long address, long value) throws IOException {
    memory(address, 4).writeInt(address, (int) value);
  }

  void writeLong(long address, long value) throws IOException {
    memory(address, 8).writeLong(address, value);
  }

  void write(long address, byte[] bytes, int length) throws IOException {
    memory(address, length).write(address, bytes, 0, length);
  }

  String path(long address, long length) throws IOException {
    if (length > LONGEST_PATH) {
      throw Errno.NAMETOOLONG.failure();
    }
    ByteBuffer bytes = ByteBuffer.wrap(memory(address, length).readBytes(address, (int) length));
    String path;
    try {
      path = StandardCharsets.UTF_8.newDecoder().decode(bytes).toString();
    } catch (CharacterCodingException e) {
      throw Errno.ILSEQ.failure();
    }
    if (path.indexOf('\0') >= 0) {
      throw Errno.INVAL.failure();
    }
    if (path.isEmpty()) {
      throw Errno.NOENT.failure();
    }
    return path;
  }

  /** Counts a look at one entry of a directory, and throws if a limit is reached. */
  void chargeForName() {
    charge(FUEL_PER_NAME * BYTES_PER_FUEL);
  }

  /** Counts bytes that are about to be handled, and throws if a limit is reached. */
  void charge(long bytes) {
    caller.useFuel(bytes / BYTES_PER_FUEL);
    caller.checkLimits();
  }
}
