package dev.cairn.wasm.runtime;

import java.util.Arrays;

/** A memory that may pass 2 GiB. A page takes heap only once it is written. */
public final class PagedMemory extends LinearMemory {
  /** 256 GiB, whose page table takes 16 MiB or more. */
  static final int MAX_PAGES = 1 << 22;

  private static final int OFFSET_MASK = PAGE_BYTES - 1;
  private static final byte[] UNTOUCHED = MemoryImage.ZERO_PAGE;

  private byte[][] table = new byte[0][];

  PagedMemory(boolean is64, long declaredMaximum, Quota quota) {
    super(is64, declaredMaximum, quota);
  }

  @Override
  int mostPages() {
    return MAX_PAGES;
  }

  @Override
  boolean extend(int pages, int ceiling) {
    int capacity = table.length;
    if (pages > capacity) {
      table = Arrays.copyOf(table, Math.max(pages, Math.min(ceiling, 2 * capacity)));
      Arrays.fill(table, capacity, table.length, UNTOUCHED);
    }
    size = (long) pages << PAGE_BITS;
    return true;
  }

  @Override
  void replace(MemoryImage image) {
    byte[][] content = new byte[image.pageCount()][];
    for (int page = 0; page < content.length; page++) {
      byte[] saved = image.page(page);
      content[page] = saved == UNTOUCHED ? UNTOUCHED : saved.clone();
    }
    table = content;
    size = (long) content.length << PAGE_BITS;
  }

  @Override
  boolean isUntouched(int page) {
    return table[page] == UNTOUCHED;
  }

  private byte[] readable(long address) {
    return table[(int) (address >> PAGE_BITS)];
  }

  private byte[] writable(long address) {
    byte[] page = readable(address);
    if (page == UNTOUCHED) {
      page = new byte[PAGE_BYTES];
      table[(int) (address >> PAGE_BITS)] = page;
    }
    return page;
  }

  private static int offset(long address) {
    return (int) address & OFFSET_MASK;
  }

  private boolean inOnePage(long address, int width) {
    check(address, width);
    return offset(address) <= PAGE_BYTES - width;
  }

  private long loadAcrossPages(long address, int width) {
    long value = 0;
    for (int i = width - 1; i >= 0; i--) {
      value = value << 8 | (load8(address + i) & 0xff);
    }
    return value;
  }

  private void storeAcrossPages(long address, int width, long value) {
    for (int i = 0; i < width; i++) {
      store8(address + i, (int) (value >> (8 * i)));
    }
  }

  @Override
  public byte load8(long address) {
    check(address, 1);
    return readable(address)[offset(address)];
  }

  @Override
  public short load16(long address) {
    return inOnePage(address, 2)
        ? (short) SHORTS.get(readable(address), offset(address))
        : (short) loadAcrossPages(address, 2);
  }

  @Override
  public int load32(long address) {
    return inOnePage(address, 4)
        ? (int) INTS.get(readable(address), offset(address))
        : (int) loadAcrossPages(address, 4);
  }

  @Override
  public long load64(long address) {
    return inOnePage(address, 8)
        ? (long) LONGS.get(readable(address), offset(address))
        : loadAcrossPages(address, 8);
  }

  @Override
  public void store8(long address, int value) {
    check(address, 1);
    writable(address)[offset(address)] = (byte) value;
  }

  @Override
  public void store16(long address, int value) {
    if (inOnePage(address, 2)) {
      SHORTS.set(writable(address), offset(address), (short) value);
    } else {
      storeAcrossPages(address, 2, value);
    }
  }

  @Override
  public void store32(long address, int value) {
    if (inOnePage(address, 4)) {
      INTS.set(writable(address), offset(address), value);
    } else {
      storeAcrossPages(address, 4, value);
    }
  }

  @Override
  public void store64(long address, long value) {
    if (inOnePage(address, 8)) {
      LONGS.set(writable(address), offset(address), value);
    } else {
      storeAcrossPages(address, 8, value);
    }
  }

  /** How much of {@code length} lies in the page of {@code address}. */
  private static int run(long address, long length) {
    return (int) Math.min(length, PAGE_BYTES - offset(address));
  }

  @Override
  public void read(long address, byte[] target, int offset, int length) {
    check(address, length);
    for (int done = 0; done < length; ) {
      long at = address + done;
      int run = run(at, length - done);
      System.arraycopy(readable(at), offset(at), target, offset + done, run);
      done += run;
    }
  }

  @Override
  public void write(long address, byte[] source, int offset, int length) {
    check(address, length);
    for (int done = 0; done < length; ) {
      long at = address + done;
      int run = run(at, length - done);
      System.arraycopy(source, offset + done, writable(at), offset(at), run);
      done += run;
    }
  }

  @Override
  public void fill(long address, int value, long length) {
    check(address, length);
    for (long done = 0; done < length; ) {
      long at = address + done;
      int run = run(at, length - done);
      if ((byte) value != 0 || readable(at) != UNTOUCHED) {
        Arrays.fill(writable(at), offset(at), offset(at) + run, (byte) value);
      }
      done += run;
    }
  }

  @Override
  void copyFrom(long address, LinearMemory source, long sourceAddress, int length) {
    check(address, length);
    source.check(sourceAddress, length);
    boolean backward = source == this && address > sourceAddress;
    for (int left = length; left > 0; ) {
      // Each run lies in one page of the target and one of the source.
      int run;
      int start;
      if (backward) {
        int inTarget = offset(address + left - 1) + 1;
        run = Math.min(left, Math.min(inTarget, offset(sourceAddress + left - 1) + 1));
        start = left - run;
      } else {
        start = length - left;
        run = run(address + start, run(sourceAddress + start, left));
      }
      long to = address + start;
      long from = sourceAddress + start;
      if (readable(to) != UNTOUCHED || !source.isUntouched((int) (from >> PAGE_BITS))) {
        source.read(from, writable(to), offset(to), run);
      }
      left -= run;
    }
  }
}
