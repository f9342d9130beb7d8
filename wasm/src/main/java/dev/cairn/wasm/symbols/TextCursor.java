package dev.cairn.wasm.symbols;

/**
 * A cursor over a mangled name or a source map, which bounds the depth and the work of reading it.
 */
final class TextCursor {
  /** The text is not of the expected form, or is past a limit. */
  static final class Unreadable extends RuntimeException {
    Unreadable() {
      super(null, null, false, false);
    }
  }

  /** Back references let a short name stand for a huge one. */
  static final int LONGEST_RESULT = 16_384;

  private static final int DEEPEST = 200;
  private static final int MOST_STEPS = 200_000;

  final String text;
  int at;
  private int depth;
  private int steps;

  TextCursor(String text, int start) {
    this.text = text;
    this.at = start;
  }

  boolean atEnd() {
    return at >= text.length();
  }

  /** The next character, or 0 at the end. */
  char peek() {
    return peek(0);
  }

  char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : 0;
  }

  char next() {
    require(!atEnd());
    return text.charAt(at++);
  }

  boolean take(char c) {
    boolean found = peek() == c;
    at += found ? 1 : 0;
    return found;
  }

  boolean take(String word) {
    boolean found = text.startsWith(word, at);
    at += found ? word.length() : 0;
    return found;
  }

  String take(int length) {
    require(length <= text.length() - at);
    at += length;
    return text.substring(at - length, at);
  }

  void expect(char c) {
    require(take(c));
  }

  boolean atDigit() {
    return peek() >= '0' && peek() <= '9';
  }

  /** The digits that come next, which may be none. */
  String digits() {
    int start = at;
    while (atDigit()) {
      at++;
    }
    return text.substring(start, at);
  }

  int number() {
    String digits = digits();
    require(!digits.isEmpty() && digits.length() < 9);
    return Integer.parseInt(digits);
  }

  void descend() {
    require(++depth <= DEEPEST && ++steps <= MOST_STEPS);
  }

  void ascend() {
    depth--;
  }

  /**
   * Takes back the end of a result. Making it was work, which the result's limit no longer sees.
   */
  void discard(StringBuilder result, int from) {
    steps += result.length() - from;
    require(steps <= MOST_STEPS);
    result.setLength(from);
  }

  /** A name as a trace shows it, where one name may stand a hundred times. */
  static String shortened(String name) {
    return name.length() <= LONGEST_RESULT ? name : name.substring(0, LONGEST_RESULT - 3) + "...";
  }

  static void require(boolean condition) {
    if (!condition) {
      throw new Unreadable();
    }
  }
}
