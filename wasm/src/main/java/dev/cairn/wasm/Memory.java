package dev.cairn.wasm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.wasm.runtime.LinearMemory;
import dev.cairn.wasm.runtime.Quota;
import dev.cairn.wasm.runtime.SharedMemory;

/**
 * A linear memory. Values are little-endian and strings are UTF-8.
 *
 * <p>An access out of bounds throws a {@link Trap} before anything is written or allocated, so a
 * host function can pass on a guest's pointer and length unchecked. A 32-bit memory reads a
 * negative {@code int} address as unsigned, as the guest means it.
 */
public final class Memory {
  /** The size of a page, the unit in which a memory grows. */
  public static final int PAGE_BYTES = LinearMemory.PAGE_BYTES;

  final LinearMemory memory;

  private Memory(LinearMemory memory) {
    this.memory = memory;
  }

  static Memory of(LinearMemory memory) {
    if (memory.handle instanceof Memory known) {
      return known;
    }
    Memory handle = new Memory(memory);
    memory.handle = handle;
    return handle;
  }

  /**
   * A zeroed 32-bit memory to import into instances. Its own maximum caps it, not their limits.
   *
   * @param maximumPages -1 for none
   */
  public static Memory create(long pages, long maximumPages) {
    return make(false, pages, maximumPages);
  }

  /** Like {@link #create}, with 64-bit addresses. */
  public static Memory create64(long pages, long maximumPages) {
    return make(true, pages, maximumPages);
  }

  /**
   * A zeroed 32-bit memory that instances on several threads can import at once, as a {@code
   * shared} one. Any thread may read, write and grow it. Only pages that are touched take room.
   */
  public static Memory createShared(long pages, long maximumPages) {
    return makeShared(false, pages, maximumPages);
  }

  /** Like {@link #createShared}, with 64-bit addresses. */
  public static Memory createShared64(long pages, long maximumPages) {
    return makeShared(true, pages, maximumPages);
  }

  private static Memory makeShared(boolean is64, long pages, long maximum) {
    if (maximum < 0) {
      throw new IllegalArgumentException("a shared memory must have a maximum");
    }
    Table.checkSizes(pages, maximum);
    boolean paged = LinearMemory.needsPaging(pages, maximum, 0);
    return of(SharedMemory.create(is64, pages, maximum, new Quota(Long.MAX_VALUE), paged, false));
  }

  private static Memory make(boolean is64, long pages, long maximum) {
    Table.checkSizes(pages, maximum);
    boolean paged = LinearMemory.needsPaging(pages, maximum, 0);
    return of(LinearMemory.create(is64, pages, maximum, new Quota(Long.MAX_VALUE), paged));
  }

  /** Whether several threads may use it at once. */
  public boolean isShared() {
    return memory.isShared();
  }

  /** The size in bytes. */
  public long size() {
    return memory.size();
  }

  public long pages() {
    return memory.pages();
  }

  /**
   * Adds zeroed pages, and returns the former count of pages.
   *
   * @throws dev.cairn.core.MemoryLimitException if the memory cannot grow so far
   */
  public long grow(long pages) {
    long former = memory.grow(pages);
    if (former < 0) {
      throw memory.refusal(pages);
    }
    return former;
  }

  /** Whether the whole range lies within the memory. */
  public boolean contains(long address, long length) {
    long start = unsigned(address);
    return (start | length) >= 0 && start <= memory.size() - length;
  }

  public byte readByte(long address) {
    return memory.load8(unsigned(address));
  }

  public void writeByte(long address, byte value) {
    memory.store8(unsigned(address), value);
  }

  public short readShort(long address) {
    return memory.load16(unsigned(address));
  }

  public void writeShort(long address, short value) {
    memory.store16(unsigned(address), value);
  }

  public int readInt(long address) {
    return memory.load32(unsigned(address));
  }

  public void writeInt(long address, int value) {
    memory.store32(unsigned(address), value);
  }

  public long readLong(long address) {
    return memory.load64(unsigned(address));
  }

  public void writeLong(long address, long value) {
    memory.store64(unsigned(address), value);
  }

  public float readFloat(long address) {
    return Float.intBitsToFloat(memory.load32(unsigned(address)));
  }

  public void writeFloat(long address, float value) {
    memory.store32(unsigned(address), Float.floatToRawIntBits(value));
  }

  public double readDouble(long address) {
    return Double.longBitsToDouble(memory.load64(unsigned(address)));
  }

  public void writeDouble(long address, double value) {
    memory.store64(unsigned(address), Double.doubleToRawLongBits(value));
  }

  public byte[] readBytes(long address, int length) {
    memory.check(unsigned(address), length);
    byte[] bytes = new byte[length];
    read(address, bytes, 0, length);
    return bytes;
  }

  public void read(long address, byte[] target, int offset, int length) {
    memory.read(unsigned(address), target, offset, length);
  }

  public void write(long address, byte[] source) {
    write(address, source, 0, source.length);
  }

  public void write(long address, byte[] source, int offset, int length) {
    memory.write(unsigned(address), source, offset, length);
  }

  public void fill(long address, long length, byte value) {
    memory.fill(unsigned(address), value, length);
  }

  /** Reads {@code length} bytes as text. Malformed UTF-8 becomes U+FFFD. */
  public String readString(long address, int length) {
    return new String(readBytes(address, length), UTF_8);
  }

  /** Reads the text before the next zero byte. */
  public String readCString(long address) {
    long start = unsigned(address);
    int length = 0;
    while (length >= 0 && memory.load8(start + length) != 0) {
      length++;
    }
    return readString(start, length);
  }

  /** Writes the text without a terminator, and returns its length in bytes. */
  public int writeString(long address, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    write(address, bytes);
    return bytes.length;
  }

  private long unsigned(long address) {
    return address < 0 && address == (int) address && !memory.is64
        ? Integer.toUnsignedLong((int) address)
        : address;
  }
}
