package dev.cairn.wasm.text.wasmin;

import dev.cairn.core.InputException;
import dev.cairn.wasm.text.syntax.CharacterLiteral;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Literals;
import java.math.BigInteger;
import java.util.List;

/**
 * Computes one constant expression. A value is the text of a literal, so that a float that is only
 * passed on keeps its bits. Integers are exact; the place that takes one checks its range.
 */
final class Formula {
  private static final int MOST_BITS = 128;

  /** By precedence, the weakest first, as in C. */
  private static final List<List<String>> OPERATORS =
      List.of(
          List.of("|"),
          List.of("^"),
          List.of("&"),
          List.of("<<", ">>"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  /** An expression that has not been computed yet. */
  record Source(String text, int position) {}

  private final Constants constants;
  private final String text;
  private final int base;
  private int at;

  private Formula(Source source, Constants constants) {
    this.constants = constants;
    this.text = source.text();
    this.base = source.position();
  }

  static String compute(Source source, Constants constants) {
    Formula formula = new Formula(source, constants);
    String value = formula.binary(0);
    if (formula.at < formula.text.length()) {
      throw formula.expected("an operator");
    }
    return value;
  }

  static boolean isNamePart(int c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '.';
  }

  private String binary(int level) {
    if (level == OPERATORS.size()) {
      return operand();
    }
    String left = binary(level + 1);
    for (String operator = operator(level); !operator.isEmpty(); operator = operator(level)) {
      int place = at - operator.length();
      left = apply(operator, left, binary(level + 1), place);
    }
    return left;
  }

  private String operator(int level) {
    for (String operator : OPERATORS.get(level)) {
      if (accept(operator)) {
        return operator;
      }
    }
    return "";
  }

  private String operand() {
    skipSpace();
    int start = at;
    constants.descend(base + at);
    try {
      CharacterLiteral character = CharacterLiteral.at(text, at);
      if (character.value() >= 0) {
        at = character.end();
        return Integer.toString(character.value());
      } else if (accept("-")) {
        String value = operand();
        return value.startsWith("-") ? value.substring(1) : value.equals("0") ? value : "-" + value;
      } else if (accept("+")) {
        return operand();
      } else if (accept("~")) {
        return apply("^", "-1", operand(), start);
      } else if (accept("(") || accept("[")) {
        return closedBy(text.charAt(start) == '(' ? ")" : "]", binary(0));
      }
      return wordValue();
    } finally {
      constants.ascend();
    }
  }

  private String wordValue() {
    int start = at;
    boolean marked = accept("$");
    String word = word();
    if (!marked
        && (Character.isDigit(word.charAt(0)) || word.equals("inf") || word.equals("nan"))) {
      return number(start);
    } else if (!marked && word.equals("sizeof") && accept("(")) {
      skipSpace();
      int place = at;
      accept("$");
      return closedBy(")", constants.sizeOf(word(), base + place));
    }
    return constants.valueOf(word, base + start);
  }

  private String closedBy(String closer, String value) {
    if (!accept(closer)) {
      throw expected("an operator or " + closer);
    }
    return value;
  }

  private String word() {
    int start = at;
    while (at < text.length() && isNamePart(text.charAt(at))) {
      at++;
    }
    if (at == start) {
      throw expected("a number, a character or a constant");
    }
    return text.substring(start, at);
  }

  /** The first word has been read. An exponent's sign or the payload of a NaN may follow it. */
  private String number(int start) {
    boolean hex = text.startsWith("0x", start);
    boolean signed = text.startsWith("-", at) || text.startsWith("+", at);
    if ((signed && (hex ? "pP" : "eE").indexOf(text.charAt(at - 1)) >= 0)
        || text.startsWith(":", at)) {
      at++;
      word();
    }
    String literal = text.substring(start, at);
    try {
      Literals.floatBits(literal, 64);
      boolean whole = literal.matches(hex ? "0x[\\p{XDigit}_]+" : "[0-9_]+");
      return whole ? Long.toUnsignedString(Literals.unsigned(literal, 64)) : literal;
    } catch (NumberFormatException wrong) {
      throw error(start, "expected a number of up to 64 bits, found " + Lexer.shortened(literal));
    }
  }

  static boolean isInteger(String value) {
    return value.chars().skip(value.startsWith("-") ? 1 : 0).allMatch(Character::isDigit);
  }

  private String apply(String operator, String left, String right, int place) {
    if (!isInteger(left) || !isInteger(right)) {
      return applyToFloats(operator, real(left), real(right), place);
    }
    BigInteger a = new BigInteger(left);
    BigInteger b = new BigInteger(right);
    if ((operator.equals("/") || operator.equals("%")) && b.signum() == 0) {
      throw error(place, "this divides by zero");
    } else if (operator.length() == 2 && (b.signum() < 0 || b.bitLength() > 7)) {
      throw error(place, "a shift is by 0 to 127, found " + b);
    }
    BigInteger result =
        switch (operator) {
          case "|" -> a.or(b);
          case "^" -> a.xor(b);
          case "&" -> a.and(b);
          case "<<" -> a.shiftLeft(b.intValue());
          case ">>" -> a.shiftRight(b.intValue());
          case "+" -> a.add(b);
          case "-" -> a.subtract(b);
          case "*" -> a.multiply(b);
          case "/" -> a.divide(b);
          default -> a.remainder(b);
        };
    if (result.bitLength() > MOST_BITS) {
      throw error(place, "this gives more than " + MOST_BITS + " bits");
    }
    return result.toString();
  }

  private String applyToFloats(String operator, double a, double b, int place) {
    double result =
        switch (operator) {
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> a * b;
          case "/" -> a / b;
          default -> throw error(place, "only + - * and / take a float");
        };
    return Literals.floatText(Double.doubleToLongBits(result), 64);
  }

  private static double real(String value) {
    return Double.longBitsToDouble(Literals.floatBits(value, 64));
  }

  private boolean accept(String symbol) {
    skipSpace();
    boolean found = text.startsWith(symbol, at);
    at += found ? symbol.length() : 0;
    return found;
  }

  private void skipSpace() {
    while (text.startsWith(" ", at) || text.startsWith("\t", at)) {
      at++;
    }
  }

  private InputException expected(String what) {
    String found = at == text.length() ? "nothing" : Lexer.shortened(text.substring(at));
    return error(at, "expected " + what + ", found " + found);
  }

  private InputException error(int place, String message) {
    return constants.in.error(base + place, message);
  }
}
