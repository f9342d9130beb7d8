package dev.cairn.avm2.library.regexp;

/** A pattern's source, read one piece at a time: characters, escapes and classes. */
final class PatternText {
  /** The pattern is not valid. The player reports nothing: such a pattern never matches. */
  static final class InvalidException extends RuntimeException {
    InvalidException() {
      super(null, null, false, false);
    }
  }

  static final int END = -1;

  private final String text;
  int at;

  PatternText(String source) {
    int nul = source.indexOf(0);
    text = nul < 0 ? source : source.substring(0, nul);
  }

  int peek() {
    return at < text.length() ? text.codePointAt(at) : END;
  }

  int next() {
    int c = peek();
    if (c == END) {
      throw new InvalidException();
    }
    at += Character.charCount(c);
    return c;
  }

  boolean skip(String expected) {
    boolean found = text.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }

  /** The text up to a delimiter, which is passed over too. */
  String until(char delimiter) {
    int start = at;
    int end = text.indexOf(delimiter, start);
    if (end < 0) {
      throw new InvalidException();
    }
    at = end + 1;
    return text.substring(start, end);
  }

  /** Up to {@code most} digits, or -1 if there are none. A huge value stays huge. */
  int number(int radix, int most) {
    int value = -1;
    for (int i = 0; i < most && peek() < 0x80 && Character.digit(peek(), radix) >= 0; i++) {
      value = Math.min(1 << 24, Math.max(value, 0) * radix + Character.digit(next(), radix));
    }
    return value;
  }

  /** The character that follows a backslash. */
  int escapedCharacter() {
    if (peek() >= '0' && peek() <= '7') {
      return number(8, 3);
    }
    int c = next();
    return switch (c) {
      case 'a' -> 7;
      case 'b' -> '\b';
      case 'e' -> 27;
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'c' -> Character.toUpperCase(next()) ^ 0x40;
      case 'x' -> hexEscape();
      case 'l', 'L', 'N', 'p', 'P', 'u', 'U', 'X' -> throw new InvalidException();
      default -> c;
    };
  }

  private int hexEscape() {
    int start = at;
    if (skip("{")) {
      int code = number(16, Integer.MAX_VALUE);
      if (code >= 0 && skip("}")) {
        if (code > Character.MAX_CODE_POINT) {
          throw new InvalidException();
        }
        return code;
      }
      at = start;
    }
    return Math.max(0, number(16, 2));
  }

  /** The class that follows an opening bracket. {@code []} is empty, and {@code [^]} is all. */
  CodePointSet bracketed(boolean ignoreCase) {
    boolean negated = skip("^");
    CodePointSet set = new CodePointSet();
    while (!skip("]")) {
      if (skip("\\Q")) {
        while (!skip("\\E")) {
          int c = next();
          set.add(c, c, ignoreCase);
        }
      } else if (!skip("\\E") && !addPosixClass(set, ignoreCase) && !addEscapedClass(set)) {
        addRange(set, ignoreCase);
      }
    }
    return negated ? set.complement() : set;
  }

  private void addRange(CodePointSet set, boolean ignoreCase) {
    int first = member();
    int last = first;
    if (!text.startsWith("-]", at) && skip("-")) {
      if (addEscapedClass(set)) {
        set.add('-', '-', false);
      } else {
        last = member();
      }
    }
    if (last < first) {
      throw new InvalidException();
    }
    set.add(first, last, ignoreCase);
  }

  private int member() {
    return skip("\\") ? escapedCharacter() : next();
  }

  private boolean addEscapedClass(CodePointSet set) {
    boolean escaped = peek() == '\\' && at + 1 < text.length();
    CodePointSet named = escaped ? CodePointSet.escape(text.charAt(at + 1), true) : null;
    if (named != null) {
      set.addAll(named);
      at += 2;
    }
    return named != null;
  }

  private boolean addPosixClass(CodePointSet set, boolean ignoreCase) {
    int start = at;
    if (skip("[:")) {
      boolean negated = skip("^");
      int nameStart = at;
      while (SubjectEncoding.isLetter(peek())) {
        at++;
      }
      CodePointSet named = CodePointSet.posix(text.substring(nameStart, at), ignoreCase);
      if (skip(":]")) {
        if (named == null) {
          throw new InvalidException();
        }
        set.addAll(negated ? named.complement() : named);
        return true;
      }
    }
    at = start;
    return false;
  }
}
