package dev.cairn.emscripten.glue;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The JavaScript of {@code EM_ASM}, in one spelling whether it is read from source or from glue.
 */
public final class Snippets {
  private static final int MOST_PARAMETERS = 64;

  /** No data lies below this, unless the build was told to put it there. */
  private static final int LOWEST_DATA = 1024;

  private Snippets() {}

  /** Code as the macro had it, without spaces, outer braces and the words that minifiers drop. */
  public static String spelling(String code) {
    Tokens tokens = new Tokens(code);
    return spelling(tokens, 0, tokens.size(), List.of());
  }

  /**
   * The code at each address. Its table is the one object of functions with large numbers as keys.
   */
  static Map<Long, String> table(Tokens tokens) {
    Map<Long, String> table = new LinkedHashMap<>();
    for (int i = 0; i < tokens.size() && table.isEmpty(); i++) {
      long lowest = tokens.is(i - 1, "ASM_CONSTS") ? 0 : LOWEST_DATA;
      if (tokens.startsWith(i, "=", "{") && isEntry(tokens, i + 2, lowest)) {
        for (int function : tokens.entries(i + 1).values()) {
          if (isEntry(tokens, function - 2, lowest)) {
            int body = tokens.bodyOf(function);
            int end = tokens.endOfExpression(body, Integer.MAX_VALUE);
            table.put(
                tokens.number(function - 2),
                spelling(tokens, body, end, parameters(tokens, function, body)));
          }
        }
      }
    }
    return table;
  }

  private static boolean isEntry(Tokens tokens, int key, long lowest) {
    return tokens.number(key) >= lowest && tokens.is(key + 1, ":") && tokens.bodyOf(key + 2) > 0;
  }

  private static List<String> parameters(Tokens tokens, int function, int body) {
    List<String> names = new ArrayList<>();
    for (int i = function; i < body && names.size() < MOST_PARAMETERS; i++) {
      if (tokens.isName(i) && !tokens.is(i, "function")) {
        names.add(tokens.get(i));
      }
    }
    return names;
  }

  private static String spelling(Tokens tokens, int start, int end, List<String> parameters) {
    while (tokens.is(start, "{") && tokens.after(start) == end && end > start + 1) {
      start++;
      end--;
    }
    start += tokens.is(start, "return") ? 1 : 0;
    end -= end > start && tokens.is(end - 1, ";") ? 1 : 0;
    StringBuilder out = new StringBuilder();
    for (int i = start; i < end; i++) {
      int parameter = tokens.is(i - 1, ".") ? -1 : parameters.indexOf(tokens.get(i));
      Tokens.append(out, parameter < 0 ? tokens.get(i) : "$" + parameter);
    }
    return out.toString();
  }
}
