package dev.cairn.wasm.text.wasmin;

import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.TextType;
import dev.cairn.wasm.text.syntax.Token;
import dev.cairn.wasm.text.syntax.TypeParser;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the statements of one function. A line that is wrong counts as {@code unreachable}. */
final class FunctionParser extends BlockParser {
  private static final String CONST_8 = "i8.const";
  private static final String CONST_16 = "i16.const";

  final Locals variables;

  /** Where the function's {@code .end} is, once it is read. */
  int endPosition;

  private final Header header;
  private final Narrower narrower;
  private boolean begun;

  FunctionParser(
      Program program,
      Header header,
      Locals variables,
      int position,
      @Nullable Foresight foresight) {
    super(program, variables.names, header.signature(), position, foresight);
    this.header = header;
    this.variables = variables;
    this.narrower = new Narrower(variables, code);
    code.mark(position);
    narrower.narrowParams(header.params());
  }

  /** Reads from the end of the header's line up to {@code .end}. */
  void read() {
    for (program.faults.nextStatement();
        !Outline.endsFunction(in);
        program.faults.nextStatement()) {
      // Narrowing can make thousands of bytes of one line.
      in.check(FormatLimit.BODY_BYTES, code.size());
      int position = in.position();
      boolean declares = in.at(".local");
      settled = code.size();
      if (!program.faults.statement(position, declares ? this::declareLocals : this::statement)) {
        if (declares) {
          program.faults.excuseNamesAt(position);
        } else if (settled >= 0) {
          body.rewind(settled);
          code.mark(position);
          code.opcode(Opcode.UNREACHABLE);
        }
      }
    }
    endPosition = in.position();
    closeOpenBlocks(endPosition);
    code.mark(endPosition);
    if (body.isRunning()) {
      narrower.narrowAll(header.results());
    }
    body.closeRegion(endPosition);
  }

  private void declareLocals() {
    if (begun) {
      throw in.error(".local must come before the function's first instruction");
    }
    in.next();
    variables.declare(program.types.variables());
  }

  private void statement() {
    begun = true;
    if (Outline.atLabel(in)) {
      defineLabel();
      narrower.know(Narrowing.NONE);
      if (program.faults.atEndOfLine()) {
        return;
      }
    }
    int position = in.position();
    String word = in.at(Token.WORD) ? in.text() : "";
    Opcode opcode = opcodeNamed(word);
    code.mark(position);
    if (opcode != null) {
      in.next();
      standard(opcode, position);
    } else if (word.equals(CONST_8) || word.equals(CONST_16)) {
      in.next();
      smallConstant(word, word.equals(CONST_8) ? Narrowing.BYTE : Narrowing.SHORT);
    } else {
      variant(word, position);
    }
  }

  /** Reads {@code i32.load8_S}, {@code i32.local.get} and their kin. */
  private void variant(String word, int position) {
    int dot = word.indexOf('.');
    TextType type = dot < 0 ? null : TypeParser.builtIn(word.substring(0, dot));
    Opcode access = opcodeNamed(word.substring(dot + 1));
    Opcode signed = opcodeNamed(word.replace("_S", "_s").replace("_U", "_u"));
    if (type != null && access != null && isVariableAccess(access)) {
      in.next();
      variable(access, type);
    } else if (signed != null) {
      in.next();
      standard(signed, position);
    } else {
      String hint = Jasmin.statementHint(word);
      throw hint.isEmpty() ? notAnInstruction() : in.expected("an instruction", hint);
    }
  }

  private static boolean isVariableAccess(Opcode opcode) {
    Space space = opcode.immediate().first();
    return space == Space.LOCAL || space == Space.GLOBAL;
  }

  private void standard(Opcode opcode, int position) {
    begin(opcode, position);
    switch (opcode) {
      case I32_CONST -> constant((int) in.integer(32));
      case LOCAL_GET, LOCAL_SET, LOCAL_TEE, GLOBAL_GET, GLOBAL_SET -> variable(opcode, null);
      case CALL, RETURN_CALL -> call(opcode == Opcode.RETURN_CALL);
      default -> {
        other(opcode, position);
        narrower.after(opcode);
      }
    }
  }

  private void other(Opcode opcode, int position) {
    switch (opcode) {
      case BLOCK, LOOP, IF, TRY, TRY_TABLE -> openBlock(opcode, position);
      case END, ELSE, CATCH, CATCH_ALL, DELEGATE -> endArm(opcode, position);
      case RETURN -> returnNarrowed();
      case RETURN_CALL_INDIRECT, RETURN_CALL_REF -> indirectTailCall(opcode);
      case BR, BR_TABLE, UNREACHABLE, THROW, THROW_REF, RETHROW -> {
        instruction(opcode, code);
        stop();
      }
      default -> {
        if (opcode == Opcode.SELECT && program.types.atType()) {
          code.opcode(Opcode.SELECT_TYPED, 1);
          types.valueType().write(code);
        } else if (opcode == Opcode.REF_NULL && program.faults.atEndOfLine()) {
          code.opcode(opcode);
          code.signed(TextType.FUNCREF.heap());
        } else {
          instruction(opcode, code);
        }
      }
    }
  }

  private void stop() {
    program.faults.endOfLine();
    body.stop();
  }

  private void constant(int value) {
    code.constant(false, value);
    narrower.knowConstant(value);
  }

  private void smallConstant(String word, Narrowing range) {
    int position = in.position();
    String text = in.literal("");
    long value = in.integer(64);
    if (value < range.min || value > range.max || (value < 0 && !text.startsWith("-"))) {
      throw in.error(
          position,
          word + " takes " + range.min + " to " + range.max + ", found " + Lexer.shortened(text));
    }
    constant((int) value);
  }

  private void variable(Opcode opcode, @Nullable TextType demanded) {
    boolean isLocal = opcode.immediate().first() == Space.LOCAL;
    int position = in.position();
    String text = Lexer.shortened(in.text());
    int index = index(isLocal ? Space.LOCAL : Space.GLOBAL);
    Variable variable = Program.find(isLocal ? variables.declared : program.globals, index);
    String noun = isLocal ? "local " : "global ";
    if (variable == null) {
      throw in.error(position, "unknown " + noun + text);
    }
    if (demanded != null && !demanded.equals(variable.type())) {
      throw in.error(
          position,
          "expected a "
              + noun
              + "of type "
              + demanded
              + ", but "
              + text
              + " is "
              + variable.type());
    }
    if (opcode == Opcode.LOCAL_GET || opcode == Opcode.GLOBAL_GET) {
      code.opcode(opcode, index);
      narrower.know(
          !isLocal && program.sharedGlobals.contains(index)
              ? Narrowing.NONE
              : variable.narrowing());
      narrower.narrow(variable.narrowing());
    } else {
      narrower.narrow(variable.narrowing());
      code.opcode(opcode, index);
      if (opcode != Opcode.LOCAL_TEE) {
        narrower.know(Narrowing.NONE);
      }
    }
  }

  /** A function of the module narrows for itself; around an import, its caller must. */
  private void call(boolean tail) {
    int index = index(Space.FUNCTION);
    Header callee = Program.find(program.functions, index);
    List<Variable> results = callee == null ? List.of() : callee.results();
    boolean imported = callee != null && index < program.importedFunctions;
    if (callee != null && imported) {
      narrower.narrowAll(callee.params());
    }
    if (tail && !(imported && Variable.anyNarrow(results)) && fitOurs(results)) {
      code.opcode(Opcode.RETURN_CALL, index);
      stop();
      return;
    }
    code.opcode(Opcode.CALL, index);
    narrower.knowResults(imported ? List.of() : results);
    if (imported) {
      narrower.narrowAll(results);
    }
    if (tail) {
      returnNarrowed();
    }
  }

  /** Whether these results need no narrowing to be this function's. */
  private boolean fitOurs(List<Variable> results) {
    for (int i = 0; i < Math.min(results.size(), header.results().size()); i++) {
      Narrowing theirs = results.get(i).narrowing();
      if (!header.results().get(i).narrowing().holds(theirs.min, theirs.max)) {
        return false;
      }
    }
    return true;
  }

  private void indirectTailCall(Opcode opcode) {
    if (Variable.anyNarrow(header.results())) {
      instruction(opcode == Opcode.RETURN_CALL_REF ? Opcode.CALL_REF : Opcode.CALL_INDIRECT, code);
      narrower.know(Narrowing.NONE);
      returnNarrowed();
    } else {
      instruction(opcode, code);
      stop();
    }
  }

  private void returnNarrowed() {
    narrower.narrowAll(header.results());
    code.opcode(Opcode.RETURN);
    stop();
  }
}
