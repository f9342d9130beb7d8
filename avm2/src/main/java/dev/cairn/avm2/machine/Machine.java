package dev.cairn.avm2.machine;

import dev.cairn.avm2.compile.Compiler;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.Domain;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import java.util.List;

/** A virtual machine with its compiler and its programs. */
public final class Machine {
  public final Avm avm;
  public final Boundary boundary;
  public final LinkedProgram main;

  private final Compiler compiler;

  /** Links the libraries and the program, and defines what is there at the start. Nothing runs. */
  public Machine(Avm avm, Boundary boundary, List<Program> libraries, Program program) {
    this.avm = avm;
    this.boundary = boundary;
    this.compiler = new Compiler(avm.library);
    avm.stacks = compiler;
    for (Program library : libraries) {
      linkInput(library, true);
    }
    avm.preferSupplied(avm.domain.exports());
    main = linkInput(program, false);
  }

  private LinkedProgram linkInput(Program program, boolean isLibrary) {
    try {
      LinkedProgram linked = link(program, avm.domain);
      for (AbcUnit unit : linked.units) {
        unit.checkNames();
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
