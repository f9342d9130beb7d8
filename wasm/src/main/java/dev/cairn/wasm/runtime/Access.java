package dev.cairn.wasm.runtime;

import java.lang.invoke.VarHandle;

/**
 * Loads and stores on the array of memory 0, for code that does not write them in place. The forms
 * with a base and an offset check the memory's size, and those with an extent check that many bytes
 * from the base. The others take an address known to be in bounds. Narrow loads extend the sign.
 *
 * <p>Their form is deliberate. HotSpot's first compiler does not inline a method that needs so many
 * slots, and copying a {@code VarHandle}'s code to every access quadruples its work. The second
 * inlines them wherever they have run, because none is above 35 bytes. The check is one sum and one
 * branch, where {@code Objects.checkIndex} takes two branches.
 */
public final class Access {
  private Access() {}

  /** Returns the base if so many bytes from it are in bounds. No access need follow. */
  public static int within(int base, int extent, Context context) {
    if ((base & 0xFFFF_FFFFL) + extent > context.size) {
      throw Traps.outOfBounds();
    }
    return base;
  }

  public static int load8(int address, Context context) {
    return context.bytes[address];
  }

  public static int load8(int base, int offset, Context context) {
    return context.bytes[within(base, offset + 1, context) + offset];
  }

  public static int load8(int base, int offset, int extent, Context context) {
    return context.bytes[within(base, extent, context) + offset];
  }

  public static void store8(int address, int value, Context context) {
    context.bytes[address] = (byte) value;
  }

  public static void store8(int base, int value, int offset, Context context) {
    context.bytes[within(base, offset + 1, context) + offset] = (byte) value;
  }

  public static int load16(int address, Context context) {
    VarHandle view = LinearMemory.SHORTS;
    byte[] bytes = context.bytes;
    return (short) view.get(bytes, address);
  }

  public static int load16(int base, int offset, Context context) {
    VarHandle view = LinearMemory.SHORTS;
    return (short) view.get(context.bytes, within(base, offset + 2, context) + offset);
  }

  public static int load16(int base, int offset, int extent, Context context) {
    VarHandle view = LinearMemory.SHORTS;
    return (short) view.get(context.bytes, within(base, extent, context) + offset);
  }

  public static void store16(int address, int value, Context context) {
    VarHandle view = LinearMemory.SHORTS;
    byte[] bytes = context.bytes;
    view.set(bytes, address, (short) value);
  }

  public static void store16(int base, int value, int offset, Context context) {
    VarHandle view = LinearMemory.SHORTS;
    view.set(context.bytes, within(base, offset + 2, context) + offset, (short) value);
  }

  public static int load32(int address, Context context) {
    VarHandle view = LinearMemory.INTS;
    byte[] bytes = context.bytes;
    return (int) view.get(bytes, address);
  }

  public static int load32(int base, int offset, Context context) {
    VarHandle view = LinearMemory.INTS;
    return (int) view.get(context.bytes, within(base, offset + 4, context) + offset);
  }

  public static int load32(int base, int offset, int extent, Context context) {
    VarHandle view = LinearMemory.INTS;
    return (int) view.get(context.bytes, within(base, extent, context) + offset);
  }

  public static void store32(int address, int value, Context context) {
    VarHandle view = LinearMemory.INTS;
    byte[] bytes = context.bytes;
    view.set(bytes, address, value);
  }

  public static void store32(int base, int value, int offset, Context context) {
    VarHandle view = LinearMemory.INTS;
    view.set(context.bytes, within(base, offset + 4, context) + offset, value);
  }

  public static long load64(int address, Context context) {
    VarHandle view = LinearMemory.LONGS;
    byte[] bytes = context.bytes;
    return (long) view.get(bytes, address);
  }

  public static long load64(int base, int offset, Context context) {
    VarHandle view = LinearMemory.LONGS;
    return (long) view.get(context.bytes, within(base, offset + 8, context) + offset);
  }

  public static long load64(int base, int offset, int extent, Context context) {
    VarHandle view = LinearMemory.LONGS;
    return (long) view.get(context.bytes, within(base, extent, context) + offset);
  }

  public static void store64(int address, long value, Context context) {
    VarHandle view = LinearMemory.LONGS;
    byte[] bytes = context.bytes;
    view.set(bytes, address, value);
  }

  public static void store64(int base, long value, int offset, Context context) {
    VarHandle view = LinearMemory.LONGS;
    view.set(context.bytes, within(base, offset + 8, context) + offset, value);
  }
}
