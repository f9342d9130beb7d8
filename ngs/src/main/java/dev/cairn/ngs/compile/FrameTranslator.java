package dev.cairn.ngs.compile;

import static dev.cairn.ngs.compile.Types.FRAME_CLASS;
import static dev.cairn.ngs.compile.Types.OBJECT;
import static dev.cairn.ngs.compile.Types.SITE;

import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import dev.cairn.ngs.format.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/**
 * Translates any verified function, keeping its stack in a {@link dev.cairn.ngs.runtime.Frame}. It
 * is for stacks that grow in a loop, computed argument counts and very large functions.
 */
final class FrameTranslator implements OperandStack {
  static final String DESCRIPTOR = "(" + Types.FRAME + ")" + OBJECT;

  private static final int FRAME = 1;

  private final Code method;
  private final Emitter out;
  private final FunctionCode code;
  private final Activation activation;
  private final Operations operations;
  private final Map<Integer, Label> labels = new HashMap<>();
  private final List<Label> handlerTargets = new ArrayList<>();

  FrameTranslator(Code method, BoxedConstants boxes, FunctionCode code, boolean metered) {
    this.method = method;
    this.out = new Emitter(method, boxes);
    this.code = code;
    this.activation = new Activation(out, code, metered);
    this.operations = new Operations(out, code, this);
  }

  void translate() {
    Label handler = method.newLabel();
    method.setHandler(handler);
    boolean startsRun = true;
    for (int pc = code.start; pc <= code.end; pc = code.next(pc)) {
      if (code.isTarget(pc)) {
        method.bind(label(pc));
      }
      if (startsRun || code.isTarget(pc)) {
        activation.enterBlock(pc);
      }
      activation.position(pc);
      instruction(pc);
      startsRun = code.op(pc).operand == Op.Operand.JUMP || !code.op(pc).continues();
    }
    method.setHandler(activation.unwind);
    method.bindHandler(handler, activation.exception);
    out.load(FRAME);
    out.load(Emitter.THIS);
    activation.loadFailure();
    out.callVirtual(FRAME_CLASS, "handle", "(" + Types.BODY + Types.THROWABLE + "II)I");
    Label noSuchHandler = method.newLabel();
    method.tableSwitch(handlerTargets.toArray(new Label[0]), noSuchHandler);
    method.bind(noSuchHandler);
    out.load(activation.exception);
    out.op(Opcodes.ATHROW);
    activation.finish();
  }

  private Label label(int pc) {
    Label label = labels.get(pc);
    if (label == null) {
      label = method.newLabel();
      labels.put(pc, label);
    }
    return label;
  }

  private void instruction(int pc) {
    int operand = code.operand(pc);
    switch (code.op(pc)) {
      case HALT -> activation.halt();
      case DONE -> activation.done(take("top"));
      case RETURN -> activation.returnValue(pop());
      case THROW -> activation.throwValue(pc, pop());
      case JMP -> method.jump(label(code.target(pc)));
      case IFFALSE, IFFALSE_B -> branch(Opcodes.IFEQ, pc);
      case IFTRUE, IFTRUE_B -> branch(Opcodes.IFNE, pc);
      case DUP -> onFrame("dup");
      case POP_N -> onFrame("drop", operand);
      case APOP -> onFrame("dropUnderTop", operand);
      case SWAP -> onFrame("roll", 2);
      case ROLL -> onFrame("roll", operand);
      case LOCALS -> onFrame("addLocals", operand);
      case LOAD_LOCAL -> loadSlot("loadLocal", Operand.constant(Kind.INTEGER, operand));
      case LOAD_ARG -> loadSlot("loadArgument", Operand.constant(Kind.INTEGER, operand));
      case LOAD_NTH_ARG -> loadSlot("loadArgument", pop());
      case STORE_LOCAL -> storeSlot("storeLocal", operand);
      case STORE_ARG -> storeSlot("storeArgument", operand);
      case WITH_PUSH -> onFrame("pushWith");
      case WITH_POP -> onFrame("popWith", operand);
      case TRY_POP -> onFrame("popHandlers", operand);
      case TRY_PUSH -> {
        onFrame("pushHandler", handlerTargets.size());
        handlerTargets.add(label(code.target(pc)));
      }
      case LOAD_GLOBAL_W -> {
        out.load(FRAME);
        out.site(code.site(pc));
        out.cell(operand);
        out.callVirtual(FRAME_CLASS, "loadInWith", "(" + SITE + Types.CELL + ")V");
      }
      case JSR -> call("call", pc);
      case NEW -> call("construct", pc);
      case CALL_METHOD -> call("callMethod", pc);
      case JSR_W -> {
        out.load(FRAME);
        out.site(code.site(pc));
        out.callVirtual(FRAME_CLASS, "callInWith", "(" + SITE + ")V");
      }
      default -> operations.translate(pc);
    }
  }

  private void branch(int opcode, int pc) {
    out.load(pop(), Kind.BOOLEAN);
    method.branch(opcode, label(code.target(pc)));
  }

  private void call(String name, int pc) {
    boolean hasSite = code.site(pc) >= 0;
    out.load(FRAME);
    if (hasSite) {
      out.site(code.site(pc));
    }
    out.push(code.slotsDroppedAfter(pc));
    out.callVirtual(FRAME_CLASS, name, hasSite ? "(" + SITE + "I)V" : "(I)V");
  }

  private void loadSlot(String name, Operand index) {
    out.load(FRAME);
    out.load(index, Kind.INTEGER);
    out.callVirtual(FRAME_CLASS, name, "(I)" + OBJECT);
    push(out.keep(Kind.ANY));
  }

  private void storeSlot(String name, int index) {
    Operand value = pop();
    out.load(FRAME);
    out.boxed(value);
    out.push(index);
    out.callVirtual(FRAME_CLASS, name, "(" + OBJECT + "I)V");
  }

  private void onFrame(String name) {
    out.load(FRAME);
    out.callVirtual(FRAME_CLASS, name, "()V");
  }

  private void onFrame(String name, int operand) {
    out.load(FRAME);
    out.push(operand);
    out.callVirtual(FRAME_CLASS, name, "(I)V");
  }

  private Operand take(String name) {
    out.load(FRAME);
    out.callVirtual(FRAME_CLASS, name, "()" + OBJECT);
    return out.keep(Kind.ANY);
  }

  @Override
  public Operand pop() {
    return take("pop");
  }

  @Override
  public void push(Operand operand) {
    out.load(FRAME);
    out.boxed(operand);
    out.callVirtual(FRAME_CLASS, "push", "(" + OBJECT + ")V");
  }
}
