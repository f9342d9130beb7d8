package dev.cairn.wasm.runtime;

import dev.cairn.wasm.Trap;
import java.lang.invoke.VarHandle;

/**
 * The atomic instructions, all sequentially consistent. Operands come first, zero-extended to long;
 * then the context, the memory's index and the width in bytes. Results are zero-extended too.
 *
 * <p>A memory that is not shared has one thread, so plain accesses do. This class must have no
 * initialiser, since nothing primes it for such a memory.
 */
public final class Atomics {
  static final int ADD = 0;
  static final int AND = 1;
  static final int OR = 2;
  static final int XOR = 3;
  static final int EXCHANGE = 4;

  private Atomics() {}

  public static void fence() {
    VarHandle.fullFence();
  }

  public static long load(long address, Context context, int memory, int width) {
    LinearMemory target = checked(address, context, memory, width);
    return target instanceof SharedMemory shared
        ? BufferAtomics.get(shared.buffer(address), shared.offset(address), width)
        : plainLoad(target, address, width);
  }

  public static void store(long address, long value, Context context, int memory, int width) {
    LinearMemory target = checked(address, context, memory, width);
    if (target instanceof SharedMemory shared) {
      BufferAtomics.set(shared.buffer(address), shared.offset(address), width, value);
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
      return BufferAtomics.compareAndExchange(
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

  static long mask(int width) {
    return -1L >>> (Long.SIZE - Byte.SIZE * width);
  }

  static long apply(int operation, long old, long operand) {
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
      return BufferAtomics.update(
          shared.buffer(address), shared.offset(address), width, operation, operand);
    }
    long old = plainLoad(target, address, width);
    plainStore(target, address, width, apply(operation, old, operand));
    return old;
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
