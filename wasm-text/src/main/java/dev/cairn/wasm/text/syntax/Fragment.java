package dev.cairn.wasm.text.syntax;

import dev.cairn.core.internal.ByteWriter;
import dev.cairn.wasm.format.Opcode;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Part of a binary module, with marks that say which text each run of its bytes came from. */
public final class Fragment extends ByteWriter {
  /** Most fragments are small, and have none. */
  private @Nullable Marks marks;

  /** Says that the bytes from here on come from the text at a position. */
  public void mark(int position) {
    marks().add(size(), position);
  }

  Marks marks() {
    if (marks == null) {
      marks = new Marks();
    }
    return marks;
  }

  public void append(Fragment other) {
    append(other, 0, other.size());
  }

  public void append(Fragment other, int start, int end) {
    if (other.marks != null) {
      for (Marks.Cursor mark = other.marks.before(start); mark.nextBelow(end); ) {
        marks().add(size() + mark.offset - start, mark.position);
      }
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
    marks().dropFrom(offset);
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
