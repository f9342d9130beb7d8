package dev.cairn.component.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import dev.cairn.wasm.runtime.LinearMemory;
import org.jspecify.annotations.Nullable;

/**
 * The canonical options of one lift or lower, with the smallest steps of lifting and lowering.
 * Generated code and the dynamic form both build on these.
 *
 * <p>A value's place is an array and a position. With an array, the position is an index among core
 * values; with null, it is an address in memory that has been checked.
 */
public final class Abi {
  /** The longest string or list, in bytes. */
  static final long MOST_BYTES = (1 << 28) - 1;

  /** About what an object takes besides its content, with the reference to it. */
  public static final int OBJECT_BYTES = 24;

  private static final int SCRATCH_BYTES = 1 << 16;
  private static final long LOW_HALF = 0xffffffffL;

  /** Room for the flat result of a lowered function. */
  public final long[] single = new long[1];

  public final InstanceState instance;
  final Store store;
  final Encoding encoding;
  private final @Nullable LinearMemory memory;
  private final @Nullable CoreFunction realloc;
  private final long[] reallocArguments = new long[4];

  Abi(
      InstanceState instance,
      @Nullable LinearMemory memory,
      @Nullable CoreFunction realloc,
      Encoding encoding) {
    this.instance = instance;
    this.store = instance.store;
    this.memory = memory;
    this.realloc = realloc;
    this.encoding = encoding;
  }

  /** Validation has made sure of it wherever a type needs it. */
  LinearMemory memory() {
    return requireNonNull(memory);
  }

  /** The position of a part of a value. */
  public static long within(long @Nullable [] flat, long position, int slots, int bytes) {
    return position + (flat != null ? slots : bytes);
  }

  /** An unsigned number of 1, 2 or 4 bytes. */
  public int readInt(long @Nullable [] flat, long position, int width) {
    if (flat != null) {
      return (int) flat[(int) position] & (-1 >>> (32 - 8 * width));
    }
    return width == 4
        ? memory().load32(position)
        : width == 2 ? memory().load16(position) & 0xffff : memory().load8(position) & 0xff;
  }

  public void writeInt(long @Nullable [] flat, long position, int width, int value) {
    if (flat != null) {
      flat[(int) position] = value & LOW_HALF;
    } else if (width == 4) {
      memory().store32(position, value);
    } else if (width == 2) {
      memory().store16(position, value);
    } else {
      memory().store8(position, value);
    }
  }

  public long readLong(long @Nullable [] flat, long position) {
    return flat != null ? flat[(int) position] : memory().load64(position);
  }

  public void writeLong(long @Nullable [] flat, long position, long value) {
    if (flat != null) {
      flat[(int) position] = value;
    } else {
      memory().store64(position, value);
    }
  }

  public boolean readBool(long @Nullable [] flat, long position) {
    return readInt(flat, position, flat != null ? 4 : 1) != 0;
  }

  public int readChar(long @Nullable [] flat, long position) {
    int value = readInt(flat, position, 4);
    if (!isChar(value)) {
      throw Store.trap("invalid char 0x" + Integer.toHexString(value));
    }
    return value;
  }

  public static boolean isChar(long value) {
    return value >= 0
        && value <= Character.MAX_CODE_POINT
        && (value < Character.MIN_SURROGATE || value > Character.MAX_SURROGATE);
  }

  /** Returns the host's value for a u8, a u16, or with a width of 4 a char, if it is one. */
  public static int checkRange(int value, int width) {
    if (width == 4 ? !isChar(value) : value >>> (8 * width) != 0) {
      throw new IllegalArgumentException(
          value + " is no " + (width == 4 ? "char" : "u" + 8 * width));
    }
    return value;
  }

  /** The number of a case. */
  public int readCase(long @Nullable [] flat, long position, int width, int count) {
    int index = readInt(flat, position, flat != null ? 4 : width);
    if (index < 0 || index >= count) {
      throw Store.trap(
          "invalid discriminant " + Integer.toUnsignedString(index) + " of " + count + " cases");
    }
    return index;
  }

  /** Writes the number of a case, and zeros for the core values that its payload may not fill. */
  public void writeCase(long @Nullable [] flat, long position, int width, int slots, int index) {
    for (int i = 1; flat != null && i < slots; i++) {
      flat[(int) position + i] = 0;
    }
    writeInt(flat, position, width, index);
  }

  /** The pointer of a string or a list in the low half, and its length in the high half. */
  public long readSpan(long @Nullable [] flat, long position) {
    return flat != null
        ? (flat[(int) position] & LOW_HALF) | flat[(int) position + 1] << 32
        : memory().load64(position);
  }

  void writeSpan(long @Nullable [] flat, long position, long pointer, int length) {
    if (flat != null) {
      flat[(int) position] = pointer;
      flat[(int) position + 1] = length & LOW_HALF;
    } else {
      memory().store64(position, pointer | (long) length << 32);
    }
  }

  /** The address in a core value's low half, if so many aligned bytes are there. */
  public long region(long pointer, long bytes, int alignment) {
    long address = pointer & LOW_HALF;
    if ((address & (alignment - 1)) != 0) {
      throw Store.trap(
          "unaligned pointer " + address + ", which must be a multiple of " + alignment);
    }
    memory().check(address, bytes);
    return address;
  }

  /**
   * Checks the elements of a list that is about to be lifted, and returns their address.
   *
   * @param heapBytes what each element will take of the heap, without its own strings and lists
   */
  public long elements(long span, int size, int alignment, int heapBytes) {
    long length = span >>> 32;
    if (length * size > MOST_BYTES) {
      throw Store.trap("a string or list of " + length * size + " bytes is too long");
    }
    long address = region(span, length * size, alignment);
    store.countLifted(OBJECT_BYTES + length * heapBytes);
    return address;
  }

  /** Allocates the elements of a list, writes its pointer and length, and returns the former. */
  public long newList(long @Nullable [] flat, long position, int length, int size, int alignment) {
    long address = allocate(alignment, (long) length * size);
    writeSpan(flat, position, address, length);
    return address;
  }

  long allocate(int alignment, long bytes) {
    if (bytes > 2 * MOST_BYTES) {
      throw new IllegalArgumentException("a string or list of " + bytes + " bytes is too long");
    }
    return reallocate(0, 0, alignment, bytes);
  }

  long reallocate(long old, long oldBytes, int alignment, long bytes) {
    store.chargeBytes(bytes);
    reallocArguments[0] = old;
    reallocArguments[1] = oldBytes;
    reallocArguments[2] = alignment;
    reallocArguments[3] = bytes;
    instance.mayLeave = false;
    long pointer = requireNonNull(realloc).call(reallocArguments);
    instance.mayLeave = true;
    return region(pointer, bytes, alignment);
  }

  public byte[] readBytes(long @Nullable [] flat, long position) {
    return readBytes(readSpan(flat, position));
  }

  byte[] readBytes(long span) {
    return copyOut(elements(span, 1, 1, 1), (int) (span >>> 32));
  }

  /** The bytes of a list, at the start of {@link #scratch} if they fit there. */
  public byte[] peekBytes(long span) {
    if (span >>> 32 > SCRATCH_BYTES) {
      return readBytes(span);
    }
    byte[] buffer = scratch();
    memory().read(elements(span, 1, 1, 1), buffer, 0, (int) (span >>> 32));
    return buffer;
  }

  /** Room for bytes on their way in or out. The guest's next call may use it again. */
  public byte[] scratch() {
    if (store.scratch == null) {
      store.scratch = new byte[SCRATCH_BYTES];
    }
    return store.scratch;
  }

  byte[] copyOut(long address, int length) {
    byte[] bytes = new byte[length];
    memory().read(address, bytes, 0, length);
    return bytes;
  }

  public void writeBytes(long @Nullable [] flat, long position, byte[] bytes) {
    writeBytes(flat, position, bytes, bytes.length);
  }

  public void writeBytes(long @Nullable [] flat, long position, byte[] bytes, int length) {
    memory().write(newList(flat, position, length, 1, 1), bytes, 0, length);
  }

  public String readString(long @Nullable [] flat, long position) {
    return Strings.lift(this, readSpan(flat, position));
  }

  public void writeString(long @Nullable [] flat, long position, String text) {
    if (encoding == Encoding.UTF8) {
      writeBytes(flat, position, text.getBytes(UTF_8));
    } else {
      Strings.lowerWide(this, flat, position, text);
    }
  }

  /**
   * Takes or borrows a handle from the guest.
   *
   * @param as the class that the host expects
   */
  public Object readHandle(long @Nullable [] flat, long position, DataType type, Class<?> as) {
    RuntimeResource resource = instance.resource(type.resource());
    int index = readInt(flat, position, 4);
    Handle handle;
    if (type.kind() == DataKind.BORROW) {
      handle = instance.handles.get(index, resource);
      store.lend(handle);
    } else {
      handle = instance.handles.remove(index, resource);
      if (handle.borrowedBy != null) {
        throw Store.trap("handle index " + index + " is borrowed, and cannot be given away");
      }
    }
    Object value = handle.object;
    if (value == null) {
      GuestResource prototype = resource.prototypes.get(as);
      value =
          prototype == null
              ? new GuestResource(resource, handle)
              : prototype.$copy(resource, handle);
    }
    if (!as.isInstance(value)) {
      throw Store.trap("handle index " + index + " is no " + as.getName());
    }
    return value;
  }

  /** Gives or lends a resource to the guest. */
  public void writeHandle(long @Nullable [] flat, long position, Object value, DataType type) {
    RuntimeResource resource = instance.resource(type.resource());
    Frame borrower = type.kind() == DataKind.BORROW ? store.frame : null;
    Handle handle;
    if (resource.isHosts()) {
      handle = new Handle(resource, 0, requireNonNull(value, "a resource is null"), borrower);
    } else if (borrower == null) {
      handle = GuestResource.take(value, resource);
    } else {
      Handle lender = GuestResource.handleOf(value, resource);
      store.lend(lender);
      if (resource.implementer == instance) {
        writeInt(flat, position, 4, lender.rep);
        return;
      }
      handle = new Handle(resource, lender.rep, null, borrower);
    }
    if (borrower != null) {
      borrower.borrows++;
    }
    writeInt(flat, position, 4, instance.handles.add(handle));
  }
}
