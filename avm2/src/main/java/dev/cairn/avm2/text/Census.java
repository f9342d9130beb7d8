package dev.cairn.avm2.text;

import dev.cairn.avm2.format.AbcFile;

/** Counts what the text of one ABC file makes, to refuse too much before the heap is full. */
final class Census {
  /** What one thing may take while it is assembled, with room for the text and the result. */
  private static final int HEAP_BYTES_EACH = 384;

  private static final long ROOM = Runtime.getRuntime().maxMemory() / HEAP_BYTES_EACH;

  private Census() {}

  /** For what the format limits too: strings, names, functions, traits and their kin. */
  static void checkEntries(Scanner in, int count) {
    if (count > AbcFile.MAX_ENTRIES) {
      throw in.tooLarge(
          "the ABC file is past the limit of " + AbcFile.MAX_ENTRIES + " entries in its tables");
    }
    check(in, count, "entries in its tables");
  }

  static void check(Scanner in, int count, String what) {
    if (count > ROOM) {
      throw in.tooLarge(
          "the ABC file is past the limit of "
              + ROOM
              + " "
              + what
              + ", which is one for each "
              + HEAP_BYTES_EACH
              + " bytes of Java's heap");
    }
  }
}
