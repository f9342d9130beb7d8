package dev.cairn.wmlscript.text;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import dev.cairn.core.internal.Suggestions;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/** Reads the operands that directives and instructions share: numbers, names and bytes. */
final class AssemblyReader {
  final SourceText source;
  final Lexer tokens;

  AssemblyReader(SourceText source) {
    this.source = source;
    this.tokens = new Lexer(source);
  }

  static <T extends Enum<T>> Map<String, T> byLowerCaseName(T[] values) {
    Map<String, T> named = new HashMap<>();
    for (T value : values) {
      named.put(Disassembler.lowerCase(value), value);
    }
    return named;
  }

  boolean atWord() {
    return tokens.peek().type() == Token.Type.WORD;
  }

  Token word(String what) {
    return tokens.expect(Token.Type.WORD, what);
  }

  long integer(long least, long most, String what) {
    Token start = tokens.peek();
    boolean negative = tokens.accept("-");
    long magnitude = tokens.expect(Token.Type.INTEGER, what).integer();
    long value = negative ? -magnitude : magnitude;
    if (value < least || value > most) {
      throw error(start, "expected " + what + " from " + least + " to " + most);
    }
    return value;
  }

  int unsigned(int most, String what) {
    return (int) integer(0, most, what);
  }

  /** An index, written as a number or as one of the names. */
  int index(Map<String, Integer> names, int most, String what) {
    return atWord() ? lookUp(tokens.next(), names, what) : unsigned(most, "a " + what);
  }

  <T> T lookUp(Token name, Map<String, T> known, String what) {
    T found = known.get(name.text());
    if (found == null) {
      throw unknown(name, what, known.keySet());
    }
    return found;
  }

  InputException unknown(Token name, String what, Iterable<String> known) {
    String hint = Suggestions.didYouMean(name.text(), known);
    return error(name, "unknown " + what + " " + name.describe() + hint);
  }

  byte[] hex() {
    Token digits = tokens.expect(Token.Type.STRING, "a string of hexadecimal digits");
    try {
      return HexFormat.of().parseHex(digits.text());
    } catch (IllegalArgumentException notHex) {
      throw error(digits, "expected pairs of hexadecimal digits");
    }
  }

  InputException error(Token at, String message) {
    return source.malformed(at.position(), message);
  }

  InputException tooMany(Token at, int limit, String what) {
    return tooLarge(at.position(), "a unit has at most " + limit + " " + what);
  }

  InputException tooLarge(int position, String message) {
    return new InputException(InputException.Kind.TOO_LARGE, source.diagnostic(position, message));
  }
}
