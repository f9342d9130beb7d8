package dev.cairn.avm2.format;

import dev.cairn.core.internal.ByteWriter;

/** Writes the integers of an ABC file and of its code. */
public final class AbcOutput extends ByteWriter {
  /** A variable-length integer: u30, u32 and s32 alike. */
  public void u32(int value) {
    int rest = value;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      u8(rest | 0x80);
    }
    u8(rest);
  }

  public void s24(int value) {
    u16le(value);
    u8(value >> 16);
  }

  void u32s(int... values) {
    for (int value : values) {
      u32(value);
    }
  }

  void counted(int[] values) {
    u32(values.length);
    u32s(values);
  }

  void counted(byte[] bytes) {
    u32(bytes.length);
    bytes(bytes);
  }
}
