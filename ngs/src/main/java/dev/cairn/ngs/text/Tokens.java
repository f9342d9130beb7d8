package dev.cairn.ngs.text;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.LineScanner;
import dev.cairn.core.internal.SourceText;
import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.format.Constant.Kind;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.io.Utf8;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the words, numbers, strings and constants of assembly text, a line at a time. */
final class Tokens extends LineScanner {
  /** The spellings of a pattern's flags, by value. */
  static final List<String> FLAGS = List.of("", "g", "i", "gi");

  private static final int LONGEST_NUMBER = 400;
  private static final Pattern INTEGER = Pattern.compile("[-+]?(\\d+|0x\\p{XDigit}+)");
  private static final Pattern FLOAT =
      Pattern.compile("[-+]?(Infinity|\\d+(\\.\\d*)?([eE][-+]?\\d+)?)");

  Tokens(SourceText source) {
    super(source);
  }

  @Override
  protected int wordEnd(int start) {
    int end = start;
    while (end < text.length()
        && !isBlank(text.charAt(end))
        && ";\n".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return end;
  }

  /** The text up to the next blank or comment, which stays unread. */
  String peekWord() {
    return text.substring(position(), wordEnd(at));
  }

  String word(String what) {
    String word = peekWord();
    if (word.isEmpty() || !word.chars().allMatch(c -> Literals.isNameCharacter((char) c))) {
      throw expected(what);
    }
    at += word.length();
    return word;
  }

  String name() {
    int start = position();
    String name = peek() == '"' ? string() : word("a name");
    if (name.indexOf(0) >= 0) {
      throw fault(start, "a name cannot hold a NUL");
    } else if (name.length() > JscFile.MAX_NAME_BYTES) {
      throw tooLarge(start, JscFile.MAX_NAME_BYTES + " bytes in a name");
    }
    return name;
  }

  long integer(long least, long most) {
    return integer(peekWord(), least, most);
  }

  int unsigned() {
    return (int) integer(0, 0xffffffffL);
  }

  /** A quoted string, as bytes: other characters than ASCII become UTF-8. */
  String string() {
    int start = position();
    if (!skip("\"")) {
      throw expected("a string in double quotes");
    }
    StringBuilder bytes = new StringBuilder();
    for (int c = stringCharacter(start); c != '"'; c = stringCharacter(start)) {
      if (c >= 0x80) {
        bytes.append(Utf8.toGuest(Character.toString(c)));
      } else {
        bytes.append(c == '\\' ? escape(start) : (char) c);
      }
    }
    return bytes.toString();
  }

  private char escape(int stringStart) {
    int start = at - 1;
    int c = stringCharacter(stringStart);
    if (ESCAPES.indexOf(c) >= 0) {
      return ESCAPED.charAt(ESCAPES.indexOf(c));
    }
    if (c != 'x' || !isHex(at, 2)) {
      throw fault(start, "expected one of \\\\ \\\" \\n \\r \\t \\xHH");
    }
    at += 2;
    return (char) HexFormat.fromHexDigits(text, at - 2, at);
  }

  private boolean isHex(int start, int digits) {
    return start + digits <= text.length()
        && text.substring(start, start + digits).chars().allMatch(HexFormat::isHexDigit);
  }

  Constant constant() {
    if (peek() == '"') {
      return Constant.of(Kind.STRING, string());
    }
    String word = peekWord();
    if (INTEGER.matcher(word).matches()) {
      return Constant.of(Kind.INTEGER, integer(Integer.MIN_VALUE, Integer.MAX_VALUE));
    }
    int start = at;
    at += word.length();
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
        at = start;
        throw expected("a constant");
      }
    };
  }

  private long floatBits() {
    if (!isHex(position(), 16)) {
      throw expected("16 hexadecimal digits");
    }
    at += 16;
    return HexFormat.fromHexDigitsToLong(text, at - 16, at);
  }

  private long flags() {
    String word = peekWord();
    int flags = FLAGS.indexOf(word.equals("ig") ? "gi" : word);
    if (flags >= 0) {
      at += word.length();
      return flags;
    }
    if (!INTEGER.matcher(word).matches()) {
      throw expected("the flags g, i or gi");
    }
    return integer(0, 255);
  }

  InputException tooLarge(int place, String limit) {
    return new InputException(
        InputException.Kind.TOO_LARGE, source.diagnostic(place, "more than the limit of " + limit));
  }
}
