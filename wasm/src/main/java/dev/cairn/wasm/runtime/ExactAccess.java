package dev.cairn.wasm.runtime;

import java.lang.invoke.VarHandle;
import java.util.Objects;

/**
 * As {@link Access}, for an array that is as long as its memory. The JVM's check then guards the
 * end. What is left is a base of 2^31 or more, which an offset could wrap to a small index.
 *
 * <p>C2 makes one check of a byte's two. The explicit one always throws with a stack trace.
 */
public final class ExactAccess {
  private ExactAccess() {}

  public static int load8(int base, int offset, Context context) {
    if (base < 0) {
      throw Traps.outOfBounds();
    }
    return context.bytes[Objects.checkIndex(base + offset, context.bytes.length)];
  }

  public static void store8(int base, int value, int offset, Context context) {
    if (base < 0) {
      throw Traps.outOfBounds();
    }
    context.bytes[Objects.checkIndex(base + offset, context.bytes.length)] = (byte) value;
  }

  public static int load16(int base, int offset, Context context) {
    if (base < 0) {
      throw Traps.outOfBounds();
    }
    VarHandle view = LinearMemory.SHORTS;
    return (short) view.get(context.bytes, base + offset);
  }

  public static void store16(int base, int value, int offset, Context context) {
    if (base < 0) {
      throw Traps.outOfBounds();
    }
    VarHandle view = LinearMemory.SHORTS;
    view.set(context.bytes, base + offset, (short) value);
  }

  public static int load32(int base, int offset, Context context) {
    if (base < 0) {
      throw Traps.outOfBounds();
    }
    VarHandle view = LinearMemory.INTS;
    return (int) view.get(context.bytes, base + offset);
  }

  public static void store32(int base, int value, int offset, Context context) {
    if (base < 0) {
      throw Traps.outOfBounds();
    }
    VarHandle view = LinearMemory.INTS;
    view.set(context.bytes, base + offset, value);
  }

  public static long load64(int base, int offset, Context context) {
    if (base < 0) {
      throw Traps.outOfBounds();
    }
    VarHandle view = LinearMemory.LONGS;
    return (long) view.get(context.bytes, base + offset);
  }

  public static void store64(int base, long value, int offset, Context context) {
    if (base < 0) {
      throw Traps.outOfBounds();
    }
    VarHandle view = LinearMemory.LONGS;
    view.set(context.bytes, base + offset, value);
  }
}
