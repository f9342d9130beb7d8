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

  Allocator(Memory memory, WasmFunction allocate, WasmFunction free) {
    this.memory = memory;
    this.allocate = allocate;
    this.free = free;
    ValType[] pointer = (memory.memory.is64 ? ValType.I64 : ValType.I32).alone();
    if (!allocate.type().equals(new FunctionType(pointer, pointer))) {
      throw new IllegalArgumentException(
          "expected an allocator from a size to a pointer, found " + allocate.type());
    }
    ValType[] parameters = free.type().parameters;
    boolean sized = Arrays.equals(parameters, new ValType[] {pointer[0], pointer[0]});
    if (!free.type().isScalar() || !(sized || Arrays.equals(parameters, pointer))) {
      throw new IllegalArgumentException(
          "expected a function that frees a pointer, or a pointer and a size, found "
              + free.type());
    }
  }

  /**
   * A buffer whose content is whatever the guest left there.
   *
   * @throws MemoryLimitException if the guest returns a null pointer
   */
  public Buffer allocate(int length) {
    if (length < 0) {
      throw new IllegalArgumentException("the length is negative: " + length);
    }
    Buffer buffer = adopt(allocate.callRaw(length), length);
    if (buffer.address == 0 && length > 0) {
      throw new MemoryLimitException("the guest could not allocate " + length + " bytes");
    }
    return buffer;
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
    long address = memory.memory.is64 ? pointer : Integer.toUnsignedLong((int) pointer);
    memory.memory.check(address, length);
    return new Buffer(this, address, length);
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
    private boolean freed;

    private Buffer(Allocator owner, long address, int length) {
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
        if (owner.free.type().parameters.length == 1) {
          owner.free.callRaw(address);
        } else {
          owner.free.callRaw(address, length);
        }
      }
    }
  }
}
