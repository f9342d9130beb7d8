package dev.cairn.ngs.compile;

import static dev.cairn.ngs.compile.Types.CALLABLE;
import static dev.cairn.ngs.compile.Types.CALLABLE_CLASS;
import static dev.cairn.ngs.compile.Types.CALLS_CLASS;
import static dev.cairn.ngs.compile.Types.OBJECT;
import static dev.cairn.ngs.compile.Types.OBJECTS;
import static dev.cairn.ngs.compile.Types.REALM;
import static dev.cairn.ngs.compile.Types.SITE;

import dev.cairn.ngs.format.Op;
import dev.cairn.ngs.runtime.Callable;
import org.objectweb.asm.Opcodes;

/** Translates the call instructions of a function whose stack is in variables. */
final class VariableCalls {
  private static final int NO_GLOBAL = -1;

  private final Emitter out;
  private final FunctionCode code;
  private final Slots slots;
  private final int withChain;

  VariableCalls(Emitter out, FunctionCode code, Slots slots, int withChain) {
    this.out = out;
    this.code = code;
    this.slots = slots;
    this.withChain = withChain;
  }

  void translate(int pc) {
    translate(pc, NO_GLOBAL);
  }

  /** Translates a {@code load_global} together with the {@code jsr} that follows it. */
  void translateGlobalCall(int pc) {
    slots.push(Operand.UNDEFINED);
    translate(code.next(pc), code.operand(pc));
  }

  private void translate(int pc, int global) {
    Operand signedCount = slots.peek(1);
    long needed = Math.abs(signedCount.bits) + 2;
    // The callee's stores to its arguments reach the caller's slots only through a frame.
    if (!signedCount.isConstant()
        || signedCount.kind != Kind.INTEGER
        || code.slotsDroppedAfter(pc) < needed) {
      throw new NeedsFrame();
    }
    // Nor does the receiver that jsr_w finds, which an undercounted local could show.
    if (code.op(pc) == Op.JSR_W && !slots.isScratch(slots.depth - 1)) {
      throw new NeedsFrame();
    }
    slots.require(needed);
    int count = (int) needed - 2;
    int rest = count > Callable.DIRECT ? rest(count) : -1;
    Op op = code.op(pc);
    Operand top = slots.peek(0);
    Operand self = op == Op.CALL_METHOD ? top : receiver(op, top);
    if (global == NO_GLOBAL) {
      callee(op, pc, top, signedCount.bits < 0);
    } else {
      out.realm();
      out.cell(global);
      out.callStatic(CALLS_CLASS, "callable", "(" + REALM + Types.CELL + ")" + CALLABLE);
    }
    out.boxed(self);
    arguments(count, rest);
    out.callVirtual(CALLABLE_CLASS, "call", Types.CALL);
    Operand result = out.keep(Kind.ANY);
    if (op == Op.NEW) {
      out.boxed(self);
      out.boxed(result);
      out.callStatic(CALLS_CLASS, "constructed", "(" + OBJECT + OBJECT + ")" + OBJECT);
      self = out.keep(Kind.ANY);
    }
    slots.drop(1);
    slots.push(self);
    slots.push(op == Op.NEW ? Operand.UNDEFINED : result);
  }

  private Operand receiver(Op op, Operand callee) {
    if (op == Op.NEW) {
      out.realm();
      out.boxed(callee);
      out.callStatic(CALLS_CLASS, "receiver", "(" + REALM + OBJECT + ")" + OBJECT);
    } else {
      out.special("NULL");
    }
    return out.keep(Kind.ANY);
  }

  private void callee(Op op, int pc, Operand top, boolean literal) {
    switch (op) {
      case CALL_METHOD -> {
        out.site(code.site(pc));
        out.boxed(top);
        out.callVirtual(Types.SITE_CLASS, "method", "(" + OBJECT + ")" + CALLABLE);
      }
      case NEW -> {
        out.realm();
        out.boxed(top);
        out.push(literal ? 1 : 0);
        out.callStatic(CALLS_CLASS, "constructor", "(" + REALM + OBJECT + "Z)" + CALLABLE);
      }
      case JSR_W -> {
        out.load(withChain);
        out.realm();
        out.site(code.site(pc));
        out.boxed(top);
        String descriptor = "(" + REALM + SITE + OBJECT + ")" + CALLABLE;
        out.callVirtual(Types.WITH_CHAIN_CLASS, "callable", descriptor);
      }
      default -> {
        out.boxed(top);
        out.callStatic(CALLS_CLASS, "callable", "(" + OBJECT + ")" + CALLABLE);
      }
    }
  }

  private int rest(int count) {
    out.push(count - Callable.DIRECT);
    out.typeOp(Opcodes.ANEWARRAY, Types.OBJECT_CLASS);
    int rest = out.keep(OBJECTS);
    for (int i = Callable.DIRECT; i < count; i++) {
      out.load(rest);
      out.push(i - Callable.DIRECT);
      out.boxed(slots.peek(2 + i));
      out.op(Opcodes.AASTORE);
    }
    return rest;
  }

  private void arguments(int count, int rest) {
    out.push(count);
    for (int i = 0; i < Callable.DIRECT; i++) {
      if (i > count) {
        out.op(Opcodes.DUP);
      } else {
        out.boxed(i < count ? slots.peek(2 + i) : Operand.UNDEFINED);
      }
    }
    if (rest < 0) {
      out.member(Opcodes.GETSTATIC, CALLABLE_CLASS, "NO_REST", OBJECTS);
    } else {
      out.load(rest);
    }
  }
}
