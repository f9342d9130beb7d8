package dev.cairn.wasm.symbols;

import static dev.cairn.wasm.symbols.TextCursor.require;

import dev.cairn.wasm.symbols.CppNode.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the names and types in a symbol (Itanium C++ ABI, 5.1, "External Names"). */
final class CppSymbol {
  /** What an entity's name says of the function type that follows it. */
  private static final class Entity {
    boolean isTemplate;
    boolean lacksResult;
    String qualifiers = "";
  }

  private final TextCursor in;
  private final CppExpressions expressions;
  private final List<CppNode> substitutions = new ArrayList<>();
  private final List<CppNode> forwardReferences = new ArrayList<>();
  private List<CppNode> templateArguments = new ArrayList<>();
  private boolean inConversion;
  private boolean inLambda;

  CppSymbol(String symbol) {
    in = new TextCursor(symbol, "_Z".length());
    expressions = new CppExpressions(in, this);
  }

  String read() {
    CppNode entity = encoding();
    require(in.atEnd() || in.peek() == '.');
    String suffix = in.atEnd() ? "" : " (" + in.text.substring(in.at) + ")";
    return new CppPrinter(in).print(entity) + suffix;
  }

  CppNode encoding() {
    in.descend();
    List<CppNode> outerArguments = templateArguments;
    CppNode node = in.peek() == 'T' || in.peek() == 'G' ? special() : functionOrData();
    templateArguments = outerArguments;
    in.ascend();
    return node;
  }

  private CppNode functionOrData() {
    Entity entity = new Entity();
    CppNode name = name(entity);
    for (CppNode reference : forwardReferences) {
      reference.parts[0] = templateArgument((Integer) reference.parts[0]);
    }
    forwardReferences.clear();
    if (atEndOfTypes()) {
      return name;
    }
    Object result = entity.isTemplate && !entity.lacksResult ? type() : "";
    return CppNode.of(new CppNode(Kind.FUNCTION, entity.qualifiers, result, parameters(), name));
  }

  private boolean atEndOfTypes() {
    boolean referenceQualifier = (in.peek() == 'R' || in.peek() == 'O') && in.peek(1) == 'E';
    return in.atEnd() || in.peek() == 'E' || in.peek() == '.' || referenceQualifier;
  }

  private CppNode parameters() {
    List<CppNode> types = new ArrayList<>();
    if (!in.take('v')) {
      while (!atEndOfTypes()) {
        types.add(type());
      }
    }
    return CppNode.list(types);
  }

  private CppNode special() {
    String code = in.take(2);
    return switch (code) {
      case "TV" -> CppNode.of("vtable for ", type());
      case "TT" -> CppNode.of("VTT for ", type());
      case "TI" -> CppNode.of("typeinfo for ", type());
      case "TS" -> CppNode.of("typeinfo name for ", type());
      case "TH" -> CppNode.of("thread-local initialization routine for ", name(null));
      case "TW" -> CppNode.of("thread-local wrapper routine for ", name(null));
      case "GV" -> CppNode.of("guard variable for ", name(null));
      case "Th", "Tv" -> {
        skipOffset(code.charAt(1));
        yield CppNode.of(code.equals("Th") ? "non-virtual" : "virtual", " thunk to ", encoding());
      }
      case "Tc" -> {
        skipOffset(in.next());
        skipOffset(in.next());
        yield CppNode.of("covariant return thunk to ", encoding());
      }
      default -> throw new TextCursor.Unreadable();
    };
  }

  private void skipOffset(char kind) {
    for (int left = kind == 'v' ? 2 : 1; left > 0; left--) {
      in.take('n');
      in.number();
      in.expect('_');
    }
  }

  /** The entity is null for a name within a type. */
  private CppNode name(@Nullable Entity entity) {
    if (in.take('N')) {
      return nestedName(entity);
    }
    if (in.take('Z')) {
      return localName(entity);
    }
    CppNode name;
    if (in.peek() == 'S' && in.peek(1) != 't') {
      name = substitution();
    } else {
      name =
          in.take("St")
              ? CppNode.of("std::", unqualified(null, entity))
              : unqualified(null, entity);
      if (in.peek() == 'I') {
        substitutions.add(name);
      }
    }
    return in.peek() == 'I' ? withArguments(name, entity) : name;
  }

  private CppNode nestedName(@Nullable Entity entity) {
    String qualifiers = qualifiers() + (in.take('R') ? " &" : in.take('O') ? " &&" : "");
    if (entity != null) {
      entity.qualifiers = qualifiers;
    }
    CppNode name = in.take("St") ? CppNode.of("std") : in.peek() == 'S' ? substitution() : null;
    do {
      if (name != null && in.peek() == 'I') {
        name = withArguments(name, entity);
      } else if (name == null && in.peek() == 'T') {
        name = templateParameter();
      } else if (name == null && in.peek() == 'D') {
        name = extendedType();
      } else {
        CppNode part = unqualified(name, entity);
        name = name == null ? part : CppNode.named(part.text, name, "::", part);
      }
      in.take('M');
      if (in.peek() != 'E') {
        substitutions.add(name);
      }
    } while (!in.take('E'));
    return name;
  }

  private CppNode localName(@Nullable Entity entity) {
    CppNode function = encoding();
    in.expect('E');
    if (in.take('d')) {
      in.digits();
      in.expect('_');
    }
    in.descend();
    Object local = in.take('s') ? "string literal" : name(entity);
    in.ascend();
    if (in.take("__")) {
      in.number();
      in.expect('_');
    } else if (in.peek() == '_' && Character.isDigit(in.peek(1))) {
      in.take(2);
    }
    return CppNode.of(function, "::", local);
  }

  private CppNode unqualified(@Nullable CppNode scope, @Nullable Entity entity) {
    in.take('L');
    boolean lacksResult = false;
    CppNode name;
    if (in.atDigit()) {
      String text = sourceName();
      name = CppNode.named(text, text);
    } else if (in.take("Ut")) {
      name = CppNode.of("'unnamed", in.digits(), "'");
      in.expect('_');
    } else if (in.take("Ul")) {
      name = lambda();
    } else if (scope != null && (in.peek() == 'C' || in.peek() == 'D')) {
      name = CppNode.of(in.next() == 'D' ? "~" : "", scope.text);
      boolean inherited = in.take('I');
      require(Character.isDigit(in.next()));
      if (inherited) {
        type();
      }
      lacksResult = true;
    } else {
      lacksResult = in.text.startsWith("cv", in.at);
      name = operator();
    }
    while (in.take('B')) {
      name = CppNode.named(name.text, name, "[abi:", sourceName(), "]");
    }
    if (entity != null) {
      entity.isTemplate = false;
      entity.lacksResult = lacksResult;
    }
    return name;
  }

  private CppNode lambda() {
    boolean outer = inLambda;
    inLambda = true;
    CppNode parameters = parameters();
    inLambda = outer;
    in.expect('E');
    CppNode name = CppNode.of("'lambda", in.digits(), "'(", parameters, ")");
    in.expect('_');
    return name;
  }

  CppNode operator() {
    if (in.take("cv")) {
      boolean outer = inConversion;
      inConversion = true;
      CppNode target = type();
      inConversion = outer;
      return CppNode.of("operator ", target);
    }
    String symbol = in.take("li") ? "\"\" " + sourceName() : CppWords.operator(in.take(2));
    if (symbol == null) {
      throw new TextCursor.Unreadable();
    }
    return CppNode.of("operator", symbol);
  }

  String sourceName() {
    String name = in.take(in.number());
    return name.startsWith("_GLOBAL__N") ? "(anonymous namespace)" : name;
  }

  /** A name and the template arguments that follow, if any. */
  CppNode withArguments(CppNode name) {
    return in.peek() == 'I' ? withArguments(name, null) : name;
  }

  private CppNode withArguments(CppNode name, @Nullable Entity entity) {
    in.expect('I');
    List<CppNode> arguments = arguments();
    if (entity != null) {
      entity.isTemplate = true;
      templateArguments = arguments;
    }
    return CppNode.named(name.text, name, "<", CppNode.list(arguments), ">");
  }

  List<CppNode> arguments() {
    in.descend();
    List<CppNode> arguments = new ArrayList<>();
    while (!in.take('E')) {
      if (in.take('X')) {
        arguments.add(expressions.read());
        in.expect('E');
      } else if (in.take('J')) {
        arguments.add(CppNode.list(arguments()));
      } else {
        arguments.add(in.peek() == 'L' ? expressions.read() : type());
      }
    }
    in.ascend();
    return arguments;
  }

  CppNode templateParameter() {
    in.expect('T');
    int index = in.atDigit() ? in.number() + 1 : 0;
    in.expect('_');
    if (inLambda) {
      return CppNode.of("auto");
    }
    if (inConversion) {
      CppNode reference = new CppNode(Kind.FORWARD, "", index);
      forwardReferences.add(reference);
      return reference;
    }
    return templateArgument(index);
  }

  private CppNode templateArgument(int index) {
    require(index < templateArguments.size());
    CppNode argument = templateArguments.get(index);
    return argument.kind == Kind.LIST ? new CppNode(Kind.PACK, "", argument.parts) : argument;
  }

  private CppNode substitution() {
    in.expect('S');
    CppNode standard = CppWords.standardClass(in.peek());
    if (standard != null) {
      in.next();
      return standard;
    }
    int number = 0;
    boolean first = in.peek() == '_';
    while (!in.take('_')) {
      int digit = Character.digit(in.next(), 36);
      require(digit >= 0 && number < substitutions.size());
      number = 36 * number + digit;
    }
    int index = first ? 0 : number + 1;
    require(index < substitutions.size());
    return substitutions.get(index);
  }

  String qualifiers() {
    String restrict = in.take('r') ? " restrict" : "";
    String isVolatile = in.take('V') ? " volatile" : "";
    return (in.take('K') ? " const" : "") + isVolatile + restrict;
  }

  CppNode type() {
    int start = in.at;
    String builtin = CppWords.builtinType(in.take(in.peek() == 'D' ? 2 : 1));
    if (builtin != null) {
      return CppNode.of(builtin);
    }
    in.at = start;
    CppNode type;
    if (in.peek() == 'S' && in.peek(1) != 't') {
      type = substitution();
      if (in.peek() != 'I') {
        return type;
      }
      type = withArguments(type);
    } else {
      in.descend();
      type = compoundType();
      in.ascend();
    }
    substitutions.add(type);
    return type;
  }

  private CppNode compoundType() {
    String qualifiers = qualifiers();
    String exceptions = in.take("Do") ? " noexcept" : "";
    if (in.take('F')) {
      in.take('Y');
      CppNode result = type();
      CppNode parameters = parameters();
      qualifiers += in.take('R') ? " &" : in.take('O') ? " &&" : "";
      in.expect('E');
      return new CppNode(Kind.FUNCTION, qualifiers + exceptions, result, parameters, "");
    }
    if (!qualifiers.isEmpty()) {
      return new CppNode(Kind.QUALIFIED, qualifiers, type());
    }
    char code = in.next();
    switch (code) {
      case 'P', 'R', 'O' -> {
        return new CppNode(Kind.POINTER, code == 'P' ? "*" : code == 'R' ? "&" : "&&", type());
      }
      case 'M' -> {
        CppNode owner = type();
        return new CppNode(Kind.POINTER, "*", type(), owner);
      }
      case 'A' -> {
        Object size = in.atDigit() || in.peek() == '_' ? in.digits() : expressions.read();
        in.expect('_');
        return new CppNode(Kind.ARRAY, "", type(), size);
      }
      case 'C', 'G' -> {
        return CppNode.of(type(), code == 'C' ? " complex" : " imaginary");
      }
      case 'u' -> {
        return withArguments(CppNode.of(sourceName()));
      }
      default -> in.at--;
    }
    if (code == 'T') {
      CppNode parameter = templateParameter();
      if (in.peek() != 'I' || inConversion) {
        return parameter;
      }
      substitutions.add(parameter);
      return withArguments(parameter);
    }
    return code == 'D' ? extendedType() : name(null);
  }

  private CppNode extendedType() {
    if (in.take("Dp")) {
      return new CppNode(Kind.EXPANSION, "", type());
    }
    if (in.take("Dv")) {
      String lanes = in.digits();
      in.expect('_');
      return CppNode.of(type(), " vector[", lanes, "]");
    }
    require(in.take("Dt") || in.take("DT"));
    CppNode type = CppNode.of("decltype(", expressions.read(), ")");
    in.expect('E');
    return type;
  }
}
