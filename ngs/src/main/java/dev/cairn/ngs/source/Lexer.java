package dev.cairn.ngs.source;

import dev.cairn.core.internal.SourceText;
import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.regex.Pattern;
import dev.cairn.ngs.regex.PatternException;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/** Cuts source into tokens. Only the parser knows whether a slash starts a pattern. */
final class Lexer {
  private static final Set<String> KEYWORDS =
      Set.of(
          ("break case catch continue default delete do else false finally for function if in new"
                  + " null return switch this throw true try typeof var void while with")
              .split(" ", -1));

  /** Every prefix of one is one too, so the longest is found a character at a time. */
  private static final Set<String> PUNCTUATORS =
      Set.of(
          ("{ } ( ) [ ] ; , . ? : ~ ! != !== = == === < <= << <<= > >= >> >>= >>> >>>= + ++ += - --"
                  + " -= * *= / /= % %= & && &= | || |= ^ ^=")
              .split(" ", -1));

  /** DOS editors end a file with it. */
  private static final char END_OF_FILE_MARK = 0x1a;

  private final SourceText source;
  private final String text;

  /** Whether the text is characters, which literals hold as UTF-8, rather than bytes. */
  private final boolean unicode;

  private int at;

  Lexer(SourceText source, boolean unicode) {
    this.source = source;
    this.text = source.text();
    this.unicode = unicode;
  }

  Token next() {
    boolean startsLine = skipSpace();
    int start = at;
    int c = peek(0);
    if (c < 0) {
      return new Token(Token.Kind.END, "", null, start, true);
    } else if (isLetter(c)) {
      String word = word();
      Token.Kind kind = KEYWORDS.contains(word) ? Token.Kind.KEYWORD : Token.Kind.NAME;
      return new Token(kind, word, null, start, startsLine);
    } else if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
      return new Token(Token.Kind.LITERAL, "", number(), start, startsLine);
    } else if (c == '"' || c == '\'') {
      Constant string = Constant.of(Constant.Kind.STRING, string());
      return new Token(Token.Kind.LITERAL, "", string, start, startsLine);
    } else if (c == '#' && peek(1) == '\'') {
      return new Token(Token.Kind.LITERAL, "", character(), start, startsLine);
    }
    return new Token(Token.Kind.PUNCTUATOR, punctuator(), null, start, startsLine);
  }

  /** Returns whether a line ended. */
  private boolean skipSpace() {
    boolean lineEnded = false;
    while (true) {
      int c = peek(0);
      if (c == ' ' || (c >= '\t' && c <= '\r') || c == END_OF_FILE_MARK) {
        lineEnded |= c == '\n';
        at++;
      } else if ((c == '/' && peek(1) == '/') || (c == '#' && peek(1) == '!')) {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else if (c == '/' && peek(1) == '*') {
        int end = text.indexOf("*/", at + 2);
        if (end < 0) {
          throw source.malformed(at, "unterminated comment");
        }
        for (; at < end + 2; at++) {
          lineEnded |= text.charAt(at) == '\n';
        }
      } else {
        return lineEnded;
      }
    }
  }

  private String word() {
    int start = at;
    while (isLetter(peek(0)) || isDigit(peek(0))) {
      at++;
    }
    if (at - start > JscFile.MAX_NAME_BYTES) {
      throw Faults.tooLarge(source, start, "a name", JscFile.MAX_NAME_BYTES + " bytes");
    }
    return text.substring(start, at);
  }

  private String punctuator() {
    int start = at;
    while (at < text.length() && PUNCTUATORS.contains(text.substring(start, at + 1))) {
      at++;
    }
    if (at == start) {
      String found = Character.toString(text.codePointAt(at));
      throw Faults.syntax(source, at, "'" + found + "' can stand only in a string or comment");
    }
    return text.substring(start, at);
  }

  /** As in the original, a large decimal integer stops at the largest, and the others wrap. */
  private Constant number() {
    int start = at;
    if (peek(0) == '0' && (peek(1) | ' ') == 'x') {
      at += 2;
      return Constant.of(Constant.Kind.INTEGER, digits(16, Integer.MAX_VALUE));
    } else if (peek(0) == '0' && isDigit(peek(1))) {
      int value = digits(8, Integer.MAX_VALUE);
      if (isDigit(peek(0))) {
        throw Faults.syntax(source, at, "a number that starts with 0 is octal");
      }
      return Constant.of(Constant.Kind.INTEGER, value);
    }
    long value = 0;
    for (; isDigit(peek(0)); at++) {
      value = Math.min(Integer.MAX_VALUE, value * 10 + peek(0) - '0');
    }
    int integerEnd = at;
    if (peek(0) == '.') {
      at++;
      digits(10, Integer.MAX_VALUE);
    }
    if ((peek(0) | ' ') == 'e') {
      at += peek(1) == '+' || peek(1) == '-' ? 2 : 1;
      if (!isDigit(peek(0))) {
        throw source.malformed(start, "malformed exponent part in a decimal literal");
      }
      digits(10, Integer.MAX_VALUE);
    }
    if (at == integerEnd) {
      return Constant.of(Constant.Kind.INTEGER, value);
    }
    double real = Double.parseDouble(text.substring(start, at));
    return Constant.of(Constant.Kind.FLOAT, Double.doubleToRawLongBits(real));
  }

  private int digits(int radix, int most) {
    int value = 0;
    for (int i = 0; i < most && peek(0) < 0x80 && Character.digit(peek(0), radix) >= 0; i++) {
      value = value * radix + Character.digit(text.charAt(at++), radix);
    }
    return value;
  }

  private Constant character() {
    int start = at++;
    String bytes = string();
    if (bytes.length() != 1) {
      throw source.malformed(start, "malformed character constant: it holds one byte");
    }
    return Constant.of(Constant.Kind.INTEGER, bytes.charAt(0));
  }

  /** A string may run over several lines. */
  private String string() {
    int start = at;
    int quote = text.charAt(at++);
    StringBuilder bytes = new StringBuilder();
    while (peek(0) != quote) {
      if (peek(0) < 0 || (peek(0) == '\\' && peek(1) < 0)) {
        throw source.malformed(start, Faults.OPEN_STRING);
      } else if (peek(0) != '\\') {
        copy(bytes);
      } else if (peek(1) == '\n') {
        at += 2;
      } else {
        escape(bytes);
      }
    }
    at++;
    return bytes.toString();
  }

  private void escape(StringBuilder bytes) {
    int start = at++;
    int c = peek(0);
    int control = "abtnvfr".indexOf(c);
    if (control >= 0) {
      at++;
      bytes.append((char) (control + 7));
    } else if (c >= '0' && c <= '7') {
      bytes.append((char) (digits(8, 3) & 0xff));
    } else if (c == 'x' || c == 'u') {
      int length = c == 'x' ? 2 : 4;
      at++;
      bytes.append((char) (digits(16, length) & 0xff));
      if (at != start + 2 + length) {
        throw source.malformed(
            start, "\\" + (char) c + " used with no following hex digits: it takes " + length);
      }
    } else {
      copy(bytes);
    }
  }

  /** Moves one character of the source to a literal. */
  private void copy(StringBuilder bytes) {
    int c = text.codePointAt(at);
    at += Character.charCount(c);
    if (c < 0x80 || !unicode) {
      bytes.append((char) c);
    } else {
      for (byte part : Character.toString(c).getBytes(StandardCharsets.UTF_8)) {
        bytes.append((char) (part & 0xff));
      }
    }
  }

  /** Reads again, as a pattern, from the slash that was the last token. */
  Constant pattern(int slash) {
    at = slash + 1;
    StringBuilder bytes = new StringBuilder();
    while (peek(0) != '/') {
      if (peek(0) < 0 || (peek(0) == '\\' && peek(1) < 0)) {
        throw source.malformed(slash, "unterminated regular expression constant");
      } else if (peek(0) != '\\') {
        copy(bytes);
      } else if ("fnrtxu0/".indexOf(peek(1)) >= 0) {
        escape(bytes);
      } else if (peek(1) == 'v') {
        // The original reads this as the letter.
        at++;
      } else {
        copy(bytes);
        copy(bytes);
      }
    }
    int flags = 0;
    for (at++; peek(0) == 'g' || peek(0) == 'i'; at++) {
      flags |= peek(0) == 'g' ? Constant.GLOBAL_FLAG : Constant.IGNORE_CASE_FLAG;
    }
    if (isLetter(peek(0))) {
      throw Faults.syntax(source, at, "a pattern's flags are g and i");
    }
    try {
      Pattern unused = new Pattern(bytes.toString(), false);
    } catch (PatternException wrong) {
      throw source.malformed(slash, "malformed regular expression: " + wrong.getMessage());
    }
    return new Constant(Constant.Kind.REGEXP, flags, bytes.toString());
  }

  private int peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : -1;
  }

  private static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$';
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
