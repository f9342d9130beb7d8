package dev.cairn.wasm.text.wasmin;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import dev.cairn.wasm.text.syntax.Assembly;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Sources;
import java.util.List;

/** Assembles a Wasmin program. */
public final class WasminAssembler {
  private final Lexer in;
  private final Inferences inferences = new Inferences();
  private final Constants constants;
  private Faults faults;

  private WasminAssembler(SourceText text) {
    this.in = Lexer.ofWasmin(new Sources(text));
    this.faults = new Faults(in);
    this.constants = new Constants(in);
    in.computeNumbersWith(constants);
  }

  /** A valid module. Otherwise throws one {@link InputException} with all that is wrong. */
  public static Assembly assemble(SourceText text, Includes includes) {
    WasminAssembler assembler = new WasminAssembler(text);
    try {
      Assembly assembly = assembler.run(includes);
      if (assembler.faults.isEmpty()) {
        return assembly;
      }
    } catch (Faults.Enough stop) {
      throw assembler.faults.toException();
    }
    throw assembler.faults.toException();
  }

  private Assembly run(Includes includes) {
    Outline outline = new Outline(in, includes, faults);
    outline.scan();
    DataLayout data = readConstants(outline);
    Faults ofOutline = faults.copy();
    Assembly assembly = assembleOnce(outline, data);
    if (inferences.isEmpty()) {
      return assembly;
    }
    faults = ofOutline;
    return assembleOnce(outline, data);
  }

  /** Any other directive or instruction may use these, so they are read first. */
  private DataLayout readConstants(Outline outline) {
    DataLayout data = new DataLayout(constants, outline.pointersAre64());
    for (Outline.Directive directive : outline.directives) {
      if (directive.keyword.equals(".const")) {
        faults.directive(directive.position, constants::readDirective);
      } else if (directive.keyword.equals(".data")) {
        faults.directive(directive.position, () -> data.readDirective(directive.position));
      }
    }
    constants.computeAll(faults);
    return data;
  }

  private Assembly assembleOnce(Outline outline, DataLayout data) {
    Program program = new Program(in, faults, constants, outline.pointersAre64());
    DirectiveParser directives = new DirectiveParser(program, outline.directives, data, inferences);
    List<FunctionAssembler> functions = directives.read();
    Assembly assembly = program.module.encode();
    new CodeChecker(program, assembly, inferences).check(functions, directives.areSound());
    return assembly;
  }
}
