package dev.cairn.wasm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.MemoryLimitException;
import dev.cairn.wasm.format.ValType;
import java.util.Arrays;

/** Makes buffers in a guest's memory with the guest's own functions. */
public final class Allocator {
  private final Memory memory;
  private final WasmFunction allocate;
  private final WasmFunction free;
  private final boolean alignmentFirst;

  Allocator(Memory memory, WasmFunction allocate, WasmFunction free, boolean alignmentFirst) {
    this.memory = memory;
    this.allocate = allocate;
    this.free = free;
    this.alignmentFirst = alignmentFirst;
    ValType pointer = memory.memory.is64 ? ValType.I64 : ValType.I32;
    if (!takes(allocate, 2, pointer) || !Arrays.equals(allocate.type().results, pointer.alone())) {
      throw new IllegalArgumentException(
          "expected an allocator from a size, or a size and an alignment, to a pointer, found "
              + allocate.type());
    }
    if (!free.type().isScalar() || !takes(free, 3, pointer)) {
      throw new IllegalArgumentException(
          "expected a function that frees a pointer, with at most a size and an alignment, found "
              + free.type());
    }
  }

  private static boolean takes(WasmFunction function, int most, ValType pointer) {
    ValType[] parameters = function.type().parameters;
    boolean fits = parameters.length >= 1 && parameters.length <= most;
    for (ValType parameter : parameters) {
      fits &= parameter == pointer;
    }
    return fits;
  }

  /**
   * A buffer of bytes, whose content is whatever the guest left there.
   *
   * @throws MemoryLimitException if the guest returns a null pointer
   */
  public Buffer allocate(int length) {
    return allocate(length, 1);
  }

  /**
   * A buffer at a multiple of {@code alignment}, which is a power of two.
   *
   * @throws IllegalArgumentException if the guest's function does not align so far
   */
  public Buffer allocate(int length, int alignment) {
    if (length < 0) {
      throw new IllegalArgumentException("the length is negative: " + length);
    }
    checkAlignment(alignment);
    long pointer;
    if (allocate.type().parameters.length == 1) {
      pointer = allocate.callRaw(length);
    } else if (alignmentFirst) {
      pointer = allocate.callRaw(alignment, length);
    } else {
      pointer = allocate.callRaw(length, alignment);
    }
    if (address(pointer) == 0 && length > 0) {
      throw new MemoryLimitException("the guest could not allocate " + length + " bytes");
    }
    Buffer buffer = adopt(pointer, length, alignment);
    if (buffer.address % alignment != 0) {
      buffer.close();
      throw new IllegalArgumentException("the guest's allocator does not align to " + alignment);
    }
    return buffer;
  }

  private long address(long pointer) {
    return memory.memory.is64 ? pointer : Integer.toUnsignedLong((int) pointer);
  }

  private static void checkAlignment(int alignment) {
    if (alignment <= 0 || Integer.bitCount(alignment) != 1) {
      throw new IllegalArgumentException("the alignment is not a power of two: " + alignment);
    }
  }

  public Buffer copy(byte[] bytes) {
    Buffer buffer = allocate(bytes.length);
    memory.write(buffer.address, bytes);
    return buffer;
  }

  /** A buffer with the text in UTF-8. */
  public Buffer copy(String text) {
    return copy(text.getBytes(UTF_8));
  }

  /** A buffer with the text in UTF-8 and a zero byte, which its length counts. */
  public Buffer copyCString(String text) {
    return copy(text + '\0');
  }

  /** Takes over a buffer that the guest allocated, so that closing it frees it. */
  public Buffer adopt(long pointer, int length) {
    return adopt(pointer, length, 1);
  }

  /** As {@link #adopt(long, int)}, for one that Rust allocated with an alignment. */
  public Buffer adopt(long pointer, int length, int alignment) {
    checkAlignment(alignment);
    long address = address(pointer);
    memory.memory.check(address, length);
    return new Buffer(this, address, length, alignment);
  }

  /** As {@link #adopt}, for a pointer in the high half of an i64 and a length in the low half. */
  public Buffer adoptPacked(long pointerAndLength) {
    return adopt(pointerAndLength >>> 32, (int) pointerAndLength);
  }

  /** A pointer and a length in the guest's memory. Closing it frees it. */
  public static final class Buffer implements AutoCloseable {
    private final Allocator owner;
    private final long address;
    private final int length;
    private final int alignment;
    private boolean freed;

    private Buffer(Allocator owner, long address, int length, int alignment) {
      this.alignment = alignment;
      this.owner = owner;
      this.address = address;
      this.length = length;
    }

    /** The address as an i32. A 64-bit guest takes {@link #address}. */
    public int pointer() {
      if (address >>> 32 != 0) {
        throw new IllegalStateException("the address " + address + " needs 64 bits");
      }
      return (int) address;
    }

    public long address() {
      return address;
    }

    public int length() {
      return length;
    }

    public byte[] readBytes() {
      return owner.memory.readBytes(address, length);
    }

    public String readString() {
      return owner.memory.readString(address, length);
    }

    @Override
    public void close() {
      if (!freed) {
        freed = true;
        switch (owner.free.type().parameters.length) {
          case 1 -> owner.free.callRaw(address);
          case 2 -> owner.free.callRaw(address, length);
          default -> owner.free.callRaw(address, length, alignment);
        }
      }
    }
  }
}
