package dev.cairn.wasm.runtime;

import static dev.cairn.wasm.runtime.Atomics.ADD;
import static dev.cairn.wasm.runtime.Atomics.EXCHANGE;
import static dev.cairn.wasm.runtime.Atomics.OR;
import static dev.cairn.wasm.runtime.Atomics.apply;
import static dev.cairn.wasm.runtime.Atomics.mask;

import dev.cairn.core.internal.Priming;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Atomic accesses to a buffer, at an index that is aligned and in bounds. The JVM has none narrower
 * than an int, so those work on the enclosing one.
 */
final class BufferAtomics {
  private static final VarHandle INTS =
      MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static volatile boolean primed;

  private BufferAtomics() {}

  /** Links every kind of access now, since a guest may first make one on a nearly full stack. */
  static void prime() {
    if (primed || Priming.isSkipped()) {
      return;
    }
    ByteBuffer buffer = Reservation.of(Long.BYTES).buffer;
    for (int width = 1; width <= Long.BYTES; width *= 2) {
      set(buffer, 0, width, 0);
      update(buffer, 0, width, ADD, 0);
      update(buffer, 0, width, EXCHANGE, 0);
      update(buffer, 0, width, OR, 0);
    }
    primed = true;
  }

  static long update(ByteBuffer buffer, int at, int width, int operation, long operand) {
    if (width == Integer.BYTES && operation == ADD) {
      return Integer.toUnsignedLong((int) INTS.getAndAdd(buffer, at, (int) operand));
    }
    if (width == Integer.BYTES && operation == EXCHANGE) {
      return Integer.toUnsignedLong((int) INTS.getAndSet(buffer, at, (int) operand));
    }
    if (width == Long.BYTES && operation == ADD) {
      return (long) LONGS.getAndAdd(buffer, at, operand);
    }
    for (long old = get(buffer, at, width); ; ) {
      long found = compareAndExchange(buffer, at, width, old, apply(operation, old, operand));
      if (found == old) {
        return old;
      }
      old = found;
    }
  }

  static long get(ByteBuffer buffer, int at, int width) {
    return width == Long.BYTES
        ? (long) LONGS.getVolatile(buffer, at)
        : ((int) INTS.getVolatile(buffer, at & ~3) >>> shift(at)) & mask(width);
  }

  static void set(ByteBuffer buffer, int at, int width, long value) {
    switch (width) {
      case Long.BYTES -> LONGS.setVolatile(buffer, at, value);
      case Integer.BYTES -> INTS.setVolatile(buffer, at, (int) value);
      default -> update(buffer, at, width, EXCHANGE, value);
    }
  }

  /** Where a narrow value starts in its int. */
  private static int shift(int at) {
    return Byte.SIZE * (at & 3);
  }

  static long compareAndExchange(ByteBuffer buffer, int at, int width, long expected, long value) {
    if (width == Long.BYTES) {
      return (long) LONGS.compareAndExchange(buffer, at, expected, value);
    }
    if (width == Integer.BYTES) {
      return Integer.toUnsignedLong(
          (int) INTS.compareAndExchange(buffer, at, (int) expected, (int) value));
    }
    int bits = (int) mask(width) << shift(at);
    while (true) {
      int word = (int) INTS.getVolatile(buffer, at & ~3);
      int found = (word & bits) >>> shift(at);
      int changed = (word & ~bits) | (((int) value << shift(at)) & bits);
      if (found != expected || INTS.compareAndSet(buffer, at & ~3, word, changed)) {
        return found;
      }
    }
  }
}
