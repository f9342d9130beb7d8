package dev.cairn.wasm.text.wasmin;

import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.ModuleBuilder;
import dev.cairn.wasm.text.syntax.Signature;
import dev.cairn.wasm.text.syntax.TextType;
import dev.cairn.wasm.text.syntax.Token;
import dev.cairn.wasm.text.syntax.TypeParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads Wasmin's types, which add Java's letters to WebAssembly's, and what is declared with them.
 */
public final class WasminTypes extends TypeParser {
  private static final Set<String> LETTERS =
      Set.of("Z", "B", "C", "S", "I", "L", "F", "D", "V", "UB", "US", "UI", "UL", "P", "O", "Q");

  private final TextType pointer;

  WasminTypes(Lexer in, ModuleBuilder module, boolean pointersAre64) {
    super(in, module);
    this.pointer = pointersAre64 ? TextType.I64 : TextType.I32;
  }

  /** Whether a word is taken for a type where a name could stand too. */
  public static boolean isTypeWord(String word) {
    return LETTERS.contains(word) || builtIn(word) != null;
  }

  boolean atType() {
    return in.at(Token.WORD) ? isTypeWord(in.text()) : in.atOpen("ref");
  }

  /** A type in a place where nothing is narrowed, such as a block's result or a field. */
  @Override
  public TextType valueType() {
    int position = in.position();
    Variable variable = type();
    if (variable.narrowing() != Narrowing.NONE) {
      throw in.error(
          position, "only a local, a global, a parameter or a result can be narrow; use I here");
    }
    return variable.type();
  }

  /** Adds the short form {@code block I}. */
  @Override
  public TypeUse blockType() {
    if (!atType()) {
      return super.blockType();
    }
    return new TypeUse(
        -1, new Signature(List.of(), in.accept("V") ? List.of() : List.of(valueType())));
  }

  Variable type() {
    int position = in.position();
    String word = in.at(Token.WORD) ? in.text() : "";
    if (!LETTERS.contains(word)) {
      return new Variable(super.valueType(), Narrowing.NONE, null, position);
    }
    TextType type =
        switch (word) {
          case "O", "Q" -> throw in.error("the type " + word + " is reserved");
          case "V" -> throw in.error("V has no values: it can only say that there is no result");
          case "L", "UL" -> TextType.I64;
          case "F" -> TextType.of(ValType.F32);
          case "D" -> TextType.of(ValType.F64);
          case "P" -> pointer;
          default -> TextType.I32;
        };
    in.next();
    return new Variable(type, narrowing(word), null, position);
  }

  private static Narrowing narrowing(String letters) {
    return switch (letters) {
      case "Z" -> Narrowing.BOOLEAN;
      case "B" -> Narrowing.BYTE;
      case "UB" -> Narrowing.UNSIGNED_BYTE;
      case "S" -> Narrowing.SHORT;
      case "C", "US" -> Narrowing.CHAR;
      default -> Narrowing.NONE;
    };
  }

  /** Whether a name that is being defined comes next. A bare one cannot look like a number. */
  boolean atName() {
    return atName(in);
  }

  static boolean atName(Lexer in) {
    return in.at(Token.ID)
        || (in.at(Token.WORD)
            && !in.atDigit()
            && !in.atPrefix("-")
            && !in.atPrefix("+")
            && !in.atPrefix("["));
  }

  @Nullable String optionalName() {
    if (!atName()) {
      return null;
    }
    String name = in.peekName();
    in.next();
    return name;
  }

  /** Moves past a comma, after which the statement may go on in a later line. */
  static boolean acceptComma(Lexer in) {
    boolean found = in.accept(Token.COMMA);
    while (found && in.at(Token.NEWLINE)) {
      in.next();
    }
    return found;
  }

  /** Reads {@code TYPE a, TYPE, TYPE c}. */
  List<Variable> variables() {
    List<Variable> variables = new ArrayList<>();
    do {
      in.check(FormatLimit.LOCALS, variables.size() + 1);
      Variable unnamed = type();
      int position = in.position();
      variables.add(new Variable(unnamed.type(), unnamed.narrowing(), optionalName(), position));
    } while (acceptComma(in));
    return variables;
  }

  Header header() {
    List<Variable> results = atType() ? results() : atResultList() ? list() : List.of();
    int namePosition = in.position();
    String name = optionalName();
    if (name != null && atName() && !atType()) {
      in.seek(namePosition);
      throw in.expected("a type");
    }
    boolean listsParams = atList();
    List<Variable> params = listsParams ? list() : List.of();
    in.check(FormatLimit.PARAMS, params.size());
    in.check(FormatLimit.RESULTS, results.size());
    int position = in.position();
    Header header =
        new Header(results, name, namePosition, params, listsParams, optionalTypeIndex());
    if (header.typeIndex() >= 0
        && !header.signature().equals(module.types().signature((int) header.typeIndex()))) {
      throw in.error(
          position, "these parameters and results are not those of type " + header.typeIndex());
    }
    return header;
  }

  private List<Variable> results() {
    return in.accept("V") ? List.of() : List.of(type());
  }

  private boolean atList() {
    return in.at(Token.OPEN) && !in.atOpen("ref") && !in.atOpen("type");
  }

  /** A list at the start is the parameters, unless a name or another list follows it. */
  private boolean atResultList() {
    if (!atList()) {
      return false;
    }
    int position = in.position();
    list();
    boolean isResults = atList() || (atName() && !atType());
    in.seek(position);
    return isResults;
  }

  private List<Variable> list() {
    in.open();
    List<Variable> variables = in.at(Token.CLOSE) ? List.of() : variables();
    if (!in.accept(Token.CLOSE)) {
      throw in.expected("a comma or )");
    }
    return variables;
  }

  int typeIndexOf(Header header, int position) {
    return indexOf(new TypeUse(header.typeIndex(), header.signature()), position);
  }
}
