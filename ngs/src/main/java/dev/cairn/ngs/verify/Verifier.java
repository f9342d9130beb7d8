package dev.cairn.ngs.verify;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.InputException.Kind;
import dev.cairn.core.internal.IntList;
import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.format.JscFile.Function;
import dev.cairn.ngs.format.Op;
import java.util.Arrays;
import java.util.Locale;

/**
 * Checks opcodes, operands, jump targets and the stack.
 *
 * <p>The depth of the stack is not static in this format: a {@code finally} block is entered with
 * one value or with two. So an instruction is refused only if <em>no</em> path brings it enough
 * values. Where the path decides, the compiled code checks.
 */
public final class Verifier {
  private static final int NOT_AN_INSTRUCTION = -2;
  private static final int UNREACHED = -1;
  private static final int UNBOUNDED = Integer.MAX_VALUE / 2;

  /** A depth that has grown this often counts as unbounded, which keeps the work linear. */
  private static final int MAX_RAISES = 4;

  private final JscFile file;
  private final Function function;
  private final byte[] code;

  /** The most values that a path brings to each offset of the function. */
  private final int[] deepest;

  private final byte[] raises;
  private final IntList pending = new IntList();

  private Verifier(JscFile file, Function function) {
    this.file = file;
    this.function = function;
    this.code = file.code();
    this.deepest = new int[function.end() - function.start() + 1];
    this.raises = new byte[deepest.length];
  }

  /** Returns the file if it is valid. */
  public static JscFile verify(JscFile file) {
    for (Function function : file.functions()) {
      if (function.end() - function.start() > JscFile.MAX_FUNCTION_BYTES) {
        String limit = "more than the limit of " + JscFile.MAX_FUNCTION_BYTES + " bytes of code";
        throw fault(Kind.TOO_LARGE, file, function, function.start(), limit);
      }
      Verifier verifier = new Verifier(file, function);
      verifier.findInstructions();
      verifier.checkOperands();
      verifier.findDepths();
      verifier.checkDepths();
    }
    return file;
  }

  private void findInstructions() {
    Arrays.fill(deepest, NOT_AN_INSTRUCTION);
    int pc = function.start();
    while (pc < function.end()) {
      Op op = Op.of(code[pc]);
      if (op == null) {
        throw fault(Kind.MALFORMED, file, function, pc, "unknown opcode " + (code[pc] & 0xff));
      }
      if (pc + op.size() > function.end()) {
        throw fault(Kind.MALFORMED, file, function, pc, "the function ends inside " + op.text());
      }
      deepest[pc - function.start()] = UNREACHED;
      pc += op.size();
    }
    deepest[deepest.length - 1] = UNREACHED;
  }

  private void checkOperands() {
    for (int pc = function.start(); pc < function.end(); pc += Op.at(code, pc).size()) {
      Op op = Op.at(code, pc);
      int operand = op.operandAt(code, pc);
      switch (op.operand) {
        case BYTE, SHORT -> {
          if (operand < 0 && op != Op.ROLL) {
            throw invalid(pc, "expected an operand of 0 or more, found " + operand);
          }
        }
        case CONSTANT, SYMBOL -> checkConstant(pc, op, operand);
        case JUMP -> {
          long target = (long) pc + op.size() + operand - function.start();
          if (target < 0 || target >= deepest.length) {
            throw invalid(pc, "the target, " + operand + " bytes on, is outside the function");
          }
          if (deepest[(int) target] == NOT_AN_INSTRUCTION) {
            throw invalid(pc, "the target, " + operand + " bytes on, is inside an instruction");
          }
        }
        case NONE, INT -> {}
      }
    }
  }

  private void checkConstant(int pc, Op op, int index) {
    int count = file.constants().size();
    if (index < 0 || index >= count) {
      throw invalid(pc, "there is no constant " + index + "; the file has " + count);
    }
    Constant.Kind kind = file.constants().get(index).kind();
    if (op.operand == Op.Operand.SYMBOL && kind != Constant.Kind.SYMBOL) {
      String found = kind.name().toLowerCase(Locale.ROOT);
      throw invalid(pc, "expected a symbol, found constant " + index + " of type " + found);
    }
  }

  private void findDepths() {
    reach(function.start(), 0);
    while (!pending.isEmpty()) {
      int pc = pending.removeLast();
      Op op = Op.at(code, pc);
      int operand = op.operandAt(code, pc);
      int left = deepest[pc - function.start()] - op.pops(operand);
      if (left < 0) {
        continue;
      }
      int depth = Math.min(UNBOUNDED, left + op.pushes(operand));
      if (op.operand == Op.Operand.JUMP) {
        reach(pc + op.size() + operand, op == Op.TRY_PUSH ? depth + 1 : depth);
      }
      if (op.continues()) {
        reach(pc + op.size(), depth);
      }
    }
  }

  private void reach(int pc, int depth) {
    int at = pc - function.start();
    if (pc < function.end() && depth > deepest[at] && raises[at] <= MAX_RAISES) {
      deepest[at] = ++raises[at] > MAX_RAISES ? UNBOUNDED : depth;
      pending.add(pc);
    }
  }

  private void checkDepths() {
    for (int pc = function.start(); pc < function.end(); pc += Op.at(code, pc).size()) {
      Op op = Op.at(code, pc);
      int needed = op.pops(op.operandAt(code, pc));
      int depth = deepest[pc - function.start()];
      if (depth != UNREACHED && depth < needed) {
        String values = needed == 1 ? " value" : " values";
        throw invalid(pc, "expected " + needed + values + " on the stack, found " + depth);
      }
    }
  }

  private InputException invalid(int pc, String message) {
    return fault(Kind.INVALID, file, function, pc, Op.at(code, pc).text() + ": " + message);
  }

  private static InputException fault(
      Kind kind, JscFile file, Function function, int pc, String message) {
    String text = "in function " + function.name() + ": " + message;
    return new InputException(kind, Diagnostic.atOffset((long) file.codeOffset() + pc, text));
  }
}
