package dev.cairn.wmlscript.library;

import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.runtime.Invalid;
import dev.cairn.wmlscript.runtime.Machine;
import dev.cairn.wmlscript.runtime.Operators;
import dev.cairn.wmlscript.text.Lexer;

/** String: characters, searching, and strings as lists of elements. */
final class StringLibrary {
  private StringLibrary() {}

  static Object call(LibraryFunction function, Arguments in, Machine machine) {
    return switch (function) {
      case LENGTH -> in.characters(0).length();
      case IS_EMPTY -> in.characters(0).isEmpty();
      case CHAR_AT -> in.integer(1) < 0 ? "" : subString(in.characters(0), in.integer(1), 1);
      case SUB_STRING -> subString(in.characters(0), in.integer(1), in.integer(2));
      case FIND ->
          in.characters(1).isEmpty() ? Invalid.VALUE : new Search(in.string(1)).in(in.string(0), 0);
      case REPLACE -> replace(in.string(0), in.string(1), in.string(2), machine);
      case ELEMENTS, ELEMENT_AT, REMOVE_AT, REPLACE_AT, INSERT_AT -> onElements(function, in);
      case SQUEEZE -> squeeze(in.string(0));
      case TRIM -> Lexer.trim(in.string(0));
      case COMPARE -> Operators.compareText(in.characters(0), in.characters(1), machine);
      case TO_STRING -> in.string(0);
      case FORMAT -> new Formatter(in.string(0), machine).format(in.value(1));
      default -> throw Libraries.misrouted(function);
    };
  }

  private static CharSequence subString(CharSequence text, int start, int length) {
    int from = Math.min(Math.max(start, 0), text.length());
    return text.subSequence(from, from + Math.min(Math.max(length, 0), text.length() - from));
  }

  private static Object replace(String text, String old, String replacement, Machine machine) {
    if (old.isEmpty()) {
      return Invalid.VALUE;
    }
    Search search = new Search(old);
    StringBuilder out = new StringBuilder();
    int copied = 0;
    for (int at = search.in(text, 0); at >= 0; at = search.in(text, copied)) {
      machine.checkLength((long) out.length() + at - copied + replacement.length());
      out.append(text, copied, at).append(replacement);
      copied = at + old.length();
    }
    return out.append(text, copied, text.length()).toString();
  }

  private static String squeeze(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (!Lexer.isWhiteSpace(text.charAt(i))) {
        out.append(text.charAt(i));
      } else if (i == 0 || !Lexer.isWhiteSpace(text.charAt(i - 1))) {
        out.append(' ');
      }
    }
    return out.toString();
  }

  /** Each of these takes the list first and the separator last, with any index before that. */
  private static Object onElements(LibraryFunction function, Arguments in) {
    CharSequence separators = in.characters(function.arguments() - 1);
    if (separators.isEmpty()) {
      return Invalid.VALUE;
    }
    char separator = separators.charAt(0);
    String list = in.string(0);
    boolean counting = function == LibraryFunction.ELEMENTS;
    int wanted = counting ? Integer.MAX_VALUE : in.integer(function.arguments() - 2);

    int index = 0;
    int start = 0;
    int next = list.indexOf(separator);
    for (; next >= 0 && index < wanted; next = list.indexOf(separator, start)) {
      index++;
      start = next + 1;
    }
    int end = next < 0 ? list.length() : next;
    return switch (function) {
      case ELEMENTS -> index + 1;
      case ELEMENT_AT -> list.substring(start, end);
      case REMOVE_AT ->
          next < 0 ? list.substring(0, Math.max(0, start - 1)) : splice(list, start, end + 1, "");
      case REPLACE_AT -> splice(list, start, end, in.string(1));
      default -> {
        if (list.isEmpty()) {
          yield in.string(1);
        }
        yield index < wanted
            ? list + separator + in.string(1)
            : splice(list, start, start, in.string(1) + separator);
      }
    };
  }

  private static String splice(String text, int start, int end, String replacement) {
    return text.substring(0, start) + replacement + text.substring(end);
  }
}
