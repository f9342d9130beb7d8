package dev.cairn.wasm.text.wasmin;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects everything that is wrong with a program, and gets the lexer past each fault. */
final class Faults {
  static final int MOST = 100;

  /** Ends the assembly at a limit, or once {@link #MOST} faults are known. */
  static final class Enough extends RuntimeException {
    Enough() {
      super(null, null, false, false);
    }
  }

  private final Lexer in;

  /** By their text, since a line may be read more than once. */
  private final Map<String, Diagnostic> found = new LinkedHashMap<>();

  private final Set<String> brokenNames = new HashSet<>();
  private InputException.Kind kind = InputException.Kind.MALFORMED;

  Faults(Lexer in) {
    this.in = in;
  }

  Faults copy() {
    Faults copy = new Faults(in);
    copy.found.putAll(found);
    copy.kind = kind;
    return copy;
  }

  boolean isEmpty() {
    return found.isEmpty();
  }

  void add(InputException fault) {
    kind = found.isEmpty() ? fault.kind() : kind;
    for (Diagnostic diagnostic : fault.diagnostics()) {
      found.put(diagnostic.toString(), diagnostic);
    }
    if (found.size() >= MOST || fault.kind() == InputException.Kind.TOO_LARGE) {
      throw new Enough();
    }
  }

  void add(int position, String message) {
    add(in.error(position, message));
  }

  InputException toException() {
    List<Diagnostic> all = new ArrayList<>(found.values());
    all.sort(
        Comparator.comparing(Diagnostic::file)
            .thenComparingInt(Diagnostic::line)
            .thenComparingInt(Diagnostic::column));
    if (all.size() >= MOST) {
      all.add(Diagnostic.of("stopped after " + MOST + " errors"));
    }
    return new InputException(kind, all);
  }

  /**
   * Reads the statement at a position. Returns whether that went well; either way, its line is
   * over.
   */
  boolean statement(int position, Runnable reader) {
    try {
      in.seek(position);
      reader.run();
      endOfLine();
      return true;
    } catch (InputException fault) {
      int failedAt = Math.max(position, in.position());
      if (fault.kind() == InputException.Kind.TOO_LARGE || !usesBrokenName()) {
        add(fault);
      }
      in.seekLineEnd(failedAt);
      return false;
    }
  }

  /** Like {@link #statement}, for what follows a directive's keyword. */
  boolean directive(int position, Runnable reader) {
    return statement(
        position,
        () -> {
          in.next();
          reader.run();
        });
  }

  void endOfLine() {
    if (!atEndOfLine()) {
      String hint = "";
      if (in.at("method")) {
        hint = "; in Wasmin .end stands alone";
      } else if (in.text().matches("[-+*/%&|^]|<<|>>")) {
        hint = "; an expression with spaces stands in [brackets]";
      }
      throw in.expected("the end of the line", hint);
    }
  }

  boolean atEndOfLine() {
    return in.at(Token.NEWLINE) || in.at(Token.END);
  }

  /** Moves from the end of a line to the next statement, or to the end of the file. */
  void nextStatement() {
    while (in.at(Token.NEWLINE)) {
      seek(in.position() + 1);
    }
  }

  /** Moves to a position, or to the end of its line if that starts with something unreadable. */
  void seek(int position) {
    try {
      in.seek(position);
    } catch (InputException fault) {
      add(fault);
      in.seekLineEnd(position);
    }
  }

  /** A declaration could not be read. Whatever it meant to declare is not reported as unknown. */
  void excuseNamesAt(int position) {
    statement(
        position,
        () -> {
          for (; !atEndOfLine(); in.next()) {
            brokenNames.add(in.at(Token.ID) ? in.text() : "$" + in.text());
          }
        });
  }

  private boolean usesBrokenName() {
    return in.at(Token.ID) && brokenNames.contains(in.text());
  }
}
