package dev.cairn.emscripten.glue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The functions of mangled glue, in a form that minifiers agree on. Each is known by where it
 * starts.
 */
final class Outlines {
  private static final int LONGEST_TOKEN = 200;
  private static final int DEEPEST_HELPER = 3;
  private static final int MOST_HELPERS = 64;
  private static final int AMBIGUOUS = -1;

  private static final Set<String> DROPPED = Set.of("var", "let", "const");
  private static final Set<String> KEYWORDS = Set.of("if", "do", "for", "while", "switch", "catch");

  private final Tokens tokens;
  private final Map<String, Integer> variables = new HashMap<>();
  private final Map<String, Integer> methods = new HashMap<>();
  private final Map<Integer, String> texts = new HashMap<>();
  private final Map<Integer, Set<Integer>> callees = new HashMap<>();

  /** Names mean what they do at {@code place}: a bundle uses each in many scopes. */
  Outlines(Tokens tokens, int place) {
    this.tokens = tokens;
    int i = 0;
    while (i < tokens.size()) {
      if (tokens.is(i - 1, "function") && tokens.isName(i) && tokens.bodyOf(i + 1) > 0) {
        define(i, i + 1, place);
      } else if (tokens.is(i + 1, "=") && !tokens.is(i - 1, ".") && tokens.bodyOf(i + 2) > 0) {
        define(i, i + 2, place);
      }
      boolean isOtherScope = tokens.is(i, "{") && (i > place || tokens.after(i) <= place);
      i = isOtherScope ? tokens.after(i) : i + 1;
    }
    findMethods();
  }

  /** Inner scopes lie nearer to the place, on both sides of it. */
  private void define(int name, int function, int place) {
    Integer known = variables.get(tokens.get(name));
    if (known == null || Math.abs(function - place) < Math.abs(known - place)) {
      variables.put(tokens.get(name), function);
    }
  }

  private void findMethods() {
    for (int i = 0; i < tokens.size(); i++) {
      boolean assigned = tokens.is(i + 1, ":") || (tokens.is(i + 1, "=") && tokens.is(i - 1, "."));
      boolean declared = tokens.is(i + 1, "(") && !tokens.is(i - 1, "function");
      int function = assigned ? i + 2 : i + 1;
      if ((assigned || declared) && tokens.isName(i) && tokens.bodyOf(function) > 0) {
        methods.put(tokens.get(i), methods.containsKey(tokens.get(i)) ? AMBIGUOUS : function);
      }
    }
  }

  /** The function that is written at {@code value}, or that the variable there holds, or -1. */
  int functionAt(int value) {
    return tokens.bodyOf(value) > 0 ? value : variables.getOrDefault(tokens.get(value), -1);
  }

  /**
   * A function's body without spaces, declaring words and conversions to unsigned, and with _ for
   * each minified name.
   */
  String text(int function) {
    String text = texts.get(function);
    if (text == null) {
      StringBuilder out = new StringBuilder();
      int body = tokens.bodyOf(function);
      for (int i = body, end = tokens.endOf(body); i < end; i++) {
        if (tokens.startsWith(i, ">>>", "0")) {
          i++;
        } else if (tokens.startsWith(i + 1, ">>>=", "0", ";") && !tokens.is(i - 1, "=")) {
          i += 3;
        } else {
          out.append(spelling(i));
        }
      }
      text = out.toString().replace(";}", "}");
      texts.put(function, text);
    }
    return text;
  }

  /** A text without its braces and its first {@code return}, as an arrow function has it. */
  static String expression(String text) {
    if (!text.startsWith("{") || !text.endsWith("}")) {
      return text;
    }
    return text.substring(text.startsWith("{return") ? "{return".length() : 1, text.length() - 1);
  }

  private String spelling(int index) {
    // A token is in the text of every function around it.
    String token = tokens.get(index);
    token = token.substring(0, Math.min(token.length(), LONGEST_TOKEN));
    if (tokens.isRegex(index)) {
      return "\"\"";
    } else if (tokens.isString(index)) {
      return token.replace(" ", "") + '"';
    } else if (tokens.isName(index)) {
      boolean minified = token.length() <= 2 && !KEYWORDS.contains(token);
      return minified ? "_" : DROPPED.contains(token) ? "" : token;
    }
    return switch (token) {
      case "===" -> "==";
      case "!==" -> "!=";
      case ">>>" -> ">>";
      default -> token.toLowerCase(Locale.ROOT);
    };
  }

  /** A function, and those that it uses up to a small depth. A minifier may inline any of them. */
  List<Integer> withHelpers(int function) {
    Set<Integer> found = new LinkedHashSet<>(function < 0 ? List.of() : List.of(function));
    for (int depth = 0; depth < DEEPEST_HELPER; depth++) {
      for (int user : new ArrayList<>(found)) {
        for (int helper : callees(user)) {
          if (found.size() < MOST_HELPERS) {
            found.add(helper);
          }
        }
      }
    }
    return List.copyOf(found);
  }

  private Set<Integer> callees(int function) {
    Set<Integer> found = callees.get(function);
    if (found == null) {
      found = new LinkedHashSet<>();
      int body = tokens.bodyOf(function);
      for (int i = body, end = tokens.endOf(body); i < end && found.size() < MOST_HELPERS; i++) {
        boolean isMember = tokens.is(i - 1, ".");
        int callee = (isMember ? methods : variables).getOrDefault(tokens.get(i), -1);
        boolean isPassed = !isMember && tokens.is(i - 1, "(") && tokens.is(i + 1, ",");
        if (callee >= 0 && (tokens.is(i + 1, "(") || isPassed)) {
          found.add(callee);
        }
      }
      callees.put(function, found);
    }
    return found;
  }
}
