package dev.cairn.wasm.format;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;

/** The sizes past which a module is refused. Where web engines set one, this is no lower. */
public enum FormatLimit {
  MODULE_BYTES("bytes in a module", 1 << 30),
  SECTIONS("sections", 100_000),
  TYPES("types", 1_000_000),
  SUBTYPE_DEPTH("supertypes above a type", 63),
  PARAMS("parameters", 1_000),
  RESULTS("results", 1_000),
  FIELDS("fields", 10_000),
  IMPORTS("imports", 1_000_000),
  EXPORTS("exports", 1_000_000),
  FUNCTIONS("functions", 1_000_000),
  TABLES("tables", 100_000),
  MEMORIES("memories", 1_000),
  GLOBALS("globals", 1_000_000),
  TAGS("tags", 1_000_000),
  ELEMENT_SEGMENTS("element segments", 1_000_000),
  ELEMENTS("elements in a segment", 10_000_000),
  DATA_SEGMENTS("data segments", 1_000_000),
  BODY_BYTES("bytes in a function", 7_654_321),
  LOCALS("locals", 50_000),
  OPERANDS("values on the operand stack", 1_000_000),
  /** Beyond the 16 that each byte of the body allows. Each costs the compiler an instruction. */
  MOVES("values that a function's blocks, branches and calls pass", 100_000),
  NESTING("nested blocks", 200_000),
  FOLDING("nested instructions in text", 1_000_000),
  FLAT_LABELS("flat labels in a function", 200_000),
  ARRAY_OPERANDS("operands of array.new_fixed", 10_000);

  private final String what;
  private final int most;

  FormatLimit(String what, int most) {
    this.what = what;
    this.most = most;
  }

  public int most() {
    return most;
  }

  /** As on the web, imported tables and memories count, and other imports do not. */
  public boolean countsImports() {
    return this == TABLES || this == MEMORIES;
  }

  /** The limit on the size of an index space. */
  public static FormatLimit of(Space space) {
    return switch (space) {
      case FUNCTION -> FUNCTIONS;
      case TABLE -> TABLES;
      case MEMORY -> MEMORIES;
      case GLOBAL -> GLOBALS;
      case TAG -> TAGS;
      case TYPE -> TYPES;
      case ELEMENT -> ELEMENT_SEGMENTS;
      case DATA -> DATA_SEGMENTS;
      case LOCAL -> LOCALS;
      case FIELD -> FIELDS;
      case LABEL -> BODY_BYTES;
    };
  }

  /** Why {@code count} is refused. */
  public String message(long count) {
    return count + " " + what + " are past the limit of " + most;
  }

  int check(long count, int offset) {
    if (count > most) {
      throw new InputException(
          InputException.Kind.TOO_LARGE, Diagnostic.atOffset(offset, message(count)));
    }
    return (int) count;
  }
}
