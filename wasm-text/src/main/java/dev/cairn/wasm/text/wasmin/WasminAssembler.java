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
  private Faults faults;

  private WasminAssembler(SourceText text) {
    this.in = Lexer.ofWasmin(new Sources(text));
    this.faults = new Faults(in);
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
    Faults ofOutline = faults.copy();
    Assembly assembly = assembleOnce(outline);
    if (inferences.isEmpty()) {
      return assembly;
    }
    faults = ofOutline;
    return assembleOnce(outline);
  }

  private Assembly assembleOnce(Outline outline) {
    Program program = new Program(in, faults, outline.pointersAre64());
    DirectiveParser directives = new DirectiveParser(program, outline.directives, inferences);
    List<FunctionAssembler> functions = directives.read();
    Assembly assembly = program.module.encode();
    new CodeChecker(program, assembly, inferences).check(functions, directives.areSound());
    return assembly;
  }
}
