package dev.cairn.wmlscript.text;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.IntList;
import dev.cairn.core.internal.NameTable;
import dev.cairn.wmlscript.format.Bounds;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.format.Opcode;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads the labels and instructions of one function, up to its {@code .end}. */
final class CodeAssembler {
  private static final Map<String, Opcode> OPCODES =
      AssemblyReader.byLowerCaseName(Opcode.values());

  private final AssemblyReader in;
  private final Lexer tokens;
  private final Map<String, Integer> constants;
  private final Map<String, Integer> functions;
  private final CodeLayout code;
  private final NameTable labels = new NameTable();
  private final BitSet bound = new BitSet();

  /** Where each label is first named. */
  private final IntList labelPlaces = new IntList();

  CodeAssembler(AssemblyReader in, Map<String, Integer> constants, Map<String, Integer> functions) {
    this.in = in;
    this.tokens = in.tokens;
    this.constants = constants;
    this.functions = functions;
    this.code = new CodeLayout(in.source);
  }

  CodeLayout body() {
    while (true) {
      if (!tokens.accept(".")) {
        statement(in.word("an instruction, a label or '.end'"));
      } else if (tokens.accept("bytes")) {
        int place = tokens.peek().position();
        for (byte value : in.hex()) {
          code.addByte(value, place);
        }
      } else {
        tokens.expect("end");
        break;
      }
    }
    if (bound.nextClearBit(0) < labels.size()) {
      throw unknownLabel(bound.nextClearBit(0));
    }
    return code;
  }

  private InputException unknownLabel(int unbound) {
    String name = labels.get(unbound);
    List<String> known = bound.stream().mapToObj(labels::get).toList();
    Token use = new Token(Token.Type.WORD, name, 0, labelPlaces.get(unbound));
    return in.unknown(use, "label", known);
  }

  private void statement(Token word) {
    if (tokens.accept(":")) {
      int label = label(word);
      if (bound.get(label)) {
        throw in.error(word, "the label " + word.describe() + " is defined twice");
      }
      bound.set(label);
      code.bind(label);
      return;
    }
    String mnemonic = word.text().toLowerCase(Locale.ROOT);
    if (mnemonic.equals("jump") || mnemonic.equals("tjump")) {
      code.addJump(mnemonic.equals("tjump"), label(in.word("a label")), word.position());
      return;
    }
    Opcode opcode = OPCODES.get(mnemonic);
    if (opcode == null) {
      throw in.unknown(word, "instruction", OPCODES.keySet());
    }
    if (opcode.kind().jumps() && in.atWord()) {
      code.addExactJump(opcode, label(tokens.next()), word.position());
    } else {
      instruction(opcode, word);
    }
  }

  private int label(Token name) {
    int label = labels.indexOf(name.text());
    if (label < 0) {
      if (labels.size() > Bounds.CODE_BYTES) {
        throw in.tooLarge(name.position(), "a function has at most " + labels.size() + " labels");
      }
      label = labels.size();
      labels.add(name.text());
      labelPlaces.add(name.position());
    }
    return label;
  }

  private void instruction(Opcode opcode, Token word) {
    int[] operands = new int[3];
    if (opcode.kind() == Opcode.Kind.CALL_LIB && in.atWord()) {
      LibraryFunction called = libraryFunction();
      operands[0] = called.index();
      operands[1] = called.library();
    } else {
      for (int i = 0; i < opcode.operandCount(); i++) {
        operands[i] = operand(opcode.kind(), i);
      }
    }
    if (!opcode.holds(operands[0], operands[1], operands[2])) {
      Opcode wider = opcode.shortest(operands[0], operands[1], operands[2]);
      String hint = wider == null ? "" : "; write " + wider.mnemonic();
      throw in.error(word, "an operand is too large for " + opcode.mnemonic() + hint);
    }
    code.add(opcode, operands[0], operands[1], operands[2], word.position());
  }

  private int operand(Opcode.Kind kind, int index) {
    if (kind == Opcode.Kind.CALL) {
      return in.index(functions, 0xff, "function");
    }
    if (kind == Opcode.Kind.LOAD_CONST || (kind == Opcode.Kind.CALL_URL && index < 2)) {
      return in.index(constants, 0xffff, "constant");
    }
    return in.unsigned(0xffff, "a number");
  }

  private LibraryFunction libraryFunction() {
    Token library = tokens.next();
    tokens.expect(".");
    String name = library.text() + "." + in.word("a function name").text();
    LibraryFunction called = LibraryFunction.named(name);
    if (called == null) {
      Token whole = new Token(Token.Type.WORD, name, 0, library.position());
      throw in.unknown(whole, "library function", LibraryFunction.qualifiedNames());
    }
    return called;
  }
}
