package dev.cairn.wasm.runtime;

import java.util.Arrays;

/** The content of a memory at one moment. Immutable; pages of zeros take no room. */
final class MemoryImage {
  /** Stands for every page of zeros. Never written. */
  static final byte[] ZERO_PAGE = new byte[LinearMemory.PAGE_BYTES];

  static final MemoryImage EMPTY = new MemoryImage(new byte[0][]);

  private final byte[][] pages;

  MemoryImage(byte[][] pages) {
    this.pages = pages;
  }

  static MemoryImage of(LinearMemory memory) {
    byte[][] pages = new byte[(int) memory.pages()][];
    Arrays.fill(pages, ZERO_PAGE);
    byte[] buffer = new byte[LinearMemory.PAGE_BYTES];
    for (int page = 0; page < pages.length; page++) {
      if (!memory.isUntouched(page)) {
        memory.read((long) page << LinearMemory.PAGE_BITS, buffer, 0, buffer.length);
        if (!Arrays.equals(buffer, ZERO_PAGE)) {
          pages[page] = buffer.clone();
        }
      }
    }
    return new MemoryImage(pages);
  }

  int pageCount() {
    return pages.length;
  }

  byte[] page(int index) {
    return pages[index];
  }
}
