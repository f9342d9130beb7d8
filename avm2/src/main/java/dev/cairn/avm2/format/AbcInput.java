package dev.cairn.avm2.format;

import static dev.cairn.avm2.format.AbcException.CORRUPT;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.ByteReader;
import dev.cairn.core.internal.LenientUtf8;

/** The integers, counts and indexes of an ABC file. */
final class AbcInput extends ByteReader {
  private static final int[] NONE = {};

  // One byte of the file may become an object or an int, so its size alone bounds memory too
  // loosely.
  private static final int MOST_NUMBERS = 8_000_000;

  private int entries;
  private int numbers;

  AbcInput(byte[] data) {
    super(data);
  }

  @Override
  public InputException malformed(int offset, String message) {
    throw new AbcException(CORRUPT, offset, message);
  }

  int u32() {
    int value = 0;
    for (int shift = 0; shift < 35; shift += 7) {
      int part = u8();
      value |= (part & 0x7f) << shift;
      if (part < 0x80) {
        break;
      }
    }
    return value;
  }

  int u30() {
    int start = position;
    int value = u32();
    if (value >>> 30 != 0) {
      throw malformed(start, "expected 30 bits, found " + Integer.toUnsignedString(value));
    }
    return value;
  }

  int[] u30s(int count) {
    int[] values = newInts(count);
    for (int i = 0; i < count; i++) {
      values[i] = u30();
    }
    return values;
  }

  /** Room for a list of numbers. */
  int[] newInts(int count) {
    numbers += count;
    if (numbers > MOST_NUMBERS) {
      throw pastLimit(MOST_NUMBERS, "numbers in its lists");
    }
    return count == 0 ? NONE : new int[count];
  }

  /** Counts entries that are about to be read, and answers how many they are. */
  int countEntries(int count) {
    entries += count;
    if (entries > AbcFile.MAX_ENTRIES) {
      throw pastLimit(AbcFile.MAX_ENTRIES, "entries in its tables");
    }
    return count;
  }

  private InputException pastLimit(int limit, String what) {
    return SwfFile.tooLarge(position, "the ABC file is past the limit of " + limit + " " + what);
  }

  int count(int leastBytesEach, String what) {
    return count(u30(), leastBytesEach, what);
  }

  /** The length of a list whose items each become an object. */
  int entryCount(int leastBytesEach, String what) {
    return countEntries(count(leastBytesEach, what));
  }

  /** The size of one of the pool's tables, with its entry 0. */
  int tableSize(int leastBytesEach, String what) {
    return count(Math.max(0, u30() - 1), leastBytesEach, what) + 1;
  }

  /** An index of at least {@code first} and below {@code count}. */
  int index(int errorId, String what, int first, int count) {
    int start = position;
    int index = u30();
    if (index < first || index >= count) {
      throw AbcException.outOfRange(errorId, start, what, index, count);
    }
    return index;
  }

  String string() {
    int start = skip(u30());
    return LenientUtf8.decode(data, start, position);
  }
}
