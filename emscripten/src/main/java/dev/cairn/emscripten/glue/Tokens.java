package dev.cairn.emscripten.glue;

import dev.cairn.core.internal.IntList;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * JavaScript as a list of tokens, with its brackets paired. Any text can be read: what is not
 * JavaScript merely matches no pattern later.
 *
 * <p>A string's token is a double quote and its content, escapes unchanged. So is each piece of a
 * template. A regular expression is its text, without flags. An index outside the list has the
 * empty token, which spares callers their checks.
 */
final class Tokens {
  private static final Set<String> BEFORE_REGEX =
      Set.of("return", "typeof", "case", "in", "of", "void", "throw", "else", "do");
  private static final String OPERATORS = "=!<>&|+-*%^?";
  private static final int LONGEST_BODY = 4000;
  private static final int LONGEST_ARROW = 200;

  private static final String ESCAPES = "btnvfr0";
  private static final String ESCAPED = "\b\t\n\013\f\r\0";

  /** Most tokens are one character, and need no object of their own. */
  private static final String[] CHARACTERS = new String[128];

  static {
    for (int c = 0; c < CHARACTERS.length; c++) {
      CHARACTERS[c] = String.valueOf((char) c);
    }
  }

  private final String text;
  private final List<String> tokens = new ArrayList<>();
  private final int[] partners;
  private int at;

  Tokens(String text) {
    this.text = text;
    scan();
    partners = new int[tokens.size()];
    pairBrackets();
  }

  int size() {
    return tokens.size();
  }

  String get(int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index) : "";
  }

  boolean is(int index, String token) {
    return get(index).equals(token);
  }

  boolean startsWith(int index, String... run) {
    for (int i = 0; i < run.length; i++) {
      if (!is(index + i, run[i])) {
        return false;
      }
    }
    return true;
  }

  boolean isName(int index) {
    return !get(index).isEmpty() && Character.isJavaIdentifierStart(get(index).charAt(0));
  }

  boolean isString(int index) {
    return get(index).startsWith("\"");
  }

  boolean isRegex(int index) {
    return get(index).length() > 1 && get(index).charAt(0) == '/';
  }

  /** A name, or the content of a string. */
  String key(int index) {
    return isString(index) ? get(index).substring(1) : get(index);
  }

  /** The value of a string. */
  String unescaped(int index) {
    String raw = key(index);
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < raw.length(); i++) {
      if (raw.charAt(i) != '\\' || i + 1 == raw.length()) {
        out.append(raw.charAt(i));
        continue;
      }
      char c = raw.charAt(++i);
      int end = i + (c == 'u' ? 5 : 3);
      if ((c == 'u' || c == 'x') && isHex(raw, i + 1, end)) {
        out.append((char) Integer.parseInt(raw, i + 1, end, 16));
        i = end - 1;
      } else if (c == '\r' || c == '\n') {
        i += raw.startsWith("\r\n", i) ? 1 : 0;
      } else {
        out.append(ESCAPES.indexOf(c) < 0 ? c : ESCAPED.charAt(ESCAPES.indexOf(c)));
      }
    }
    return out.toString();
  }

  private static boolean isHex(String text, int start, int end) {
    int at = start;
    while (at < Math.min(end, text.length()) && HexFormat.isHexDigit(text.charAt(at))) {
      at++;
    }
    return at == end;
  }

  /** The value of a decimal literal such as {@code 82240} or {@code 1E3}, or -1. */
  long number(int index) {
    String token = get(index);
    if (token.isEmpty() || token.length() > 16 || !Character.isDigit(token.charAt(0))) {
      return -1;
    }
    try {
      return (long) Double.parseDouble(token);
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  /** The index after this token, or after the group that it opens. */
  int after(int index) {
    return (index >= 0 && index < partners.length ? Math.max(partners[index], index) : index) + 1;
  }

  /** The index of the comma, semicolon or closing bracket that ends an expression. */
  int endOfExpression(int start, int mostSteps) {
    int index = start;
    for (int step = 0; step < mostSteps && index < size(); step++) {
      if (get(index).length() == 1 && ",;)]}".contains(get(index))) {
        break;
      }
      index = after(index);
    }
    return index;
  }

  /** Where the value of each key of an object starts, in the order of the keys. */
  Map<String, Integer> entries(int open) {
    Map<String, Integer> entries = new LinkedHashMap<>();
    int end = after(open) - 1;
    for (int key = open + 1; key < end; key = endOfExpression(key, Integer.MAX_VALUE) + 1) {
      entries.put(key(key), is(key + 1, ":") ? key + 2 : is(key + 1, "(") ? key + 1 : key);
    }
    return entries;
  }

  /**
   * Where the body of a function is, or -1 if none starts here. A function starts with its
   * parameters, or with the word {@code function} before them.
   */
  int bodyOf(int function) {
    int parameters = is(function, "function") ? function + 1 : function;
    int next = after(parameters);
    if (is(next, "=>")) {
      return next + 1;
    }
    return is(parameters, "(") && is(next, "{") ? next : -1;
  }

  /** The end of a function's body, which is cut where it is longer than any of Emscripten's. */
  int endOf(int body) {
    int end = is(body, "{") ? after(body) : endOfExpression(body, LONGEST_ARROW);
    return Math.min(end, body + LONGEST_BODY);
  }

  /** The first tokens of a range, for people to read. */
  String source(int start, int end, int most) {
    StringBuilder out = new StringBuilder();
    for (int i = start; i < Math.min(end, start + most); i++) {
      append(out, get(i).substring(0, Math.min(get(i).length(), most)));
    }
    return out + (end > start + most ? "..." : "");
  }

  /** Writes a token so that it is read back as one. */
  static void append(StringBuilder out, String token) {
    if (out.length() > 0
        && Character.isJavaIdentifierPart(out.charAt(out.length() - 1))
        && Character.isJavaIdentifierPart(token.charAt(0))) {
      out.append(' ');
    }
    if (token.startsWith("\"")) {
      char quote = token.indexOf('"', 1) > 0 && !token.contains("\\\"") ? '\'' : '"';
      out.append(quote).append(token, 1, token.length()).append(quote);
    } else {
      out.append(token);
    }
  }

  private void scan() {
    // For each open brace, whether it belongs to a template's substitution.
    IntList braces = new IntList();
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c <= ' ' || c == '\uFEFF' || Character.isSpaceChar(c)) {
        at++;
      } else if (text.startsWith("//", at)) {
        while (!isLineEnd()) {
          at++;
        }
      } else if (text.startsWith("/*", at)) {
        int end = text.indexOf("*/", at + 2);
        at = end < 0 ? text.length() : end + 2;
      } else if (c == '"' || c == '\'') {
        string(c);
      } else if (c == '`' || (c == '}' && braces.size() > 0 && braces.removeLast() == 1)) {
        if (template()) {
          braces.add(1);
        }
      } else if (c == '/' && regexMayStart()) {
        regex();
      } else {
        if (c == '{') {
          braces.add(0);
        }
        plain(c);
      }
    }
  }

  private boolean isLineEnd() {
    return at >= text.length() || text.charAt(at) == '\n' || text.charAt(at) == '\r';
  }

  private void string(char quote) {
    int start = ++at;
    while (!isLineEnd() && text.charAt(at) != quote) {
      at += text.charAt(at) != '\\' ? 1 : text.startsWith("\r\n", at + 1) ? 3 : 2;
    }
    addString(start);
  }

  /** Reads a piece of a template, and says whether a substitution follows. */
  private boolean template() {
    int start = ++at;
    while (at < text.length() && text.charAt(at) != '`' && !text.startsWith("${", at)) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    boolean substitutes = text.startsWith("${", at);
    addString(start);
    at += substitutes ? 1 : 0;
    return substitutes;
  }

  private void addString(int start) {
    tokens.add('"' + text.substring(start, Math.min(at++, text.length())));
  }

  private boolean regexMayStart() {
    int last = tokens.size() - 1;
    if (isName(last)) {
      return BEFORE_REGEX.contains(get(last)) && !is(last - 1, ".");
    } else if (isRegex(last) || startsWith(last - 1, "+", "+") || startsWith(last - 1, "-", "-")) {
      return false;
    }
    char first = last < 0 ? ';' : get(last).charAt(0);
    return !Character.isDigit(first) && "\")]".indexOf(first) < 0;
  }

  private void regex() {
    boolean inClass = false;
    int start = at;
    for (at++; !isLineEnd(); at++) {
      char c = text.charAt(at);
      if (c == '/' && !inClass) {
        break;
      }
      inClass = c == '[' || (inClass && c != ']');
      at += c == '\\' ? 1 : 0;
    }
    tokens.add(text.substring(start, Math.min(++at, text.length())));
  }

  private void plain(char first) {
    int start = at++;
    if (Character.isJavaIdentifierPart(first)) {
      while (at < text.length() && Character.isJavaIdentifierPart(text.charAt(at))) {
        at++;
      }
    } else if (OPERATORS.indexOf(first) >= 0) {
      // Enough of an operator to tell an assignment and an arrow from the others.
      while (at < text.length() && (text.charAt(at) == '=' || text.charAt(at) == '>')) {
        at++;
      }
    }
    boolean isShared = at == start + 1 && first < CHARACTERS.length;
    tokens.add(isShared ? CHARACTERS[first] : text.substring(start, at));
  }

  private void pairBrackets() {
    IntList open = new IntList();
    for (int i = 0; i < partners.length; i++) {
      char first = tokens.get(i).charAt(0);
      if (first == '(' || first == '[' || first == '{') {
        open.add(i);
      } else if ((first == ')' || first == ']' || first == '}') && open.size() > 0) {
        partners[open.removeLast()] = i;
      }
    }
  }
}
