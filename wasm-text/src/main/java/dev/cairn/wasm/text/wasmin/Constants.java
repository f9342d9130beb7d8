package dev.cairn.wasm.text.wasmin;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.Suggestions;
import dev.cairn.wasm.text.syntax.CharacterLiteral;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Numbers;
import dev.cairn.wasm.text.syntax.Token;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The named constants and the labels in data. Each is computed when it is first needed, so they may
 * refer to each other in any order.
 */
final class Constants implements Numbers {
  /** Of parentheses, and of constants that wait for later ones, together. */
  private static final int MOST_DEPTH = 100;

  private static final int MOST_NAMES = 1_000_000;
  private static final int MOST_NAMES_FOR_A_HINT = 2000;

  /** Where a number may stand, these mean something else, as types do. */
  private static final Set<String> KEYWORDS =
      Set.of("export", "shared", "passive", "declare", "inf", "nan");

  private static final class Constant {
    final Supplier<String> compute;
    final @Nullable Supplier<String> size;
    final int position;
    @Nullable String value;
    @Nullable InputException failure;
    boolean waiting;

    Constant(Supplier<String> compute, @Nullable Supplier<String> size, int position) {
      this.compute = compute;
      this.size = size;
      this.position = position;
    }
  }

  final Lexer in;
  private final Map<String, Constant> byName = new LinkedHashMap<>();
  private int depth;

  Constants(Lexer in) {
    this.in = in;
  }

  /** Reads what follows {@code .const}. The expression is the rest of the line. */
  void readDirective() {
    int position = in.position();
    if (!in.at(Token.WORD) && !in.at(Token.ID)) {
      throw in.expected("the constant's name");
    }
    String name = in.peekName();
    in.next();
    in.accept("=");
    int start = in.position();
    StringBuilder text = new StringBuilder();
    for (; !in.at(Token.NEWLINE) && !in.at(Token.END); in.next()) {
      text.append(" ".repeat(in.position() - start - text.length())).append(in.text());
    }
    Formula.Source source = new Formula.Source(text.toString(), start);
    define(name, position, () -> Formula.compute(source, this), null);
  }

  /** A label also has a size. */
  void define(String name, int position, Supplier<String> value, @Nullable Supplier<String> size) {
    if (name.isEmpty()
        || Character.isDigit(name.charAt(0))
        || !name.chars().allMatch(Formula::isNamePart)) {
      throw in.error(position, "this name may hold letters, _, dots and later digits");
    } else if (byName.putIfAbsent(name, new Constant(value, size, position)) != null) {
      throw in.error(position, "there is already a constant or label " + Lexer.shortened(name));
    } else if (byName.size() > MOST_NAMES) {
      throw tooLarge(position, "the program is past the limit of " + MOST_NAMES + " constants");
    }
  }

  /** Reports the faults of those that nothing uses too. */
  void computeAll(Faults faults) {
    byName.forEach(
        (name, constant) -> {
          try {
            valueOf(name, constant.position);
          } catch (InputException fault) {
            faults.add(fault);
          }
        });
  }

  String valueOf(String name, int position) {
    Constant constant = find(name, position);
    if (constant.failure != null) {
      throw constant.failure;
    } else if (constant.waiting) {
      throw in.error(position, Lexer.shortened(name) + " is defined in terms of itself");
    } else if (constant.value == null) {
      constant.waiting = true;
      try {
        constant.value = constant.compute.get();
      } catch (InputException fault) {
        constant.failure = fault;
        throw fault;
      } finally {
        constant.waiting = false;
      }
    }
    return constant.value;
  }

  String sizeOf(String name, int position) {
    Supplier<String> size = find(name, position).size;
    if (size == null) {
      throw in.error(position, "sizeof takes a label in data, and this is a constant");
    }
    return size.get();
  }

  private Constant find(String name, int position) {
    Constant constant = byName.get(name);
    if (constant == null) {
      boolean few = byName.size() <= MOST_NAMES_FOR_A_HINT;
      String hint = few ? Suggestions.didYouMean(name, byName.keySet()) : "";
      throw in.error(position, "unknown constant " + Lexer.shortened(name) + hint);
    }
    return constant;
  }

  /** Computes an address, a size or an alignment. */
  long count(Formula.Source source) {
    String value = Formula.compute(source, this);
    try {
      return Long.parseUnsignedLong(value);
    } catch (NumberFormatException wrong) {
      throw in.error(source.position(), "expected an unsigned integer, found " + value);
    }
  }

  void descend(int position) {
    if (depth == MOST_DEPTH) {
      throw tooLarge(position, "constants nest past the limit of " + MOST_DEPTH + " levels");
    }
    depth++;
  }

  void ascend() {
    depth--;
  }

  InputException tooLarge(int position, String message) {
    return in.error(InputException.Kind.TOO_LARGE, position, message);
  }

  /** Whether the current token is a value, at a place where a new name could stand too. */
  boolean atValue() {
    return in.atPrefix("[") || (!byName.isEmpty() && startsWithConstant(in.text()));
  }

  private boolean startsWithConstant(String token) {
    int start = token.startsWith("$") ? 1 : 0;
    int end = start;
    while (end < token.length() && Formula.isNamePart(token.charAt(end))) {
      end++;
    }
    return byName.containsKey(token.substring(start, end))
        && !KEYWORDS.contains(token)
        && !WasminTypes.isTypeWord(token);
  }

  @Override
  public boolean computes(String token) {
    String unsigned = token.startsWith("-") ? token.substring(1) : token;
    return unsigned.startsWith("[")
        || unsigned.startsWith("$")
        || CharacterLiteral.at(unsigned, 0).value() >= 0
        || (!byName.isEmpty() && startsWithConstant(unsigned));
  }

  @Override
  public String literal(String token, int position) {
    return Formula.compute(new Formula.Source(token, position), this);
  }
}
