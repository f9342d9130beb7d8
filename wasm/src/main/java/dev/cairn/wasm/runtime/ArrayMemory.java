package dev.cairn.wasm.runtime;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A memory below 2 GiB in one array. The array's spare capacity is always zero. */
public final class ArrayMemory extends LinearMemory {
  static final int MAX_PAGES = Integer.MAX_VALUE >> PAGE_BITS;

  /**
   * Below this, fewer copies matter more than the spare capacity: fresh pages are slow to touch.
   */
  private static final int DOUBLING_PAGES = 1024;

  private static final byte[] EMPTY = new byte[0];

  private byte[] bytes = EMPTY;

  /** Weak, so that a memory which the host shares does not keep its users alive. */
  private final List<WeakReference<Context>> mirrors = new ArrayList<>(1);

  private int pruneAt = 16;

  /**
   * The size that an importer's code may take for granted, though a reset has shrunk the memory
   * since. Below it the array has no spare capacity, so the JVM's own check guards the end.
   */
  private int promisedPages;

  /** Whether some code takes the array's length for the size. */
  boolean isExact;

  ArrayMemory(boolean is64, long declaredMaximum, Quota quota) {
    super(is64, declaredMaximum, quota);
  }

  /** Keeps {@link Context#bytes} and {@link Context#size} up to date from now on. */
  synchronized void mirrorIn(Context context) {
    if (context.layout.keepsArrayExact) {
      dropSpareCapacity();
    }
    if (mirrors.size() >= pruneAt) {
      mirrors.removeIf(mirror -> mirror.refersTo(null));
      pruneAt = 2 * mirrors.size() + 16;
    }
    mirrors.add(new WeakReference<>(context));
    context.bytes = bytes;
    context.size = (int) size;
  }

  private void dropSpareCapacity() {
    try {
      publish(bytes.length == size ? bytes : Arrays.copyOf(bytes, (int) size), (int) pages());
    } catch (OutOfMemoryError e) {
      throw refusal(0);
    }
    isExact = true;
  }

  private synchronized void publish(byte[] content, int pages) {
    bytes = content;
    size = (long) pages << PAGE_BITS;
    for (int i = 0; i < mirrors.size(); i++) {
      Context context = mirrors.get(i).get();
      if (context != null) {
        context.bytes = content;
        context.size = (int) size;
      }
    }
  }

  @Override
  int mostPages() {
    return MAX_PAGES;
  }

  @Override
  boolean extend(int pages, int ceiling) {
    int capacity = bytes.length >> PAGE_BITS;
    if (pages <= capacity) {
      publish(bytes, pages);
      return true;
    }
    int roomy = isExact || pages < promisedPages ? pages : ceiling;
    // Growing in proportion keeps the total copying linear. In a tight heap, settle for less.
    int ample = capacity + (capacity < DOUBLING_PAGES ? capacity : capacity / 2);
    for (int spare = Math.max(0, Math.min(roomy, ample) - pages); ; spare /= 4) {
      try {
        publish(LargeAllocations.longerCopy(bytes, (pages + spare) << PAGE_BITS), pages);
        return true;
      } catch (OutOfMemoryError e) {
        if (spare == 0) {
          return false;
        }
      }
    }
  }

  @Override
  void replace(MemoryImage image) {
    int pages = image.pageCount();
    int length = pages << PAGE_BITS;
    if (imported && pages < pages()) {
      promisedPages = Math.max(promisedPages, (int) pages());
    }
    int longest =
        isExact || pages < promisedPages
            ? length
            : (int) Math.min(4L * length + 3, Integer.MAX_VALUE);
    boolean reuse = length <= bytes.length && bytes.length <= longest;
    byte[] content;
    try {
      content = reuse ? bytes : new byte[length];
    } catch (OutOfMemoryError e) {
      throw refusal(pages - pages());
    }
    int dirtyPages = reuse ? (int) pages() : 0;
    for (int page = 0; page < Math.max(pages, dirtyPages); page++) {
      byte[] saved = page < pages ? image.page(page) : MemoryImage.ZERO_PAGE;
      if (saved != MemoryImage.ZERO_PAGE || page < dirtyPages) {
        System.arraycopy(saved, 0, content, page << PAGE_BITS, PAGE_BYTES);
      }
    }
    publish(content, pages);
  }

  @Override
  boolean isUntouched(int page) {
    return false;
  }

  private int index(long address, long length) {
    check(address, length);
    return (int) address;
  }

  @Override
  public byte load8(long address) {
    return bytes[index(address, 1)];
  }

  @Override
  public short load16(long address) {
    return (short) SHORTS.get(bytes, index(address, 2));
  }

  @Override
  public int load32(long address) {
    return (int) INTS.get(bytes, index(address, 4));
  }

  @Override
  public long load64(long address) {
    return (long) LONGS.get(bytes, index(address, 8));
  }

  @Override
  public void store8(long address, int value) {
    bytes[index(address, 1)] = (byte) value;
  }

  @Override
  public void store16(long address, int value) {
    SHORTS.set(bytes, index(address, 2), (short) value);
  }

  @Override
  public void store32(long address, int value) {
    INTS.set(bytes, index(address, 4), value);
  }

  @Override
  public void store64(long address, long value) {
    LONGS.set(bytes, index(address, 8), value);
  }

  @Override
  public void read(long address, byte[] target, int offset, int length) {
    System.arraycopy(bytes, index(address, length), target, offset, length);
  }

  @Override
  public void write(long address, byte[] source, int offset, int length) {
    System.arraycopy(source, offset, bytes, index(address, length), length);
  }

  @Override
  public void fill(long address, int value, long length) {
    int start = index(address, length);
    Arrays.fill(bytes, start, start + (int) length, (byte) value);
  }

  @Override
  void copyFrom(long address, LinearMemory source, long sourceAddress, int length) {
    source.read(sourceAddress, bytes, index(address, length), length);
  }
}
