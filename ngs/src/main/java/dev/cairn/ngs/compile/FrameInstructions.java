package dev.cairn.ngs.compile;

import static dev.cairn.ngs.compile.Types.FRAME_CLASS;
import static dev.cairn.ngs.compile.Types.OBJECT;
import static dev.cairn.ngs.compile.Types.SITE;

/** Translates the instructions that only go on to the next one, for a stack that is in a frame. */
final class FrameInstructions implements OperandStack {
  /** The JVM parameter that holds the frame. */
  static final int FRAME = 1;

  private final Emitter out;
  private final FunctionCode code;
  private final Operations operations;

  FrameInstructions(Emitter out, FunctionCode code) {
    this.out = out;
    this.code = code;
    this.operations = new Operations(out, code, this);
  }

  void translate(int pc) {
    int operand = code.operand(pc);
    switch (code.op(pc)) {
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

  void pushHandler(int index) {
    onFrame("pushHandler", index);
  }

  /** The result that {@code done} gives. */
  Operand top() {
    return take("top");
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
