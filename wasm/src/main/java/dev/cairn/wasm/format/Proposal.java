package dev.cairn.wasm.format;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import org.jspecify.annotations.Nullable;

/** Extensions of WebAssembly that Cairn lacks, and recognises so that it can name them. */
public enum Proposal {
  COMPONENTS("component model"),
  WIDE_ARITHMETIC("wide arithmetic"),
  CUSTOM_PAGE_SIZES("custom page sizes"),
  STACK_SWITCHING("stack switching"),
  SHARED_EVERYTHING("shared-everything threads"),
  CUSTOM_DESCRIPTORS("custom descriptors"),
  HALF_PRECISION("half precision"),
  MEMORY_CONTROL("memory control"),
  STRINGS("reference-typed strings");

  private final String title;

  Proposal(String title) {
    this.title = title;
  }

  public String message(String what) {
    String remedy =
        this == COMPONENTS
            ? "so load it with cairn-component, not as a module"
            : "which Cairn does not support";
    return what + " needs the " + title + " proposal, " + remedy;
  }

  InputException at(int offset, String what) {
    return new InputException(
        InputException.Kind.UNSUPPORTED, Diagnostic.atOffset(offset, message(what)));
  }

  /**
   * The proposal behind an unknown opcode. {@code suffix} is 0 unless {@code first} is a prefix.
   */
  static @Nullable Proposal ofOpcode(int first, int suffix) {
    return switch (first) {
      case 0xFE -> suffix == 0x04 || within(suffix, 0x4F, 0x72) ? SHARED_EVERYTHING : null;
      case 0xE0, 0xE1, 0xE2, 0xE3, 0xE4, 0xE5, 0xE6 -> STACK_SWITCHING;
      case 0xFB ->
          within(suffix, 0x20, 0x26)
              ? CUSTOM_DESCRIPTORS
              : within(suffix, 0x80, 0xB7) ? STRINGS : null;
      case 0xFC ->
          within(suffix, 0x13, 0x16) ? WIDE_ARITHMETIC : suffix == 0x12 ? MEMORY_CONTROL : null;
      case 0xFD -> within(suffix, 0x120, 0x14F) ? HALF_PRECISION : null;
      default -> null;
    };
  }

  /** The proposal behind an unknown byte where a type should start. */
  static @Nullable Proposal ofType(int code) {
    return switch (code) {
      case 0x5D, 0x68, 0x75 -> STACK_SWITCHING;
      case 0x65 -> SHARED_EVERYTHING;
      case 0x4C, 0x4D, 0x62 -> CUSTOM_DESCRIPTORS;
      case 0x67 -> STRINGS;
      default -> null;
    };
  }

  /** The proposal behind an unknown word of the text format. */
  public static @Nullable Proposal ofKeyword(String word) {
    if (word.matches("(global|table|struct|array)\\.atomic\\..*")) {
      return SHARED_EVERYTHING;
    }
    if (word.startsWith("f16x8.")) {
      return HALF_PRECISION;
    }
    if (word.startsWith("string.")) {
      return STRINGS;
    }
    return switch (word) {
      case "shared" -> SHARED_EVERYTHING;
      case "component" -> COMPONENTS;
      case "i64.add128", "i64.sub128", "i64.mul_wide_s", "i64.mul_wide_u" -> WIDE_ARITHMETIC;
      case "pagesize" -> CUSTOM_PAGE_SIZES;
      case "cont", "contref", "cont.new", "cont.bind", "resume", "suspend" -> STACK_SWITCHING;
      case "exact", "descriptor", "describes" -> CUSTOM_DESCRIPTORS;
      case "memory.discard" -> MEMORY_CONTROL;
      case "stringref" -> STRINGS;
      default -> null;
    };
  }

  private static boolean within(int value, int first, int last) {
    return value >= first && value <= last;
  }
}
