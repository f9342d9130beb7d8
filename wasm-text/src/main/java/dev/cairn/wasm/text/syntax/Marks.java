package dev.cairn.wasm.text.syntax;

import dev.cairn.core.internal.IntList;
import java.util.Arrays;

/**
 * Pairs of an offset in bytes and a position in text, by rising offset. Each instruction has one,
 * so they are kept as differences in LEB128: most take two bytes.
 */
final class Marks {
  private static final int STRIDE = 16;
  private static final int LONGEST_MARK = 10;
  private static final byte[] NO_BYTES = {};

  private byte[] differences = NO_BYTES;

  /** The state of a cursor after every {@link #STRIDE} marks, where a search can start. */
  private final IntList restOffsets = new IntList();

  private final IntList restPositions = new IntList();
  private final IntList restBytes = new IntList();

  /** It is on the last mark. */
  private Cursor last = new Cursor();

  /** Adds a mark. Of several at one offset, the last counts. */
  void add(int offset, int position) {
    if (differences.length - last.nextByte < LONGEST_MARK) {
      differences =
          Arrays.copyOf(differences, Math.addExact(last.nextByte, last.nextByte / 2 + 32));
    }
    int moved = position - last.position;
    write(offset - last.offset);
    write(moved << 1 ^ moved >> 31);
    last.offset = offset;
    last.position = position;
    if (++last.passed % STRIDE == 0) {
      restOffsets.add(offset);
      restPositions.add(position);
      restBytes.add(last.nextByte);
    }
  }

  private void write(int value) {
    int rest = value;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      differences[last.nextByte++] = (byte) (rest | 0x80);
    }
    differences[last.nextByte++] = (byte) rest;
  }

  /** Drops the marks from an offset on. */
  void dropFrom(int offset) {
    last = before(offset);
    restOffsets.truncate(last.passed / STRIDE);
    restPositions.truncate(last.passed / STRIDE);
    restBytes.truncate(last.passed / STRIDE);
  }

  /** A cursor on the last mark below an offset. If there is none, it has offset and position 0. */
  Cursor before(int offset) {
    Cursor cursor = new Cursor();
    int rest = Search.lastAtOrBefore(restOffsets, offset - 1);
    if (rest >= 0) {
      cursor.offset = restOffsets.get(rest);
      cursor.position = restPositions.get(rest);
      cursor.nextByte = restBytes.get(rest);
      cursor.passed = (rest + 1) * STRIDE;
    }
    while (cursor.nextBelow(offset)) {}
    return cursor;
  }

  /** Goes through the marks in order. */
  final class Cursor {
    int offset;
    int position;
    private int nextByte;
    private int passed;

    /** Moves to the next mark, if there is one below this offset. */
    boolean nextBelow(int limit) {
      if (passed == last.passed) {
        return false;
      }
      int start = nextByte;
      int nextOffset = offset + read();
      if (nextOffset >= limit) {
        nextByte = start;
        return false;
      }
      int moved = read();
      offset = nextOffset;
      position += moved >>> 1 ^ -(moved & 1);
      passed++;
      return true;
    }

    private int read() {
      int value = 0;
      for (int shift = 0; ; shift += 7) {
        int part = differences[nextByte++];
        value |= (part & 0x7f) << shift;
        if (part >= 0) {
          return value;
        }
      }
    }
  }
}
