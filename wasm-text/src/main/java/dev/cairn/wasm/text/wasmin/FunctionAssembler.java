package dev.cairn.wasm.text.wasmin;

import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.SectionKind;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.text.flow.StackCheck;
import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.ModuleBuilder;
import dev.cairn.wasm.text.syntax.Signature;
import dev.cairn.wasm.text.syntax.TextType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Assembles one function into the code section. */
final class FunctionAssembler {
  /** The slot of the spare local that dispatch loops use. Narrowing counts its own from 0. */
  private static final int SELECTOR_SLOT = -1;

  private final Program program;
  private final int index;
  private final Header header;
  private final List<Variable> headerLocals;
  private final Outline.Directive directive;
  private List<StackCheck> checks = List.of();

  FunctionAssembler(
      Program program, int index, List<Variable> locals, Outline.Directive directive) {
    this.program = program;
    this.index = index;
    this.header = program.functions.get(index);
    this.headerLocals = locals;
    this.directive = directive;
  }

  int index() {
    return index;
  }

  /** What the code must meet beyond being valid, by rising offset. */
  List<StackCheck> checks() {
    return checks;
  }

  void assemble() {
    FunctionParser parser = parse(null);
    BlockParser.Foresight foresight = parser.link();
    if (foresight != null) {
      parser = parse(foresight);
      parser.wellFormed &= parser.link() == null;
    }
    Locals locals = parser.variables;
    Fragment code = new Fragment();
    if (parser.wellFormed && header != Header.BROKEN) {
      write(parser, code);
    } else {
      code.opcode(Opcode.UNREACHABLE);
    }
    code.mark(parser.endPosition);
    code.opcode(Opcode.END);
    Fragment body = new Fragment();
    ModuleBuilder.writeLocals(locals.typesAfter(header.params().size()), body);
    body.append(code);
    Fragment section = program.module.add(SectionKind.CODE, directive.position);
    section.appendSized(body);
    program.in.check(FormatLimit.MODULE_BYTES, section.size());
    program.module.addNames(Space.LOCAL, index, locals.names);
  }

  private FunctionParser parse(BlockParser.@Nullable Foresight foresight) {
    Locals locals = new Locals(program);
    locals.declare(header.params());
    locals.declare(headerLocals);
    program.in.seek(directive.end);
    FunctionParser parser =
        new FunctionParser(program, header, locals, directive.position, foresight);
    parser.read();
    return parser;
  }

  private void write(FunctionParser parser, Fragment code) {
    Locals locals = parser.variables;
    // A branch to the function's own label must not get past the narrowing of its results.
    boolean wrapped = parser.branchesOutOfFunction && Variable.anyNarrow(header.results());
    if (wrapped) {
      code.opcode(Opcode.BLOCK);
      Signature type = new Signature(List.of(), Variable.types(header.results()));
      program.module.types().writeBlockType(type, code, directive.position);
    }
    checks =
        List.copyOf(
            parser.body.write(
                program.module, () -> locals.spare(TextType.I32, SELECTOR_SLOT), code));
    if (wrapped) {
      code.mark(parser.endPosition);
      code.opcode(Opcode.END);
      new Narrower(locals, code).narrowAll(header.results());
    }
  }
}
