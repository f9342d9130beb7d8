package dev.cairn.wasm.runtime;

import dev.cairn.core.MemoryLimitException;
import dev.cairn.wasm.Trap;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * A linear memory. Every access is checked. Addresses and lengths are unsigned, so a negative one
 * is out of bounds.
 */
public abstract sealed class LinearMemory extends External
    permits ArrayMemory, PagedMemory, SharedMemory {
  public static final int PAGE_BITS = 16;
  public static final int PAGE_BYTES = 1 << PAGE_BITS;

  /** Stands for a maximum that was not declared. */
  public static final long NO_MAXIMUM = -1;

  public static final VarHandle SHORTS = view(short[].class);
  public static final VarHandle INTS = view(int[].class);
  public static final VarHandle LONGS = view(long[].class);

  private static final long ADDRESSABLE_PAGES_32 = 1 << 16;

  public final boolean is64;
  public final long declaredMaximum;
  private final Quota quota;

  /** Whether another instance has code that works on this memory. */
  boolean imported;

  /** The size in bytes. */
  long size;

  LinearMemory(boolean is64, long declaredMaximum, Quota quota) {
    this.is64 = is64;
    this.declaredMaximum = declaredMaximum;
    this.quota = quota;
  }

  /** A zeroed memory of {@code pages} pages. */
  public static LinearMemory create(
      boolean is64, long pages, long maximum, Quota quota, boolean paged) {
    LinearMemory memory =
        paged ? new PagedMemory(is64, maximum, quota) : new ArrayMemory(is64, maximum, quota);
    if (memory.grow(pages) < 0) {
      throw memory.refusal(pages);
    }
    return memory;
  }

  /**
   * Whether a memory needs paging: it starts past one array's size, or was allowed to get there.
   */
  public static boolean needsPaging(long minimum, long maximum, long allowedBytes) {
    boolean mayBeLarge = maximum < 0 || maximum > ArrayMemory.MAX_PAGES;
    return minimum > ArrayMemory.MAX_PAGES
        || (mayBeLarge && allowedBytes >> PAGE_BITS > ArrayMemory.MAX_PAGES);
  }

  /** The sum of a 64-bit base and offset, or an address out of bounds if it overflows. */
  public static long address(long base, long offset) {
    long sum = base + offset;
    return (base | offset | sum) < 0 ? -1 : sum;
  }

  public final boolean isShared() {
    return this instanceof SharedMemory;
  }

  /** Whether it lies in several parts, so that compiled code must reach it by these methods. */
  public final boolean isPaged() {
    return this instanceof SharedMemory shared ? shared.inChunks : this instanceof PagedMemory;
  }

  public final long size() {
    return this instanceof SharedMemory shared ? shared.publishedSize : size;
  }

  public final long pages() {
    return size() >> PAGE_BITS;
  }

  /** Adds zeroed pages. Returns the old count of pages, or -1 if the memory cannot grow so far. */
  public final long grow(long delta) {
    // Threads may race to grow a shared memory, or several memories of one quota.
    synchronized (quota) {
      return growAlone(delta);
    }
  }

  private long growAlone(long delta) {
    long old = pages();
    if (!mayGrow(delta)) {
      return -1;
    }
    if (delta > 0) {
      if (!extend((int) (old + delta), (int) ceiling())) {
        return -1;
      }
      quota.use(delta << PAGE_BITS);
    }
    return old;
  }

  /** Whether its maximum and its limit allow more pages. The heap may still have no room. */
  final boolean mayGrow(long delta) {
    return delta >= 0 && delta <= ceiling() - pages();
  }

  /** Says why growing by {@code delta} pages failed. */
  public final MemoryLimitException refusal(long delta) {
    String wanted = "a memory of " + Long.toUnsignedString(pages() + delta) + " pages of 64 KiB ";
    if (delta > quota.left() >> PAGE_BITS) {
      return new MemoryLimitException(wanted + "is past the limit of " + quota.limit() + " bytes");
    }
    if (!mayGrow(delta)) {
      return new MemoryLimitException(wanted + "is past its maximum of " + ceiling() + " pages");
    }
    return new MemoryLimitException(wanted + "does not fit in the JVM's heap");
  }

  private long ceiling() {
    long ceiling = Math.min(mostPages(), pages() + (quota.left() >> PAGE_BITS));
    if (!is64) {
      ceiling = Math.min(ceiling, ADDRESSABLE_PAGES_32);
    }
    return declaredMaximum < 0 ? ceiling : Math.min(ceiling, declaredMaximum);
  }

  /** Replaces the size and the whole content. */
  final void restore(MemoryImage image) {
    long before = size;
    if (image.pageCount() > ceiling()) {
      throw refusal(image.pageCount() - pages());
    }
    try {
      replace(image);
    } finally {
      quota.use(size - before);
    }
  }

  /** Lets go of the content. Every later access is out of bounds. */
  final void release() {
    restore(MemoryImage.EMPTY);
  }

  public final void check(long address, long length) {
    if (!Traps.fits(address, length, size)) {
      throw outOfBounds(address, length);
    }
  }

  private Trap outOfBounds(long address, long length) {
    String range = Long.toUnsignedString(length) + " bytes at " + Long.toUnsignedString(address);
    return new Trap(Trap.Kind.MEMORY_OUT_OF_BOUNDS, range + ", but the size is " + size);
  }

  public abstract byte load8(long address);

  public abstract short load16(long address);

  public abstract int load32(long address);

  public abstract long load64(long address);

  public abstract void store8(long address, int value);

  public abstract void store16(long address, int value);

  public abstract void store32(long address, int value);

  public abstract void store64(long address, long value);

  public abstract void read(long address, byte[] target, int offset, int length);

  public abstract void write(long address, byte[] source, int offset, int length);

  public abstract void fill(long address, int value, long length);

  /** Copies as if through a buffer, so the ranges may overlap. */
  abstract void copyFrom(long address, LinearMemory source, long sourceAddress, int length);

  /** Whether a page is known to be zero without reading it. */
  abstract boolean isUntouched(int page);

  abstract int mostPages();

  /** Sets a larger size, or returns false if the heap has no room. */
  abstract boolean extend(int pages, int ceiling);

  abstract void replace(MemoryImage image);

  private static VarHandle view(Class<?> arrayType) {
    return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.LITTLE_ENDIAN);
  }
}
