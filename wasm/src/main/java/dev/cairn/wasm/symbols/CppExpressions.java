package dev.cairn.wasm.symbols;

import dev.cairn.wasm.symbols.CppNode.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the expressions that templates put in symbols (Itanium C++ ABI, 5.1.6), or the usual ones.
 */
final class CppExpressions {
  private final TextCursor in;
  private final CppSymbol symbol;

  CppExpressions(TextCursor in, CppSymbol symbol) {
    this.in = in;
    this.symbol = symbol;
  }

  CppNode read() {
    in.descend();
    CppNode node;
    if (in.take('L')) {
      node = literal();
      in.expect('E');
    } else if (in.peek() == 'T') {
      node = symbol.templateParameter();
    } else {
      node = in.atDigit() ? simpleName() : operation(in.take(2));
    }
    in.ascend();
    return node;
  }

  private CppNode literal() {
    if (in.take("_Z")) {
      return symbol.encoding();
    }
    if (in.take("Dn")) {
      in.take('0');
      return CppNode.of("nullptr");
    }
    if (in.take('b')) {
      return CppNode.of(in.next() == '0' ? "false" : "true");
    }
    String suffix = CppWords.literalSuffix(in.peek());
    CppNode type = symbol.type();
    StringBuilder value = new StringBuilder(in.take('n') ? "-" : "");
    while (in.peek() != 'E') {
      value.append(in.next());
    }
    return suffix != null
        ? CppNode.of(value.toString(), suffix)
        : CppNode.of("(", type, ")", value.toString());
  }

  private CppNode operation(String code) {
    return switch (code) {
      case "fp" -> parameter();
      case "fL" -> {
        in.number();
        in.expect('p');
        yield parameter();
      }
      case "gs" -> CppNode.of("::", read());
      case "sr" -> scopedName();
      case "on" -> symbol.withArguments(symbol.operator());
      case "sp" -> new CppNode(Kind.EXPANSION, "", read());
      case "sZ" -> CppNode.of("sizeof...(", new CppNode(Kind.EXPANSION, "", read()), ")");
      case "st" -> CppNode.of("sizeof (", symbol.type(), ")");
      case "sz" -> CppNode.of("sizeof (", read(), ")");
      case "at" -> CppNode.of("alignof (", symbol.type(), ")");
      case "nx" -> CppNode.of("noexcept (", read(), ")");
      case "cl" -> CppNode.of(read(), "(", list(), ")");
      case "cv" -> CppNode.of("(", symbol.type(), ")(", in.take('_') ? list() : read(), ")");
      case "tl" -> CppNode.of(symbol.type(), "{", list(), "}");
      case "il" -> CppNode.of("{", list(), "}");
      case "sc" -> CppNode.of("static_cast<", symbol.type(), ">(", read(), ")");
      case "dt" -> CppNode.of(read(), ".", read());
      case "ds" -> CppNode.of(read(), ".*", read());
      case "pt" -> CppNode.of(read(), "->", read());
      case "ix" -> CppNode.of(read(), "[", read(), "]");
      case "qu" -> CppNode.of(operand(), " ? ", operand(), " : ", operand());
      case "pp", "mm" ->
          in.take('_') ? CppNode.of(sign(code), operand()) : CppNode.of(operand(), sign(code));
      case "ps", "ng", "ad", "de", "co", "nt" -> CppNode.of(sign(code), operand());
      default -> CppNode.of(operand(), " ", sign(code), " ", operand());
    };
  }

  private static String sign(String code) {
    String sign = CppWords.operator(code);
    if (sign == null || sign.startsWith(" ")) {
      throw new TextCursor.Unreadable();
    }
    return sign;
  }

  /** In parentheses if it has a binary operator, so that precedence need not be known. */
  private CppNode operand() {
    CppNode node = read();
    boolean isBinary = node.parts.length == 5 && " ".equals(node.parts[1]);
    return isBinary ? CppNode.of("(", node, ")") : node;
  }

  private CppNode parameter() {
    if (in.take('T')) {
      return CppNode.of("this");
    }
    symbol.qualifiers();
    CppNode name = CppNode.of("fp", in.digits());
    in.expect('_');
    return name;
  }

  private CppNode scopedName() {
    boolean hasLevels = in.take('N') || in.atDigit();
    CppNode scope = in.atDigit() ? simpleName() : symbol.withArguments(symbol.type());
    while (hasLevels && !in.take('E')) {
      scope = CppNode.of(scope, "::", simpleName());
    }
    return CppNode.of(scope, "::", read());
  }

  private CppNode simpleName() {
    return symbol.withArguments(CppNode.of(symbol.sourceName()));
  }

  private CppNode list() {
    List<CppNode> items = new ArrayList<>();
    while (!in.take('E')) {
      items.add(read());
    }
    return CppNode.list(items);
  }
}
