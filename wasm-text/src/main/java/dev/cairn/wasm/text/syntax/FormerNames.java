package dev.cairn.wasm.text.syntax;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words of the text format as it was first published, which much existing text still has. */
final class FormerNames {
  /** As in {@code i32.wrap/i64} and {@code i32.trunc_s:sat/f32}. */
  private static final Pattern CONVERSION =
      Pattern.compile("(\\w+\\.[a-z]+)(_[su])?(:sat)?/(\\w+)");

  private FormerNames() {}

  /** Today's name for an instruction, or the word itself. */
  static String instruction(String word) {
    Matcher parts = CONVERSION.matcher(word);
    if (parts.matches()) {
      String sign = parts.group(2) == null ? "" : parts.group(2);
      return parts.group(1) + (parts.group(3) == null ? "_" : "_sat_") + parts.group(4) + sign;
    }
    return switch (word) {
      case "get_local" -> "local.get";
      case "set_local" -> "local.set";
      case "tee_local" -> "local.tee";
      case "get_global" -> "global.get";
      case "set_global" -> "global.set";
      case "current_memory" -> "memory.size";
      case "grow_memory" -> "memory.grow";
      default -> word;
    };
  }
}
