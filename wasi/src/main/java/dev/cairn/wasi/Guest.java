package dev.cairn.wasi;

import dev.cairn.core.files.Budget;
import dev.cairn.core.files.Errno;
import dev.cairn.core.files.GuestText;
import dev.cairn.core.files.Place;
import dev.cairn.wasi.internal.CallerBudget;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Memory;
import java.io.IOException;

/** The caller of one function: its memory, where a bad address is {@code FAULT}, and its limits. */
record Guest(Caller caller, Budget budget, Version version) {
  /** Bulk work is done in pieces of this size, between checks of the limits. */
  static final int CHUNK_BYTES = 1 << 16;

  Guest(Caller caller, Version version) {
    this(caller, new CallerBudget(caller), version);
  }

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
    if (length > Place.LONGEST_PATH) {
      throw Errno.NAMETOOLONG.failure();
    }
    return GuestText.decode(memory(address, length).readBytes(address, (int) length));
  }

  /** Counts bytes that are about to be handled, and throws if a limit is reached. */
  void charge(long bytes) {
    budget.charge(bytes);
  }
}
