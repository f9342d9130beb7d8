package dev.cairn.core;

import java.util.List;
import java.util.stream.Collectors;

/** Bytecode or text was refused before it ran. */
public final class InputException extends CairnException {
  /** The phase that refused the input. */
  public enum Kind {
    /** It does not follow the format's grammar. */
    MALFORMED,
    /** It is well formed, but breaks a rule of the verifier. */
    INVALID,
    /** What it imports is missing or has another type. */
    UNLINKABLE,
    /** It is past a stated limit of size, count or nesting. */
    TOO_LARGE,
    /** It uses an extension of the format that Cairn lacks. */
    UNSUPPORTED
  }

  private final Kind kind;
  private final List<Diagnostic> diagnostics;

  public InputException(Kind kind, List<Diagnostic> diagnostics) {
    super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")), null);
    this.kind = kind;
    this.diagnostics = List.copyOf(diagnostics);
  }

  public InputException(Kind kind, Diagnostic diagnostic) {
    this(kind, List.of(diagnostic));
  }

  public Kind kind() {
    return kind;
  }

  /** Every fault that was found, in the order of the input. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** This failure, with {@code file} named in each diagnostic that names none. */
  public InputException inFile(String file) {
    return new InputException(kind, diagnostics.stream().map(d -> d.inFile(file)).toList());
  }
}
