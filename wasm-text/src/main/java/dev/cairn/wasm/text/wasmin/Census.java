package dev.cairn.wasm.text.wasmin;

import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.text.syntax.Lexer;

/** Counts what the first pass meets, to refuse a program past a limit while that is still cheap. */
final class Census {
  private final Lexer in;
  private final int[] counts = new int[FormatLimit.values().length];

  Census(Lexer in) {
    this.in = in;
  }

  /** Counts the directive whose keyword is the current token. */
  void directive(String keyword) {
    ExternalKind kind = ItemParser.kindOf(keyword, ".");
    if (kind != null) {
      count(FormatLimit.of(kind.space()), 1);
    }
    switch (keyword) {
      case ".func" -> {
        counts[FormatLimit.FLAT_LABELS.ordinal()] = 0;
        counts[FormatLimit.BODY_BYTES.ordinal()] = 0;
      }
      case ".import" -> count(FormatLimit.IMPORTS, 1);
      case ".export" -> export();
      case ".type" -> count(FormatLimit.TYPES, 1);
      case ".elem" -> count(FormatLimit.ELEMENT_SEGMENTS, 1);
      case ".data" -> count(FormatLimit.DATA_SEGMENTS, 1);
      case ".custom" -> count(FormatLimit.SECTIONS, 1);
      default -> {}
    }
  }

  /** Counts the item of an import. */
  void imported(String keyword) {
    ExternalKind kind = ItemParser.kindOf(keyword, ".");
    if (kind != null && FormatLimit.of(kind.space()).countsImports()) {
      count(FormatLimit.of(kind.space()), 1);
    }
  }

  void export() {
    count(FormatLimit.EXPORTS, 1);
  }

  /** Counts a line of a function. An instruction takes a byte or more, and a branch two. */
  void statement() {
    if (Outline.atLabel(in)) {
      count(FormatLimit.FLAT_LABELS, 1);
    } else {
      count(FormatLimit.BODY_BYTES, in.atPrefix("br") ? 2 : 1);
    }
  }

  private void count(FormatLimit limit, int more) {
    counts[limit.ordinal()] += more;
    in.check(limit, counts[limit.ordinal()]);
  }
}
