package dev.cairn.ngs.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.format.Constant.Kind;
import dev.cairn.ngs.format.JscFile;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the words, numbers, strings and constants of assembly text, a line at a time. */
final class Tokens {
  static final String ESCAPES = "\\\"nrt";
  static final String ESCAPED = "\\\"\n\r\t";

  /** The spellings of a pattern's flags, by value. */
  static final List<String> FLAGS = List.of("", "g", "i", "gi");

  private static final int LONGEST_NUMBER = 400;
  private static final Pattern INTEGER = Pattern.compile("[-+]?(\\d+|0x\\p{XDigit}+)");
  private static final Pattern FLOAT =
      Pattern.compile("[-+]?(Infinity|\\d+(\\.\\d*)?([eE][-+]?\\d+)?)");

  private final SourceText source;
  private final String text;
  private int position;

  Tokens(SourceText source) {
    this.source = source;
    this.text = source.text();
  }

  /** Where the next token starts. */
  int position() {
    while (position < text.length() && isBlank(text.charAt(position))) {
      position++;
    }
    return position;
  }

  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\u00a0' || c == '\f';
  }

  /** Passes empty lines and comments. Returns whether a statement follows. */
  boolean nextStatement() {
    while (atLineEnd() && position < text.length()) {
      int lineFeed = text.indexOf('\n', position);
      position = lineFeed < 0 ? text.length() : lineFeed + 1;
    }
    return position < text.length();
  }

  boolean atLineEnd() {
    return position() == text.length() || at('\n') || at(';');
  }

  void endLine() {
    if (!atLineEnd()) {
      throw expected("the end of the line");
    }
  }

  boolean at(char c) {
    return position() < text.length() && text.charAt(position) == c;
  }

  boolean take(char c) {
    boolean found = at(c);
    position += found ? 1 : 0;
    return found;
  }

  /** The text up to the next blank or comment, which stays unread. */
  String peek() {
    int end = position();
    while (end < text.length()
        && !isBlank(text.charAt(end))
        && ";\n".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return text.substring(position, end);
  }

  String word(String what) {
    String word = peek();
    if (word.isEmpty() || !word.chars().allMatch(c -> Literals.isNameCharacter((char) c))) {
      throw expected(what);
    }
    position += word.length();
    return word;
  }

  String name() {
    int start = position();
    String name = at('"') ? string() : word("a name");
    if (name.indexOf(0) >= 0) {
      throw source.malformed(start, "a name cannot hold a NUL");
    } else if (name.length() > JscFile.MAX_NAME_BYTES) {
      throw tooLarge(start, JscFile.MAX_NAME_BYTES + " bytes in a name");
    }
    return name;
  }

  long integer(long least, long most) {
    String word = peek();
    if (word.length() <= 16 && INTEGER.matcher(word).matches()) {
      long value = word.contains("x") ? Long.decode(word) : Long.parseLong(word);
      if (value >= least && value <= most) {
        position += word.length();
        return value;
      }
    }
    throw expected("an integer from " + least + " to " + most);
  }

  int unsigned() {
    return (int) integer(0, 0xffffffffL);
  }

  /** A quoted string, as bytes: other characters than ASCII become UTF-8. */
  String string() {
    int start = position();
    if (!take('"')) {
      throw expected("a string in double quotes");
    }
    StringBuilder bytes = new StringBuilder();
    while (position < text.length() && text.charAt(position) != '\n') {
      int c = text.codePointAt(position);
      position += Character.charCount(c);
      if (c == '"') {
        return bytes.toString();
      } else if (c == '\\') {
        bytes.append(escape());
      } else if (c < 0x80) {
        bytes.append((char) c);
      } else {
        bytes.append(new String(Character.toString(c).getBytes(UTF_8), ISO_8859_1));
      }
    }
    throw source.malformed(start, "this string is not closed on its line");
  }

  private char escape() {
    int known = position < text.length() ? ESCAPES.indexOf(text.charAt(position)) : -1;
    if (known >= 0) {
      position++;
      return ESCAPED.charAt(known);
    }
    if (!text.startsWith("x", position) || !isHex(position + 1, 2)) {
      throw source.malformed(position - 1, "expected one of \\\\ \\\" \\n \\r \\t \\xHH");
    }
    position += 3;
    return (char) HexFormat.fromHexDigits(text, position - 2, position);
  }

  private boolean isHex(int start, int digits) {
    return start + digits <= text.length()
        && text.substring(start, start + digits).chars().allMatch(HexFormat::isHexDigit);
  }

  Constant constant() {
    if (at('"')) {
      return Constant.of(Kind.STRING, string());
    }
    String word = peek();
    if (INTEGER.matcher(word).matches()) {
      return Constant.of(Kind.INTEGER, integer(Integer.MIN_VALUE, Integer.MAX_VALUE));
    }
    int start = position;
    position += word.length();
    if (word.length() <= LONGEST_NUMBER && FLOAT.matcher(word).matches()) {
      return Constant.of(Kind.FLOAT, Double.doubleToRawLongBits(Double.parseDouble(word)));
    }
    return switch (word) {
      case "null" -> Constant.of(Kind.NULL, 0);
      case "NaN" -> Constant.of(Kind.NAN, 0);
      case "false" -> Constant.of(Kind.BOOLEAN, 0);
      case "true" -> Constant.of(Kind.BOOLEAN, 1);
      case "boolean" -> Constant.of(Kind.BOOLEAN, integer(0, 255));
      case "float_bits" -> Constant.of(Kind.FLOAT, floatBits());
      case "symbol" -> Constant.of(Kind.SYMBOL, name());
      case "regexp" -> {
        String pattern = string();
        yield new Constant(Kind.REGEXP, flags(), pattern);
      }
      default -> {
        position = start;
        throw expected("a constant");
      }
    };
  }

  private long floatBits() {
    if (!isHex(position(), 16)) {
      throw expected("16 hexadecimal digits");
    }
    position += 16;
    return HexFormat.fromHexDigitsToLong(text, position - 16, position);
  }

  private long flags() {
    String word = peek();
    int flags = FLAGS.indexOf(word.equals("ig") ? "gi" : word);
    if (flags >= 0) {
      position += word.length();
      return flags;
    }
    if (!INTEGER.matcher(word).matches()) {
      throw expected("the flags g, i or gi");
    }
    return integer(0, 255);
  }

  InputException expected(String what) {
    String found = atLineEnd() ? "the end of the line" : shortened(peek());
    return source.malformed(position, "expected " + what + ", found " + found);
  }

  InputException tooLarge(int place, String limit) {
    return new InputException(
        InputException.Kind.TOO_LARGE, source.diagnostic(place, "more than the limit of " + limit));
  }

  static String shortened(String word) {
    return word.length() > 40 ? word.substring(0, 40) + "..." : word;
  }
}
