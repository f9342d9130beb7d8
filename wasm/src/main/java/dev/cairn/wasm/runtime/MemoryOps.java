package dev.cairn.wasm.runtime;

import java.util.Arrays;

/**
 * The memory instructions other than loads and stores. Operands come first, in the instruction's
 * order and zero-extended to long; the context and the immediates follow.
 */
public final class MemoryOps {
  /** Large operations go in steps of this many bytes, so that a limit can stop them. */
  private static final int STEP = 1 << 20;

  private MemoryOps() {}

  public static long size(Context context, int memory) {
    return context.memories[memory].pages();
  }

  public static long grow(long pages, Context context, int memory) {
    LinearMemory target = context.memories[memory];
    if (pages == 0 || !target.mayGrow(pages)) {
      return target.grow(pages);
    }
    long old = target.grow(pages);
    // A heap with no room says so only after a full collection, so the attempt costs all it asked.
    // So does the growth of an exact array, which is always a copy.
    boolean isCheap = old >= 0 && !(target instanceof ArrayMemory array && array.isExact);
    context.charge(isCheap ? pages : (target.pages() + pages) * (LinearMemory.PAGE_BYTES >> 4));
    // Even one page may have moved the whole memory.
    context.poll();
    return old;
  }

  public static void fill(long address, int value, long length, Context context, int memory) {
    if (memory == 0 && isBriefInBuffer(address, address, length, context)) {
      context.chargeBytes(length);
      SharedBulk.fill(context.buffer, (int) address, (int) length, (byte) value);
    } else {
      fillInSteps(address, value, length, context, memory);
    }
  }

  /** Whether memory 0 is shared, and both ranges are short and lie in its first buffer. */
  private static boolean isBriefInBuffer(long first, long second, long length, Context context) {
    return context.buffer != null
        && (first | second | length) >= 0
        && length <= STEP
        && Math.max(first, second) <= context.buffer.limit() - length;
  }

  private static void fillInSteps(
      long address, int value, long length, Context context, int memory) {
    LinearMemory target = context.memories[memory];
    target.check(address, length);
    for (long done = 0; done < length; done += STEP) {
      long step = Math.min(STEP, length - done);
      context.chargeBytes(step);
      target.fill(address + done, value, step);
    }
  }

  /** {@code memory.fill} for a 32-bit memory 0 that is mirrored in the context. */
  public static void fill0(int address, int value, int length, Context context) {
    if ((address | length) >= 0 && length <= STEP && address <= context.size - length) {
      context.chargeBytes(length);
      Arrays.fill(context.bytes, address, address + length, (byte) value);
    } else {
      fill(Integer.toUnsignedLong(address), value, Integer.toUnsignedLong(length), context, 0);
    }
  }

  public static void copy(
      long to, long from, long length, Context context, int targetMemory, int sourceMemory) {
    if ((targetMemory | sourceMemory) == 0 && isBriefInBuffer(to, from, length, context)) {
      context.chargeBytes(length);
      SharedBulk.copy(context.buffer, (int) to, (int) from, (int) length);
    } else {
      copyInSteps(to, from, length, context, targetMemory, sourceMemory);
    }
  }

  private static void copyInSteps(
      long to, long from, long length, Context context, int targetMemory, int sourceMemory) {
    LinearMemory target = context.memories[targetMemory];
    LinearMemory source = context.memories[sourceMemory];
    target.check(to, length);
    source.check(from, length);
    for (long done = 0; done < length; done += STEP) {
      int step = (int) Math.min(STEP, length - done);
      long start = to > from ? length - done - step : done;
      context.chargeBytes(step);
      target.copyFrom(to + start, source, from + start, step);
    }
  }

  /** {@code memory.copy} within a 32-bit memory 0 that is mirrored in the context. */
  public static void copy0(int to, int from, int length, Context context) {
    if ((to | from | length) >= 0
        && length <= STEP
        && Math.max(to, from) <= context.size - length) {
      context.chargeBytes(length);
      System.arraycopy(context.bytes, from, context.bytes, to, length);
    } else {
      long count = Integer.toUnsignedLong(length);
      copy(Integer.toUnsignedLong(to), Integer.toUnsignedLong(from), count, context, 0, 0);
    }
  }

  public static void init(long to, long from, long length, Context context, int memory, int data) {
    LinearMemory target = context.memories[memory];
    int start = context.segments.dataStart(data, from, length);
    target.check(to, length);
    for (long done = 0; done < length; done += STEP) {
      int step = (int) Math.min(STEP, length - done);
      context.chargeBytes(step);
      target.write(to + done, context.segments.dataBytes(), start + (int) done, step);
    }
  }

  public static void dropData(Context context, int data) {
    context.segments.droppedData[data] = true;
  }
}
