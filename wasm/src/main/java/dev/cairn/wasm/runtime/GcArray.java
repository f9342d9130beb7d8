package dev.cairn.wasm.runtime;

import dev.cairn.core.MemoryLimitException;
import dev.cairn.wasm.format.DefinedType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An array, and the array instructions. Operands come first, in the instruction's order; the
 * context and the immediates follow. A null array traps.
 *
 * <p>A <i>width</i> is the bytes of a numeric element (1, 2, 4, 8 or 16), or 0 for references.
 * Floats are held as their raw bits.
 */
public final class GcArray extends HeapObject {
  private static final int MAX_BYTES = 1 << 30;

  /** Large operations go in steps of this many elements, so that a limit can stop them. */
  private static final int STEP = 1 << 20;

  public final int length;
  final int width;

  /** A byte[], short[], int[], long[] (two longs for a v128) or Object[]. */
  final Object data;

  GcArray(DefinedType type, int width, int length) {
    super(type);
    this.length = length;
    this.width = width;
    this.data =
        switch (width) {
          case 0 -> new Object[length];
          case 1 -> new byte[length];
          case 2 -> new short[length];
          case 4 -> new int[length];
          case 8 -> new long[length];
          default -> new long[2 * length];
        };
  }

  /** {@code array.new_default}. For {@code array.new_fixed}, set each element of the result. */
  public static Object create(int length, Context context, int type, int width) {
    long bytes = bytes(length, width);
    long heapBytes = 48 + (bytes + 7 & -8);
    context.meter.allocate(heapBytes);
    if (bytes > MAX_BYTES) {
      throw new MemoryLimitException("an array of " + bytes + " bytes is past the limit of 1 GiB");
    }
    context.chargeBytes(bytes);
    DefinedType defined = context.types[type];
    GcArray array =
        LargeAllocations.outlastsPoll(bytes, context.meter)
            ? LargeAllocations.array(defined, width, length, context.meter)
            : new GcArray(defined, width, length);
    context.meter.track(array, heapBytes);
    return array;
  }

  public static Object createNumbers(long value, int length, Context context, int type, int width) {
    GcArray array = (GcArray) create(length, context, type, width);
    if (value != 0) {
      array.fillInSteps(0, value, null, length, context);
    }
    return array;
  }

  public static Object createVectors(long low, long high, int length, Context context, int type) {
    Object array = create(length, context, type, 16);
    fillVectors(array, 0, low, high, length, context);
    return array;
  }

  public static Object createRefs(@Nullable Object value, int length, Context context, int type) {
    GcArray array = (GcArray) create(length, context, type, 0);
    if (value != null) {
      array.fillInSteps(0, 0, value, length, context);
    }
    return array;
  }

  public static Object createFromData(
      int offset, int length, Context context, int type, int width, int data) {
    int start =
        context.segments.dataStart(data, Integer.toUnsignedLong(offset), bytes(length, width));
    GcArray array = (GcArray) create(length, context, type, width);
    array.decode(0, context.segments.dataBytes(), start, length);
    return array;
  }

  public static Object createFromElements(
      int offset, int length, Context context, int type, int element) {
    @Nullable Object[] source = context.segments.elements(element, offset, length);
    GcArray array = (GcArray) create(length, context, type, 0);
    System.arraycopy(source, offset, array.refs(), 0, length);
    return array;
  }

  /** The JVM's own test of null would do, but in hot code its exception has no trace. */
  private static GcArray of(@Nullable Object array) {
    return (GcArray) RefOps.nonNull(array);
  }

  public static int length(Object array) {
    return of(array).length;
  }

  /** Sign-extended. */
  public static int get8(Object array, int index) {
    byte[] data = (byte[]) of(array).data;
    return data[checked(index, data.length)];
  }

  /** Sign-extended. */
  public static int get16(Object array, int index) {
    short[] data = (short[]) of(array).data;
    return data[checked(index, data.length)];
  }

  public static int get32(Object array, int index) {
    int[] data = (int[]) of(array).data;
    return data[checked(index, data.length)];
  }

  public static long get64(Object array, int index) {
    long[] data = (long[]) of(array).data;
    return data[checked(index, data.length)];
  }

  /** The low (0) or high (1) half of a v128. */
  public static long get128(Object array, int index, int half) {
    GcArray source = of(array);
    return ((long[]) source.data)[2 * checked(index, source.length) + half];
  }

  public static @Nullable Object getRef(Object array, int index) {
    @Nullable Object[] data = of(array).refs();
    return data[checked(index, data.length)];
  }

  public static void set8(Object array, int index, int value) {
    byte[] data = (byte[]) of(array).data;
    data[checked(index, data.length)] = (byte) value;
  }

  public static void set16(Object array, int index, int value) {
    short[] data = (short[]) of(array).data;
    data[checked(index, data.length)] = (short) value;
  }

  public static void set32(Object array, int index, int value) {
    int[] data = (int[]) of(array).data;
    data[checked(index, data.length)] = value;
  }

  public static void set64(Object array, int index, long value) {
    long[] data = (long[]) of(array).data;
    data[checked(index, data.length)] = value;
  }

  public static void set128(Object array, int index, long low, long high) {
    GcArray target = of(array);
    long[] data = (long[]) target.data;
    data[2 * checked(index, target.length)] = low;
    data[2 * index + 1] = high;
  }

  public static void setRef(Object array, int index, @Nullable Object value) {
    @Nullable Object[] data = of(array).refs();
    data[checked(index, data.length)] = value;
  }

  public static void fillNumbers(Object array, int index, long value, int count, Context context) {
    range(array, index, count, context).fillInSteps(index, value, null, count, context);
  }

  public static void fillVectors(
      Object array, int index, long low, long high, int count, Context context) {
    range(array, index, count, context);
    for (int i = 0; i < count; i++) {
      set128(array, index + i, low, high);
      if (i % STEP == STEP - 1) {
        context.poll();
      }
    }
  }

  public static void fillRefs(
      Object array, int index, @Nullable Object value, int count, Context context) {
    range(array, index, count, context).fillInSteps(index, 0, value, count, context);
  }

  public static void copy(
      Object target, int to, @Nullable Object source, int from, int count, Context context) {
    if (!(source instanceof GcArray origin)) {
      throw Traps.nullReference();
    }
    GcArray destination = range(target, to, count, context);
    origin.check(from, count);
    int scale = origin.width == 16 ? 2 : 1;
    for (int done = 0; done < count; done += STEP) {
      int step = Math.min(STEP, count - done);
      int start = to > from ? count - done - step : done;
      System.arraycopy(
          origin.data,
          (from + start) * scale,
          destination.data,
          (to + start) * scale,
          step * scale);
      if (step == STEP) {
        context.poll();
      }
    }
  }

  public static void initData(
      Object array, int index, int offset, int count, Context context, int data) {
    GcArray target = range(array, index, count, context);
    int start =
        context.segments.dataStart(
            data, Integer.toUnsignedLong(offset), bytes(count, target.width));
    target.decode(index, context.segments.dataBytes(), start, count);
  }

  public static void initElements(
      Object array, int index, int offset, int count, Context context, int element) {
    GcArray target = range(array, index, count, context);
    System.arraycopy(
        context.segments.elements(element, offset, count), offset, target.refs(), index, count);
  }

  @Nullable Object[] refs() {
    return (@Nullable Object[]) data;
  }

  /** Reads {@code count} little-endian elements into this array. */
  void decode(int index, byte[] source, int start, int count) {
    if (data instanceof byte[] bytes) {
      System.arraycopy(source, start, bytes, index, count);
    } else if (data instanceof short[] shorts) {
      for (int i = 0; i < count; i++) {
        shorts[index + i] = (short) LinearMemory.SHORTS.get(source, start + 2 * i);
      }
    } else if (data instanceof int[] ints) {
      for (int i = 0; i < count; i++) {
        ints[index + i] = (int) LinearMemory.INTS.get(source, start + 4 * i);
      }
    } else {
      int scale = width / 8;
      for (int i = 0; i < count * scale; i++) {
        ((long[]) data)[index * scale + i] = (long) LinearMemory.LONGS.get(source, start + 8 * i);
      }
    }
  }

  /** The elements of a numeric array, as {@link #decode} reads them. */
  byte[] encode() {
    ByteBuffer out = ByteBuffer.allocate(length * width).order(ByteOrder.LITTLE_ENDIAN);
    switch (width) {
      case 1 -> out.put((byte[]) data);
      case 2 -> out.asShortBuffer().put((short[]) data);
      case 4 -> out.asIntBuffer().put((int[]) data);
      default -> out.asLongBuffer().put((long[]) data);
    }
    byte[] bytes = new byte[length * width];
    out.get(0, bytes);
    return bytes;
  }

  private void fillInSteps(
      int index, long number, @Nullable Object reference, int count, Context context) {
    for (int done = 0; done < count; done += STEP) {
      int step = Math.min(STEP, count - done);
      if (width == 0) {
        Arrays.fill(refs(), index + done, index + done + step, reference);
      } else {
        fillNumbers(index + done, number, step);
      }
      if (step == STEP) {
        context.poll();
      }
    }
  }

  void fillNumbers(int index, long value, int count) {
    switch (width) {
      case 1 -> Arrays.fill((byte[]) data, index, index + count, (byte) value);
      case 2 -> Arrays.fill((short[]) data, index, index + count, (short) value);
      case 4 -> Arrays.fill((int[]) data, index, index + count, (int) value);
      default -> Arrays.fill((long[]) data, index, index + count, value);
    }
  }

  /** Checks a range, and charges for working on it. */
  private static GcArray range(Object array, int index, int count, Context context) {
    GcArray target = of(array);
    target.check(index, count);
    context.chargeBytes(bytes(count, target.width));
    return target;
  }

  private void check(int index, int count) {
    if (!Traps.fits(index, count, length)) {
      throw Traps.arrayOutOfBounds();
    }
  }

  private static int checked(int index, int length) {
    if (index < 0 || index >= length) {
      throw Traps.arrayOutOfBounds();
    }
    return index;
  }

  private static long bytes(int count, int width) {
    return Integer.toUnsignedLong(count) * (width == 0 ? 4 : width);
  }
}
