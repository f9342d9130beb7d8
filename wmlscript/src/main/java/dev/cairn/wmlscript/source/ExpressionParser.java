package dev.cairn.wmlscript.source;

import dev.cairn.core.internal.Suggestions;
import dev.cairn.wmlscript.format.Bounds;
import dev.cairn.wmlscript.format.Function;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.format.Opcode;
import dev.cairn.wmlscript.text.Lexer;
import dev.cairn.wmlscript.text.Token;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses an expression, and emits code that leaves its value on the stack. */
final class ExpressionParser {
  /** The binary operators (6.3.12). One with more power binds tighter. */
  private enum Operator {
    OR("||", 1, Opcode.SCOR),
    AND("&&", 2, Opcode.SCAND),
    BIT_OR("|", 3, Opcode.B_OR),
    BIT_XOR("^", 4, Opcode.B_XOR),
    BIT_AND("&", 5, Opcode.B_AND),
    EQUAL("==", 6, Opcode.EQ),
    NOT_EQUAL("!=", 6, Opcode.NE),
    LESS("<", 7, Opcode.LT),
    LESS_OR_EQUAL("<=", 7, Opcode.LE),
    GREATER(">", 7, Opcode.GT),
    GREATER_OR_EQUAL(">=", 7, Opcode.GE),
    LEFT("<<", 8, Opcode.B_LSHIFT),
    RIGHT(">>", 8, Opcode.B_RSSHIFT),
    RIGHT_UNSIGNED(">>>", 8, Opcode.B_RSZSHIFT),
    PLUS("+", 9, Opcode.ADD),
    MINUS("-", 9, Opcode.SUB),
    TIMES("*", 10, Opcode.MUL),
    DIVIDE("/", 10, Opcode.DIV),
    QUOTIENT("div", 10, Opcode.IDIV),
    REMAINDER("%", 10, Opcode.REM);

    private static final Operator[] ALL = values();

    final String symbol;
    final int power;
    final Opcode opcode;

    Operator(String symbol, int power, Opcode opcode) {
      this.symbol = symbol;
      this.power = power;
      this.opcode = opcode;
    }

    static @Nullable Operator of(String symbol) {
      for (Operator operator : ALL) {
        if (operator.symbol.equals(symbol)) {
          return operator;
        }
      }
      return null;
    }
  }

  private final Lexer tokens;
  private final Faults faults;
  private final Scope scope;
  private final Emitter code;
  private final References references;

  ExpressionParser(Lexer tokens, Faults faults, Scope scope, Emitter code, References references) {
    this.tokens = tokens;
    this.faults = faults;
    this.scope = scope;
    this.code = code;
    this.references = references;
  }

  void expression() {
    assignment();
    while (tokens.peek().is(",")) {
      code.discard(tokens.next().position());
      assignment();
    }
  }

  private void assignment() {
    if (!atAssignment()) {
      conditional();
      if (isAssignmentOperator(tokens.peek().symbol())) {
        throw tokens.unexpected("an operator (only a variable can be assigned to)");
      }
      return;
    }
    int variable = scope.variable(tokens.next());
    Token sign = tokens.next();
    int place = sign.position();
    Operator operator = Operator.of(sign.text().substring(0, sign.text().length() - 1));
    boolean inPlace = operator == Operator.PLUS || operator == Operator.MINUS;
    if (operator != null && !inPlace) {
      code.emit(Opcode.LOAD_VAR, variable, place);
    }
    nestedAssignment();
    if (inPlace) {
      code.emit(operator == Operator.PLUS ? Opcode.ADD_ASG : Opcode.SUB_ASG, variable, place);
    } else {
      if (operator != null) {
        code.emit(operator.opcode, place);
      }
      code.emit(Opcode.STORE_VAR, variable, place);
    }
    code.emit(Opcode.LOAD_VAR, variable, place);
  }

  private void nestedAssignment() {
    scope.nest(tokens.peek());
    assignment();
    scope.unnest();
  }

  private boolean atAssignment() {
    return Scope.isIdentifier(tokens.peek()) && isAssignmentOperator(tokens.peekSecond().symbol());
  }

  private static boolean isAssignmentOperator(String symbol) {
    return symbol.endsWith("=") && Operator.of(symbol) == null;
  }

  /** A chain such as {@code a ? b : c ? d : e} is a loop here, so its length has no limit. */
  void conditional() {
    binary(0);
    if (!tokens.peek().is("?")) {
      return;
    }
    int end = code.newLabel();
    while (tokens.peek().is("?")) {
      int otherwise = code.newLabel();
      code.jumpUnlessTrue(otherwise, tokens.next().position());
      nestedAssignment();
      code.jump(end, tokens.expect(":").position());
      code.bind(otherwise);
      if (atAssignment()) {
        nestedAssignment();
      } else {
        binary(0);
      }
    }
    code.bind(end);
  }

  /** Parses operands joined by operators of more than the given power. */
  private void binary(int weaker) {
    unary();
    while (true) {
      Operator operator = Operator.of(tokens.peek().symbol());
      if (operator == null || operator.power <= weaker) {
        return;
      }
      scope.nest(tokens.peek());
      int place = tokens.next().position();
      if (operator.opcode.kind() == Opcode.Kind.SHORT_CIRCUIT) {
        int end = code.newLabel();
        code.emit(operator.opcode, place);
        code.jumpUnlessTrue(end, place);
        binary(operator.power);
        code.toBoolean(place);
        code.bind(end);
      } else {
        binary(operator.power);
        code.emit(operator.opcode, place);
      }
      scope.unnest();
    }
  }

  private void unary() {
    Token first = tokens.peek();
    switch (first.symbol()) {
      case "typeof" -> prefixed(Opcode.TYPEOF);
      case "isvalid" -> prefixed(Opcode.ISVALID);
      case "~" -> prefixed(Opcode.B_NOT);
      case "!" -> prefixed(Opcode.NOT);
      case "-", "+" -> signed();
      case "++", "--" -> {
        tokens.next();
        int variable = scope.variable(Scope.identifier(tokens, "a variable"));
        step(first, variable);
        code.emit(Opcode.LOAD_VAR, variable, first.position());
      }
      case "true" -> code.emit(Opcode.CONST_TRUE, tokens.next().position());
      case "false" -> code.emit(Opcode.CONST_FALSE, tokens.next().position());
      case "invalid" -> code.emit(Opcode.CONST_INVALID, tokens.next().position());
      case "(" -> {
        scope.nest(tokens.next());
        expression();
        tokens.expect(")");
        scope.unnest();
      }
      default -> {
        if (isNumber(first)) {
          number(false);
        } else if (first.type() == Token.Type.STRING) {
          code.constant(tokens.next().text(), first.position());
        } else if (Scope.isIdentifier(first)) {
          named(tokens.next());
        } else {
          throw tokens.unexpected("an expression");
        }
      }
    }
  }

  private void prefixed(Opcode opcode) {
    Token operator = tokens.next();
    scope.nest(operator);
    unary();
    scope.unnest();
    // Unary plus has no instruction; subtracting zero makes the same conversions.
    if (opcode == Opcode.SUB) {
      code.emit(Opcode.CONST_0, operator.position());
    }
    code.emit(opcode, operator.position());
  }

  private void signed() {
    if (isNumber(tokens.peekSecond())) {
      number(tokens.next().is("-"));
    } else {
      prefixed(tokens.peek().is("-") ? Opcode.UMINUS : Opcode.SUB);
    }
  }

  private static boolean isNumber(Token token) {
    return token.type() == Token.Type.INTEGER || token.type() == Token.Type.FLOAT;
  }

  private void number(boolean negated) {
    Token literal = tokens.next();
    int place = literal.position();
    if (literal.type() == Token.Type.INTEGER) {
      long value = negated ? -literal.integer() : literal.integer();
      if (value != (int) value) {
        faults.add(place, "this integer is not between -2147483648 and 2147483647");
      }
      code.constant((int) value, place);
    } else {
      float value = Float.parseFloat(literal.text());
      if (Float.isInfinite(value)) {
        faults.add(place, "this is larger than the largest float, 3.4028235e38");
      }
      code.constant(negated ? 0 - value : value, place);
    }
  }

  private void step(Token operator, int variable) {
    code.emit(operator.is("++") ? Opcode.INCR_VAR : Opcode.DECR_VAR, variable, operator.position());
  }

  private void named(Token name) {
    switch (tokens.peek().symbol()) {
      case "(" -> {
        Step call = new Step(Opcode.CALL, arguments(), 0, List.of(name.text()), name.position());
        references.calls().add(call);
        code.add(call);
      }
      case "#" -> externalCall(name);
      case "." -> libraryCall(name);
      default -> {
        int variable = scope.variable(name);
        code.emit(Opcode.LOAD_VAR, variable, name.position());
        if (tokens.peek().is("++") || tokens.peek().is("--")) {
          step(tokens.next(), variable);
        }
      }
    }
  }

  private void externalCall(Token unit) {
    tokens.next();
    String url = references.urls().get(unit.text());
    if (url == null) {
      String hint = Suggestions.didYouMean(unit.text(), references.urls().keySet());
      faults.add(unit.position(), "no 'use url' pragma names " + unit.describe() + hint);
      url = "";
    }
    String function = Scope.identifier(tokens, "a function name").text();
    code.add(new Step(Opcode.CALL_URL, arguments(), 0, List.of(url, function), unit.position()));
  }

  private void libraryCall(Token library) {
    tokens.next();
    int place = library.position();
    String name = library.text() + "." + tokens.expect(Token.Type.WORD, "a function name").text();
    if (!LibraryFunction.hasLibrary(library.text())) {
      missingCall(name, place);
      return;
    }
    LibraryFunction function = LibraryFunction.named(name);
    if (function == null) {
      String hint = Suggestions.didYouMean(name, LibraryFunction.qualifiedNames());
      faults.add(place, Token.describe(name) + " is not in the standard libraries" + hint);
    }
    int count = arguments();
    if (function != null) {
      if (count != function.arguments()) {
        faults.add(place, Function.wrongArgumentCount(name, function.arguments(), count));
      }
      code.add(new Step(Opcode.CALL_LIB, function.index(), function.library(), List.of(), place));
    }
  }

  /** A phone's own library, perhaps. The script runs until it gets here. */
  private void missingCall(String name, int place) {
    for (int left = arguments(); left > 0; left--) {
      code.emit(Opcode.POP, place);
    }
    code.constant(name, place);
    LibraryFunction missing = LibraryFunction.MISSING;
    code.add(new Step(Opcode.CALL_LIB, missing.index(), missing.library(), List.of(), place));
  }

  private int arguments() {
    scope.nest(tokens.expect("("));
    int count = 0;
    if (!tokens.peek().is(")")) {
      do {
        if (++count > Bounds.ARGUMENTS) {
          throw faults.tooLarge(tokens.peek().position(), "a call has at most 255 arguments");
        }
        assignment();
      } while (tokens.accept(","));
    }
    if (!tokens.accept(")")) {
      throw tokens.unexpected("',' or ')'");
    }
    scope.unnest();
    return count;
  }
}
