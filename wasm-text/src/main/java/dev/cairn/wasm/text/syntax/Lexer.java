package dev.cairn.wasm.text.syntax;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.ByteWriter;
import dev.cairn.core.internal.Suggestions;
import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.format.Proposal;
import dev.cairn.wasm.format.Space;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tokens, as a parser takes them. A method that returns a value moves past its token. */
public final class Lexer extends Scanner {
  private static final int LONGEST_QUOTE = 60;

  /** The pairs of characters that suggestions may still compare. Errors and names can be many. */
  private double suggestionBudget = 200_000_000;

  private boolean takesFormerNames;
  private @Nullable Numbers numbers;
  private int peekedAt = -1;
  private String peekedKeyword = "";

  private Lexer(Sources sources, boolean wasmin) {
    super(sources, wasmin);
    this.takesFormerNames = !wasmin;
  }

  /** Whether the words of WebAssembly 1.0, such as {@code get_local}, are read. WAT begins so. */
  public boolean takesFormerNames() {
    return takesFormerNames;
  }

  public void takeFormerNames(boolean take) {
    takesFormerNames = take;
  }

  /** A lexer of WAT. It has no current token before the first {@code seek}. */
  public static Lexer ofWat(Sources sources) {
    return new Lexer(sources, false);
  }

  public static Lexer ofWasmin(Sources sources) {
    return new Lexer(sources, true);
  }

  public boolean at(Token kind) {
    return token() == kind;
  }

  public boolean accept(Token kind) {
    boolean found = at(kind);
    if (found) {
      next();
    }
    return found;
  }

  public boolean accept(String word) {
    boolean found = at(word);
    if (found) {
      next();
    }
    return found;
  }

  public void expect(String word) {
    if (!accept(word)) {
      throw expected(word);
    }
  }

  /** The word after the current opening parenthesis; otherwise the empty string. */
  public String keywordAhead() {
    if (!at(Token.OPEN)) {
      return "";
    }
    int position = position();
    if (peekedAt != position) {
      next();
      peekedKeyword = at(Token.WORD) ? text() : "";
      peekedAt = position;
      seek(position);
    }
    return peekedKeyword;
  }

  public boolean atOpen(String keyword) {
    return keywordAhead().equals(keyword);
  }

  /** Moves past {@code (keyword}, if that comes next. */
  public boolean acceptOpen(String keyword) {
    boolean found = atOpen(keyword);
    if (found) {
      next();
      next();
    }
    return found;
  }

  public void open(String keyword) {
    if (!acceptOpen(keyword)) {
      throw expected("(" + keyword);
    }
  }

  public void open() {
    if (!accept(Token.OPEN)) {
      throw expected("(");
    }
  }

  public void close() {
    if (!accept(Token.CLOSE)) {
      throw expected(")");
    }
  }

  /** Moves past the parenthesis that closes the one at {@code opening}. */
  public void skipToClose(int opening) {
    for (int open = 1; open > 0; next()) {
      if (at(Token.END) || at(Token.NEWLINE)) {
        throw error(opening, "this parenthesis is not closed");
      }
      open += at(Token.OPEN) || at(Token.ANNOTATION) ? 1 : at(Token.CLOSE) ? -1 : 0;
    }
  }

  /** Moves past the parenthesised group that starts here. */
  public void skipGroup() {
    int opening = position();
    next();
    skipToClose(opening);
  }

  /** The name of the current {@code $name} or bare word, without moving. */
  public String peekName() {
    return at(Token.ID) ? idText() : text();
  }

  public @Nullable String optionalId() {
    if (!at(Token.ID)) {
      return null;
    }
    String name = idText();
    next();
    return name;
  }

  /** The text of a {@code (@name "...")} annotation, if one comes next. */
  public @Nullable String optionalNameAnnotation() {
    if (!atAnnotation(NAME)) {
      return null;
    }
    next();
    String name = name();
    close();
    return name;
  }

  public boolean atCustomAnnotation() {
    return atAnnotation(CUSTOM);
  }

  public boolean atIndex() {
    return at(Token.ID) || atDigit();
  }

  /** A string that must be valid UTF-8. */
  public String name() {
    if (!at(Token.STRING)) {
      throw expected("a string");
    }
    String name = stringText();
    next();
    return name;
  }

  /** Appends the bytes of all the strings that come next. */
  public void strings(ByteWriter out) {
    for (; at(Token.STRING); next()) {
      stringBytes(out);
    }
  }

  public void computeNumbersWith(Numbers source) {
    numbers = source;
  }

  /** Whether an unsigned number comes next. */
  public boolean atNumber() {
    return atDigit() || (numbers != null && numbers.computes(text()));
  }

  /** The current token after a prefix, or the literal that it computes. It does not move. */
  public String literal(String prefix) {
    String token = text().substring(prefix.length());
    return numbers != null && numbers.computes(token)
        ? numbers.literal(token, position() + prefix.length())
        : token;
  }

  private InputException wrongNumber(String what, String prefix) {
    String literal = literal(prefix);
    return expected(what, text().endsWith(literal) ? "" : ", which is " + shortened(literal));
  }

  public int u32() {
    return (int) unsigned(32, "");
  }

  /** An unsigned integer after a prefix such as {@code offset=}. */
  public long unsigned(int bits, String prefix) {
    try {
      long value = Literals.unsigned(literal(prefix), bits);
      next();
      return value;
    } catch (NumberFormatException e) {
      throw wrongNumber("an unsigned " + bits + "-bit integer", prefix);
    }
  }

  /** An integer that fits as signed or as unsigned. It is returned sign-extended. */
  public long integer(int bits) {
    try {
      long value = Literals.integer(literal(""), bits);
      next();
      return value;
    } catch (NumberFormatException e) {
      throw wrongNumber("an integer that fits in " + bits + " bits", "");
    }
  }

  /** The bits of a float of 32 or 64 bits. */
  public long floatBits(int bits) {
    try {
      long value = Literals.floatBits(literal(""), bits);
      next();
      return value;
    } catch (NumberFormatException e) {
      throw wrongNumber("a number that fits in an f" + bits, "");
    }
  }

  /** The error for the current token. If it is a word of a proposal, that is named. */
  public InputException expected(String what) {
    return expected(what, "");
  }

  public InputException expected(String what, String hint) {
    String word = at(Token.WORD) ? text() : keywordAhead();
    Proposal proposal = Proposal.ofKeyword(word);
    if (proposal != null) {
      return error(InputException.Kind.UNSUPPORTED, position(), proposal.message(word));
    }
    String found =
        switch (token()) {
          case END -> "the end of the file";
          case NEWLINE -> "the end of the line";
          case OPEN -> "(" + shortened(word);
          default -> shortened(text());
        };
    return error("expected " + what + ", found " + found + hint);
  }

  /** The error for the current token, a name that none of these sets has, with the nearest one. */
  public InputException unknownName(Space space, List<? extends Collection<String>> known) {
    String name = peekName();
    // Even the shortest name costs something for each candidate.
    double cost = known.stream().mapToLong(Collection::size).sum() * Math.pow(name.length() + 4, 2);
    String hint = "";
    if (cost <= suggestionBudget) {
      suggestionBudget -= cost;
      List<String> names = known.stream().flatMap(Collection::stream).toList();
      hint =
          Suggestions.nearest(name, names).map(near -> "; did you mean $" + near + "?").orElse("");
    }
    return error("unknown " + space.noun() + " $" + shortened(name) + hint);
  }

  /** Refuses a count in the text early, before the encoded module would be. */
  public void check(FormatLimit limit, int count) {
    if (count > limit.most()) {
      throw error(InputException.Kind.TOO_LARGE, position(), limit.message(count));
    }
  }

  /** Text for a message, which must stay short whatever the input. */
  public static String shortened(String text) {
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
  }

  /** Whether a name can follow a {@code $} without quotes. */
  public static boolean isPlainName(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (!isPlain(name.charAt(i))) {
        return false;
      }
    }
    return !name.isEmpty();
  }
}
