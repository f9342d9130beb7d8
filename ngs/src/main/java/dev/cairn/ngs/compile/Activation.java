package dev.cairn.ngs.compile;

import static dev.cairn.ngs.compile.Types.BODY_CLASS;
import static dev.cairn.ngs.compile.Types.OBJECT;
import static dev.cairn.ngs.compile.Types.REALM_CLASS;
import static dev.cairn.ngs.compile.Types.THROWABLE;
import static dev.cairn.ngs.compile.Types.THROWN;

import dev.cairn.jvm.Label;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** What every compiled function does to be a call: count its depth and fuel, and know its line. */
final class Activation {
  private static final int NO_LINE = -1;
  private static final int UNKNOWN_LINE = -2;

  /** The handler of the whole function. */
  final @Nullable Label unwind;

  /** The variable in which every handler receives its exception. */
  final int exception;

  private final Emitter out;
  private final FunctionCode code;
  private final boolean metered;
  private final boolean hasLines;
  private final int outerDepth;
  private final int line;
  private int currentLine = UNKNOWN_LINE;

  /** Writes the start of the method. */
  Activation(Emitter out, FunctionCode code, boolean metered) {
    this.out = out;
    this.code = code;
    this.metered = metered;
    this.hasLines = !code.file.debug().isEmpty();
    this.unwind = out.newLabel();
    this.exception = out.newVariable(THROWABLE);
    this.line = out.newVariable("I");
    out.realm();
    out.callVirtual(REALM_CLASS, "enter", "()I");
    this.outerDepth = out.keep("I");
    position(code.start);
    out.setHandler(unwind);
  }

  /** Starts code that jumps can reach. */
  void enterBlock(int pc) {
    currentLine = UNKNOWN_LINE;
    charge(pc);
  }

  void charge(int pc) {
    if (metered) {
      out.charge(code.runLength(pc));
    }
  }

  /** Notes the line of the instruction that follows. */
  void position(int pc) {
    out.inLoop = code.isInLoop(pc);
    int record = hasLines ? code.lines.recordFor(Math.min(code.end, code.next(pc))) : NO_LINE;
    if (hasLines && record != currentLine) {
      currentLine = record;
      out.push(record);
      out.store(line);
    }
  }

  /** Loads the exception, the caller's depth and the line: what the runtime needs to unwind. */
  void loadFailure() {
    out.load(exception);
    out.load(outerDepth);
    if (hasLines) {
      out.load(line);
    } else {
      out.push(NO_LINE);
    }
  }

  void returnValue(Operand result) {
    out.realm();
    out.load(outerDepth);
    out.member(Opcodes.PUTFIELD, REALM_CLASS, "depth", "I");
    out.boxed(result);
    out.op(Opcodes.ARETURN);
  }

  void done(Operand result) {
    if (code.function.isTopLevel()) {
      returnValue(result);
    } else {
      out.boxed(result);
      out.callStatic(Types.DONE_CLASS, "with", "(" + OBJECT + ")L" + Types.DONE_CLASS + ";");
      out.op(Opcodes.ATHROW);
    }
  }

  void halt() {
    out.callStatic(BODY_CLASS, "halt", "()L" + BODY_CLASS + "$Halted;");
    out.op(Opcodes.ATHROW);
  }

  void throwValue(int pc, Operand value) {
    if (code.isRethrow(pc)) {
      out.load(Emitter.THIS);
      out.boxed(value);
      out.callVirtual(BODY_CLASS, "rethrow", "(" + OBJECT + ")" + THROWN);
    } else {
      out.boxed(value);
      out.callStatic(Types.THROWN_CLASS, "of", "(" + OBJECT + ")" + THROWN);
    }
    out.op(Opcodes.ATHROW);
  }

  /** Writes the end of the method. */
  void finish() {
    out.setHandler(null);
    out.bindHandler(unwind, exception);
    out.load(Emitter.THIS);
    loadFailure();
    out.callVirtual(BODY_CLASS, "unwind", "(" + THROWABLE + "II)" + THROWABLE);
    out.op(Opcodes.ATHROW);
  }
}
