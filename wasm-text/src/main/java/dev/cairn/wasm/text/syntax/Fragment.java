package dev.cairn.wasm.text.syntax;

import dev.cairn.core.internal.ByteWriter;
import dev.cairn.core.internal.IntList;
import dev.cairn.wasm.format.Opcode;
import java.nio.charset.StandardCharsets;

/** Part of a binary module, with marks that say which text each run of its bytes came from. */
public final class Fragment extends ByteWriter {
  final IntList markOffsets = new IntList();
  final IntList markPositions = new IntList();

  /** Says that the bytes from here on come from the text at a position. */
  public void mark(int position) {
    markAt(size(), position);
  }

  private void markAt(int offset, int position) {
    if (!markOffsets.isEmpty() && markOffsets.last() == offset) {
      markPositions.set(markPositions.size() - 1, position);
    } else {
      markOffsets.add(offset);
      markPositions.add(position);
    }
  }

  /** The position of the text that a byte came from. */
  public int positionOf(int offset) {
    int mark = lastAtOrBefore(markOffsets, offset);
    return mark < 0 ? 0 : markPositions.get(mark);
  }

  /** The index of the last of these rising values that is at most {@code value}, or -1. */
  static int lastAtOrBefore(IntList values, int value) {
    int low = 0;
    for (int high = values.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (values.get(middle) > value) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low - 1;
  }

  public void append(Fragment other) {
    append(other, 0, other.size());
  }

  public void append(Fragment other, int start, int end) {
    IntList offsets = other.markOffsets;
    for (int i = lastAtOrBefore(offsets, start - 1) + 1;
        i < offsets.size() && offsets.get(i) < end;
        i++) {
      markAt(size() + offsets.get(i) - start, other.markPositions.get(i));
    }
    bytes(other, start, end);
  }

  /** Appends another fragment after its size. */
  public void appendSized(Fragment other) {
    u32(other.size());
    append(other);
  }

  /** Drops the bytes from an offset on, with their marks. */
  public void rewind(int offset) {
    truncate(offset);
    while (!markOffsets.isEmpty() && markOffsets.last() >= offset) {
      markOffsets.removeLast();
      markPositions.removeLast();
    }
  }

  public void opcode(Opcode opcode) {
    if (opcode.prefix() == 0) {
      u8(opcode.code());
    } else {
      u8(opcode.prefix());
      u32(opcode.suffix());
    }
  }

  /** An instruction whose one immediate is an index. */
  public void opcode(Opcode opcode, int index) {
    opcode(opcode);
    u32(index);
  }

  /** An {@code i32.const} or {@code i64.const}. */
  public void constant(boolean is64, long value) {
    opcode(is64 ? Opcode.I64_CONST : Opcode.I32_CONST);
    signed(is64 ? value : (int) value);
  }

  public void u32(int value) {
    unsigned(Integer.toUnsignedLong(value));
  }

  public void unsigned(long value) {
    long rest = value;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      u8((int) rest | 0x80);
    }
    u8((int) rest);
  }

  public void signed(long value) {
    long rest = value;
    for (; rest < -64 || rest > 63; rest >>= 7) {
      u8((int) rest | 0x80);
    }
    u8((int) rest & 0x7f);
  }

  public void name(String name) {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    u32(bytes.length);
    bytes(bytes);
  }
}
