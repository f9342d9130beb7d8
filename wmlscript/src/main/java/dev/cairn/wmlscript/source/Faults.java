package dev.cairn.wmlscript.source;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The errors after which parsing can go on, so that one run reports several. */
final class Faults {
  private static final int MOST = 20;

  private final SourceText source;
  private final List<Diagnostic> found = new ArrayList<>();

  Faults(SourceText source) {
    this.source = source;
  }

  void add(int position, String message) {
    found.add(source.diagnostic(position, message));
    if (found.size() == MOST) {
      throwIfAny();
    }
  }

  void throwIfAny() {
    if (!found.isEmpty()) {
      found.sort(Comparator.comparingInt(Diagnostic::line).thenComparingInt(Diagnostic::column));
      List<Diagnostic> all = List.copyOf(found);
      found.clear();
      throw new InputException(InputException.Kind.INVALID, all);
    }
  }

  /** An error that ends the parse, together with those found before it. */
  InputException endingWith(InputException last) {
    List<Diagnostic> all = new ArrayList<>(found);
    all.addAll(last.diagnostics());
    return new InputException(last.kind(), all);
  }

  InputException tooLarge(int position, String message) {
    return new InputException(InputException.Kind.TOO_LARGE, source.diagnostic(position, message));
  }
}
