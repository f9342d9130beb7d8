package dev.cairn.wasm.runtime;

import dev.cairn.core.internal.Priming;
import dev.cairn.wasm.Trap;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The atomic instructions, all sequentially consistent. Operands come first, zero-extended to long;
 * then the context, the memory's index and the width in bytes. Results are zero-extended too.
 *
 * <p>The JVM has no atomic access narrower than an int, so those work on the enclosing one. A
 * memory that is not shared has one thread, and plain accesses do.
 */
public final class Atomics {
  private static final VarHandle INTS =
      MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final int ADD = 0;
  private static final int AND = 1;
  private static final int OR = 2;
  private static final int XOR = 3;
  private static final int EXCHANGE = 4;

  private static volatile boolean primed;

  private Atomics() {}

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

  public static void fence() {
    VarHandle.fullFence();
  }

  public static long load(long address, Context context, int memory, int width) {
    LinearMemory target = checked(address, context, memory, width);
    return target instanceof SharedMemory shared
        ? get(shared.buffer(address), shared.offset(address), width)
        : plainLoad(target, address, width);
  }

  public static void store(long address, long value, Context context, int memory, int width) {
    LinearMemory target = checked(address, context, memory, width);
    if (target instanceof SharedMemory shared) {
      set(shared.buffer(address), shared.offset(address), width, value);
    } else {
      plainStore(target, address, width, value);
    }
  }

  public static long add(long address, long operand, Context context, int memory, int width) {
    return update(checked(address, context, memory, width), address, width, ADD, operand);
  }

  public static long sub(long address, long operand, Context context, int memory, int width) {
    return update(checked(address, context, memory, width), address, width, ADD, -operand);
  }

  public static long and(long address, long operand, Context context, int memory, int width) {
    return update(checked(address, context, memory, width), address, width, AND, operand);
  }

  public static long or(long address, long operand, Context context, int memory, int width) {
    return update(checked(address, context, memory, width), address, width, OR, operand);
  }

  public static long xor(long address, long operand, Context context, int memory, int width) {
    return update(checked(address, context, memory, width), address, width, XOR, operand);
  }

  public static long exchange(long address, long operand, Context context, int memory, int width) {
    return update(checked(address, context, memory, width), address, width, EXCHANGE, operand);
  }

  public static long compareExchange(
      long address, long expected, long value, Context context, int memory, int width) {
    LinearMemory target = checked(address, context, memory, width);
    long wanted = expected & mask(width);
    if (target instanceof SharedMemory shared) {
      return compareAndExchange(
          shared.buffer(address), shared.offset(address), width, wanted, value);
    }
    long found = plainLoad(target, address, width);
    if (found == wanted) {
      plainStore(target, address, width, value);
    }
    return found;
  }

  /** {@code memory.atomic.wait32} and {@code wait64}. A negative timeout never ends. */
  public static long await(
      long address, long expected, long nanos, Context context, int memory, int width) {
    if (!(checked(address, context, memory, width) instanceof SharedMemory shared)) {
      throw new Trap(Trap.Kind.WAIT_ON_UNSHARED_MEMORY);
    }
    return shared.waiters.await(shared, address, width, expected, nanos, context);
  }

  /** {@code memory.atomic.notify}. */
  public static long wake(long address, long count, Context context, int memory, int width) {
    return checked(address, context, memory, width) instanceof SharedMemory shared
        ? shared.waiters.wake(address, count)
        : 0;
  }

  private static LinearMemory checked(long address, Context context, int memory, int width) {
    LinearMemory target = context.memories[memory];
    // A 64-bit address that overflowed is negative, and its low bits mean nothing.
    if ((address & (width - 1)) != 0 && address >= 0) {
      throw new Trap(Trap.Kind.UNALIGNED_ATOMIC, width + " bytes at " + address);
    }
    target.check(address, width);
    return target;
  }

  private static long mask(int width) {
    return -1L >>> (Long.SIZE - Byte.SIZE * width);
  }

  private static long apply(int operation, long old, long operand) {
    return switch (operation) {
      case ADD -> old + operand;
      case AND -> old & operand;
      case OR -> old | operand;
      case XOR -> old ^ operand;
      default -> operand;
    };
  }

  private static long update(
      LinearMemory target, long address, int width, int operation, long operand) {
    if (target instanceof SharedMemory shared) {
      return update(shared.buffer(address), shared.offset(address), width, operation, operand);
    }
    long old = plainLoad(target, address, width);
    plainStore(target, address, width, apply(operation, old, operand));
    return old;
  }

  private static long update(ByteBuffer buffer, int at, int width, int operation, long operand) {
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

  private static void set(ByteBuffer buffer, int at, int width, long value) {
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

  private static long compareAndExchange(
      ByteBuffer buffer, int at, int width, long expected, long value) {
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

  private static long plainLoad(LinearMemory memory, long address, int width) {
    return switch (width) {
      case 1 -> Byte.toUnsignedLong(memory.load8(address));
      case 2 -> Short.toUnsignedLong(memory.load16(address));
      case 4 -> Integer.toUnsignedLong(memory.load32(address));
      default -> memory.load64(address);
    };
  }

  private static void plainStore(LinearMemory memory, long address, int width, long value) {
    switch (width) {
      case 1 -> memory.store8(address, (int) value);
      case 2 -> memory.store16(address, (int) value);
      case 4 -> memory.store32(address, (int) value);
      default -> memory.store64(address, value);
    }
  }
}
