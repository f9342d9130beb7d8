package dev.cairn.wmlscript.source;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import dev.cairn.core.internal.Suggestions;
import dev.cairn.jvm.FreshStack;
import dev.cairn.wmlscript.format.Bounds;
import dev.cairn.wmlscript.format.Function;
import dev.cairn.wmlscript.format.Pragma;
import dev.cairn.wmlscript.format.Unit;
import dev.cairn.wmlscript.text.CodeLayout;
import dev.cairn.wmlscript.text.Lexer;
import dev.cairn.wmlscript.text.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** Parses a compilation unit: its pragmas (WAP-193, 6.7) and then its functions. */
public final class SourceCompiler implements Callable<Unit> {
  /** The parser recurses, so it has a thread whose stack holds the deepest nesting many times. */
  private static final long STACK_BYTES = 16 << 20;

  private final SourceText source;
  private final Lexer tokens;
  private final Faults faults;
  private final UnitBuilder builder;
  private final Map<String, String> urls = new HashMap<>();
  private final Map<String, Routine> routines = new LinkedHashMap<>();
  private final List<Step> calls = new ArrayList<>();
  private boolean hasAccessPragma;
  private int instructions;

  private SourceCompiler(SourceText source) {
    this.source = source;
    this.tokens = new Lexer(source);
    this.faults = new Faults(source);
    this.builder = new UnitBuilder(source, faults);
  }

  public static Unit compile(SourceText source) {
    Bounds.checkSize(source.text().length(), Bounds.UNIT_BYTES, "the source");
    return FreshStack.callOnNewThread(new SourceCompiler(source), STACK_BYTES);
  }

  @Override
  public Unit call() {
    try {
      while (tokens.accept("use")) {
        pragma();
        tokens.expect(";");
      }
      do {
        function();
      } while (tokens.peek().type() != Token.Type.END);
    } catch (InputException last) {
      throw faults.endingWith(last);
    }
    checkCalls();
    checkExtern();
    faults.throwIfAny();
    return builder.build(routines);
  }

  private void pragma() {
    Token first = tokens.peek();
    if (tokens.accept("url")) {
      Token name = Scope.identifier(tokens, "a name for the unit");
      if (urls.put(name.text(), string()) != null) {
        faults.add(name.position(), "another 'use url' pragma names " + name.describe());
      }
    } else if (tokens.accept("access")) {
      access(first.position());
    } else if (tokens.accept("meta")) {
      meta(first.position());
    } else {
      throw tokens.unexpected("'url', 'access' or 'meta'");
    }
  }

  private void access(int place) {
    if (hasAccessPragma) {
      faults.add(place, "a unit has at most one 'use access' pragma");
    }
    hasAccessPragma = true;
    if (!tokens.peek().is("domain") && !tokens.peek().is("path")) {
      throw tokens.unexpected("'domain' or 'path'");
    }
    if (tokens.accept("domain")) {
      builder.addPragma(Pragma.Type.ACCESS_DOMAIN, List.of(string()), place);
    }
    if (tokens.accept("path")) {
      builder.addPragma(Pragma.Type.ACCESS_PATH, List.of(string()), place);
    }
  }

  /** Bytecode holds the user agent's properties alone; the others are for servers (6.7.3). */
  private void meta(int place) {
    boolean forUserAgent = tokens.accept("user");
    if (forUserAgent) {
      tokens.expect("agent");
    } else if (tokens.accept("http")) {
      tokens.expect("equiv");
    } else if (!tokens.accept("name")) {
      throw tokens.unexpected("'name', 'http equiv' or 'user agent'");
    }
    List<String> body = new ArrayList<>(List.of(string(), string()));
    boolean hasScheme = tokens.peek().type() == Token.Type.STRING;
    if (hasScheme) {
      body.add(string());
    }
    if (forUserAgent) {
      builder.addPragma(
          hasScheme ? Pragma.Type.USER_AGENT_SCHEME : Pragma.Type.USER_AGENT, body, place);
    }
  }

  private String string() {
    return tokens.expect(Token.Type.STRING, "a string").text();
  }

  private void function() {
    if (tokens.peek().is("use")) {
      throw tokens.unexpected("a function (pragmas come before all functions)");
    }
    if (tokens.peek().is("var")) {
      throw tokens.unexpected("a function (there are no global variables)");
    }
    Routine routine =
        new FunctionParser(source, tokens, faults, new References(urls, calls)).declaration();
    Token name = routine.name();
    if (routines.putIfAbsent(name.text(), routine) != null) {
      faults.add(name.position(), "the function " + name.describe() + " is already declared");
    }
    if (routines.size() > Bounds.FUNCTIONS) {
      throw faults.tooLarge(name.position(), "a unit has at most 255 functions");
    }
    if (routine.extern() && name.text().length() > Bounds.NAME_LENGTH) {
      throw faults.tooLarge(name.position(), "an extern name has at most 255 characters");
    }
    for (Step step : routine.steps()) {
      instructions += step.opcode() == null ? 0 : 1;
    }
    CodeLayout.checkCodeSize(source, instructions, name.position());
  }

  private void checkCalls() {
    for (Step call : calls) {
      String name = (String) call.symbols().get(0);
      Routine called = routines.get(name);
      if (called == null) {
        String hint = Suggestions.didYouMean(name, routines.keySet());
        faults.add(
            call.place(), "the function " + Token.describe(name) + " is not declared" + hint);
      } else if (called.arguments() != call.first()) {
        faults.add(
            call.place(), Function.wrongArgumentCount(name, called.arguments(), call.first()));
      }
    }
  }

  private void checkExtern() {
    for (Routine routine : routines.values()) {
      if (routine.extern()) {
        return;
      }
    }
    int place = routines.values().iterator().next().name().position();
    faults.add(place, "a unit needs at least one extern function");
  }
}
