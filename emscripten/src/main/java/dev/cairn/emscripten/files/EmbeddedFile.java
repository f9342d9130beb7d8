package dev.cairn.emscripten.files;

import dev.cairn.core.files.Budget;
import dev.cairn.core.files.FileType;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Open;
import dev.cairn.core.files.Stat;
import dev.cairn.wasm.Memory;
import org.jspecify.annotations.Nullable;

/** An open file that came with the build, by {@code --embed-file} or {@code --preload-file}. */
final class EmbeddedFile extends Handle {
  /** A range of an array, or of the guest's own memory if the array is null. */
  record Content(byte @Nullable [] data, long start, long length) {}

  private final Memory memory;
  private final byte @Nullable [] data;
  private final long address;
  private final long size;
  private long position;

  EmbeddedFile(Memory memory, Content content) {
    super(Open.READ);
    this.memory = memory;
    this.data = content.data();
    this.address = content.start();
    this.size = content.length();
  }

  @Override
  public FileType type() {
    return FileType.REGULAR_FILE;
  }

  @Override
  public Stat stat() {
    return Stat.synthetic(address + (1L << 33), type(), size);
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
    if (data == null) {
      memory.read(address + from, bytes, offset, count);
    } else {
      System.arraycopy(data, (int) (address + from), bytes, offset, count);
    }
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
