package dev.cairn.emscripten.files;

import dev.cairn.core.files.Budget;
import dev.cairn.core.files.FileType;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Open;
import dev.cairn.core.files.Stat;
import dev.cairn.wasm.Memory;

/** An open file whose content {@code --embed-file} put in the guest's own memory. */
final class EmbeddedFile extends Handle {
  private final Memory memory;
  private final long address;
  private final long size;
  private long position;

  EmbeddedFile(Memory memory, long address, long size) {
    super(Open.READ);
    this.memory = memory;
    this.address = address;
    this.size = size;
  }

  @Override
  public FileType type() {
    return FileType.REGULAR_FILE;
  }

  @Override
  public Stat stat() {
    return Stat.synthetic(address, type(), size);
  }

  @Override
  public int read(Budget budget, byte[] bytes, int offset, int length) {
    int count = readAt(position, bytes, offset, length);
    position += count;
    return count;
  }

  @Override
  public int readAt(long from, byte[] bytes, int offset, int length) {
    if (from >= size) {
      return 0;
    }
    int count = (int) Math.min(length, size - from);
    memory.read(address + from, bytes, offset, count);
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  protected void moveTo(long newPosition) {
    position = newPosition;
  }
}
