package dev.cairn.wasm.text.wasmin;

import dev.cairn.core.InputException;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.StepValidator;
import dev.cairn.wasm.format.Validator;
import dev.cairn.wasm.text.flow.StackCheck;
import dev.cairn.wasm.text.syntax.Assembly;
import dev.cairn.wasm.text.syntax.TextType;
import java.util.List;

/** Validates an assembled program, and reports each fault at its line. */
final class CodeChecker {
  private final Program program;
  private final Assembly assembly;
  private final Inferences inferences;

  CodeChecker(Program program, Assembly assembly, Inferences inferences) {
    this.program = program;
    this.assembly = assembly;
    this.inferences = inferences;
  }

  /** A fault outside the code may be the echo of a directive that could not be read. */
  void check(List<FunctionAssembler> functions, boolean directivesAreSound) {
    try {
      DecodedModule module = DecodedModule.decode(assembly.bytes());
      StepValidator validator = new StepValidator(module);
      for (FunctionAssembler function : functions) {
        try {
          check(function, module, validator);
        } catch (InputException fault) {
          report(fault);
        }
      }
      Validator.validateDeclarations(module);
    } catch (InputException fault) {
      if (directivesAreSound) {
        report(fault);
      }
    }
  }

  private void check(FunctionAssembler function, DecodedModule module, StepValidator validator) {
    CodeReader code = validator.begin(function.index());
    int start = code.position();
    List<StackCheck> checks = function.checks();
    int nextCheck = 0;
    while (validator.hasNext()) {
      Opcode opcode = validator.next();
      for (;
          nextCheck < checks.size() && start + checks.get(nextCheck).offset() <= code.offset();
          nextCheck++) {
        checkStack(checks.get(nextCheck), validator);
      }
      infer(opcode, code.index(), module, validator);
      try {
        validator.apply();
      } catch (InputException fault) {
        report(fault);
        if (!validator.recover()) {
          return;
        }
      }
    }
  }

  private void checkStack(StackCheck check, StepValidator validator) {
    if (validator.height() > check.mostOperands()) {
      String message = "expected " + check.demand() + ", found " + validator.describeOperands();
      program.faults.add(program.in.error(InputException.Kind.INVALID, check.position(), message));
      validator.forgetOperands();
    }
  }

  private void infer(Opcode opcode, int index, DecodedModule module, StepValidator validator) {
    boolean calls = opcode == Opcode.CALL || opcode == Opcode.RETURN_CALL;
    Header function =
        calls || opcode == Opcode.REF_FUNC ? Program.find(program.functions, index) : null;
    if (function == null) {
      return;
    }
    if (!calls && validator.declare(index)) {
      inferences.referencedFunctions.add(index);
    }
    boolean unlisted =
        index < program.importedFunctions && !function.listsParams() && function.typeIndex() < 0;
    if (calls
        && unlisted
        && validator.isReachable()
        && !inferences.importParams.containsKey(index)) {
      inferences.importParams.put(
          index,
          validator.assumeParams(index).stream().map(type -> TextType.of(type, module)).toList());
    }
  }

  private void report(InputException fault) {
    program.faults.add(assembly.inText(fault));
  }
}
