package dev.cairn.wmlscript.markup;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The faults of one deck. Most of them do not keep it from being played. */
final class Faults {
  static final int MOST = 10_000;

  private record Fault(int at, String message) {}

  private final String name;
  private final @Nullable SourceText source;
  private final List<Fault> found = new ArrayList<>();
  private int more;

  /** Without a source, a place is a byte offset. */
  Faults(String name, @Nullable SourceText source) {
    this.name = name;
    this.source = source;
  }

  Faults copy() {
    Faults copy = new Faults(name, source);
    copy.found.addAll(found);
    copy.more = more;
    return copy;
  }

  void add(int at, String message) {
    if (found.size() < MOST) {
      found.add(new Fault(at, message));
    } else {
      more++;
    }
  }

  InputException malformed(int at, String message) {
    return new InputException(InputException.Kind.MALFORMED, diagnostic(at, message));
  }

  InputException tooLarge(int at, String message) {
    return new InputException(InputException.Kind.TOO_LARGE, diagnostic(at, message));
  }

  /** In the order of the deck. */
  List<Diagnostic> list() {
    List<Diagnostic> list = new ArrayList<>();
    for (Fault fault : found.stream().sorted(Comparator.comparingInt(Fault::at)).toList()) {
      list.add(diagnostic(fault.at(), fault.message()));
    }
    if (more > 0) {
      list.add(Diagnostic.of("and " + more + " more faults").inFile(name));
    }
    return list;
  }

  private Diagnostic diagnostic(int at, String message) {
    return source == null
        ? Diagnostic.atOffset(at, message).inFile(name)
        : source.diagnostic(at, message);
  }
}
