package dev.cairn.wasm.runtime;

import java.lang.invoke.VarHandle;
import java.util.Objects;

/**
 * Loads and stores on the array of memory 0, for code that does not write them in place. The forms
 * with a base and an offset check the memory's size; the others take an address known to be within
 * it. Narrow loads extend the sign.
 *
 * <p>The local variables are deliberate. HotSpot's first compiler does not inline a method that
 * needs so many slots, and copying a {@code VarHandle}'s code to every access quadruples its work.
 * The second compiler inlines these methods all the same.
 */
public final class Access {
  private Access() {}

  public static int load8(int address, Context context) {
    return context.bytes[address];
  }

  public static void store8(int address, int value, Context context) {
    context.bytes[address] = (byte) value;
  }

  public static int load8(int base, int offset, Context context) {
    return context.bytes[Objects.checkIndex(base, context.size - offset) + offset];
  }

  public static void store8(int base, int value, int offset, Context context) {
    context.bytes[Objects.checkIndex(base, context.size - offset) + offset] = (byte) value;
  }

  public static int load16(int address, Context context) {
    VarHandle view = LinearMemory.SHORTS;
    byte[] bytes = context.bytes;
    return (short) view.get(bytes, address);
  }

  public static void store16(int address, int value, Context context) {
    VarHandle view = LinearMemory.SHORTS;
    byte[] bytes = context.bytes;
    view.set(bytes, address, (short) value);
  }

  public static int load16(int base, int offset, Context context) {
    return (short)
        LinearMemory.SHORTS.get(
            context.bytes, Objects.checkIndex(base, context.size - offset - 1) + offset);
  }

  public static void store16(int base, int value, int offset, Context context) {
    LinearMemory.SHORTS.set(
        context.bytes, Objects.checkIndex(base, context.size - offset - 1) + offset, (short) value);
  }

  public static int load32(int address, Context context) {
    VarHandle view = LinearMemory.INTS;
    byte[] bytes = context.bytes;
    return (int) view.get(bytes, address);
  }

  public static void store32(int address, int value, Context context) {
    VarHandle view = LinearMemory.INTS;
    byte[] bytes = context.bytes;
    view.set(bytes, address, value);
  }

  public static int load32(int base, int offset, Context context) {
    return (int)
        LinearMemory.INTS.get(
            context.bytes, Objects.checkIndex(base, context.size - offset - 3) + offset);
  }

  public static void store32(int base, int value, int offset, Context context) {
    LinearMemory.INTS.set(
        context.bytes, Objects.checkIndex(base, context.size - offset - 3) + offset, value);
  }

  public static long load64(int address, Context context) {
    VarHandle view = LinearMemory.LONGS;
    byte[] bytes = context.bytes;
    return (long) view.get(bytes, address);
  }

  public static void store64(int address, long value, Context context) {
    VarHandle view = LinearMemory.LONGS;
    byte[] bytes = context.bytes;
    view.set(bytes, address, value);
  }

  public static long load64(int base, int offset, Context context) {
    return (long)
        LinearMemory.LONGS.get(
            context.bytes, Objects.checkIndex(base, context.size - offset - 7) + offset);
  }

  public static void store64(int base, long value, int offset, Context context) {
    LinearMemory.LONGS.set(
        context.bytes, Objects.checkIndex(base, context.size - offset - 7) + offset, value);
  }
}
