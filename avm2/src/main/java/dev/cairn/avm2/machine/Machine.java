package dev.cairn.avm2.machine;

import dev.cairn.avm2.compile.Compiler;
import dev.cairn.avm2.compile.SharedCode;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.Domain;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A virtual machine with its compiler and its programs. */
public final class Machine {
  public final Avm avm;
  public final Boundary boundary;
  public final LinkedProgram main;

  private final Compiler compiler;

  /** The files that are defined from the start. */
  private final List<AbcUnit> firstUnits = new ArrayList<>();

  /** Links the libraries and the program, and defines what is there at the start. Nothing runs. */
  public Machine(
      Avm avm,
      Boundary boundary,
      List<Program> libraries,
      Program program,
      @Nullable SharedCode shared) {
    this.avm = avm;
    this.boundary = boundary;
    this.compiler = new Compiler(avm.library, shared);
    avm.stacks = compiler;
    for (Program library : libraries) {
      linkInput(library, true);
    }
    avm.preferSupplied(avm.domain.exports());
    main = linkInput(program, false);
    compiler.share(avm, firstUnits);
  }

  /** Makes this machine, which must never run, compile for others. Null if they cannot share. */
  public @Nullable SharedCode serveAsModel() {
    return SharedCode.of(compiler, avm, firstUnits);
  }

  private LinkedProgram linkInput(Program program, boolean isLibrary) {
    try {
      LinkedProgram linked = link(program, avm.domain);
      for (int i = 0; i < linked.units.size(); i++) {
        linked.units.get(i).checkNames();
        if (isLibrary || program.blocks.get(i).frame() == 0) {
          firstUnits.add(linked.units.get(i));
        }
      }
      if (isLibrary) {
        linked.defineAll();
      } else {
        linked.define(0);
      }
      return linked;
    } catch (AvmError error) {
      Diagnostic diagnostic = Diagnostic.of(String.valueOf(error.getMessage()));
      throw new InputException(InputException.Kind.INVALID, diagnostic).inFile(program.name);
    }
  }

  /**
   * Puts a program in a domain, without defining anything. Throws a VerifyError if it is invalid.
   */
  public LinkedProgram link(Program program, Domain domain) {
    return new LinkedProgram(program, domain, compiler);
  }
}
