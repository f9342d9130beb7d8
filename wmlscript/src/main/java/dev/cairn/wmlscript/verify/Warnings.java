package dev.cairn.wmlscript.verify;

import dev.cairn.core.Diagnostic;
import dev.cairn.wmlscript.format.Function;
import dev.cairn.wmlscript.format.Instruction;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.format.Opcode;
import dev.cairn.wmlscript.format.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the calls that verify, and yet will fail when they are reached. */
public final class Warnings {
  private static final int MOST = 100;

  private Warnings() {}

  public static List<Diagnostic> of(VerifiedUnit verified, String name) {
    Unit unit = verified.unit();
    List<Diagnostic> warnings = new ArrayList<>();
    for (Function function : unit.functions()) {
      for (int offset = 0; offset < function.code().length && warnings.size() < MOST; ) {
        Instruction at = Objects.requireNonNull(Instruction.decode(function.code(), offset));
        if (at.kind() == Opcode.Kind.CALL_LIB && isMissing(LibraryFunction.calledBy(at))) {
          String message = "warning: Cairn lacks this library, so the call will be a fatal error";
          warnings.add(unit.diagnostic(function.placeOf(offset), message).inFile(name));
        }
        offset = at.next();
      }
    }
    return warnings;
  }

  private static boolean isMissing(@Nullable LibraryFunction function) {
    return function == null || function == LibraryFunction.MISSING;
  }
}
