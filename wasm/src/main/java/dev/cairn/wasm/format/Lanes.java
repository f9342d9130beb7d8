package dev.cairn.wasm.format;

import org.jspecify.annotations.Nullable;

/** A way to divide a v128 into lanes, with its letter in the signatures of {@link Opcode}. */
public enum Lanes {
  I8('b'),
  I16('h'),
  I32('w'),
  I64('l'),
  F32('s'),
  F64('d');

  private static final Lanes[] ALL = values();
  private final char letter;

  Lanes(char letter) {
    this.letter = letter;
  }

  static @Nullable Lanes of(char letter) {
    for (Lanes lanes : ALL) {
      if (lanes.letter == letter) {
        return lanes;
      }
    }
    return null;
  }
}
