package dev.cairn.ngs.compile;

import static dev.cairn.ngs.compile.Types.FRAME_CLASS;
import static dev.cairn.ngs.compile.Types.OBJECT;

import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import dev.cairn.ngs.format.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Translates any verified function, keeping its stack in a {@link dev.cairn.ngs.runtime.Frame}. It
 * is for stacks that grow in a loop, computed argument counts and very large functions.
 */
final class FrameTranslator {
  static final String DESCRIPTOR = "(" + Types.FRAME + ")" + OBJECT;

  private final Code method;
  private final Emitter out;
  private final FunctionCode code;
  private final Activation activation;
  private final FrameInstructions instructions;
  private final @Nullable SharedInstructions shared;
  private final Map<Integer, Label> labels = new HashMap<>();
  private final List<Label> handlerTargets = new ArrayList<>();

  FrameTranslator(
      Code method,
      BoxedConstants boxes,
      @Nullable SharedInstructions shared,
      FunctionCode code,
      boolean metered) {
    this.method = method;
    this.out = new Emitter(method, boxes);
    this.code = code;
    this.activation = new Activation(out, code, metered);
    this.instructions = new FrameInstructions(out, code);
    this.shared = shared;
  }

  void translate() {
    Label handler = method.newLabel();
    method.setHandler(handler);
    boolean startsRun = true;
    boolean reached = true;
    for (int pc = code.start; pc <= code.end; pc = code.next(pc)) {
      if (code.isTarget(pc)) {
        method.bind(label(pc));
      } else if (!reached) {
        continue;
      }
      if (startsRun || code.isTarget(pc)) {
        activation.enterBlock(pc);
      }
      activation.position(pc);
      instruction(pc);
      startsRun = code.op(pc).operand == Op.Operand.JUMP;
      reached = code.op(pc).continues();
    }
    method.setHandler(activation.unwind);
    method.bindHandler(handler, activation.exception);
    out.load(FrameInstructions.FRAME);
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

    switch (code.op(pc)) {
      case HALT -> activation.halt();
      case DONE -> activation.done(instructions.top());
      case RETURN -> activation.returnValue(instructions.pop());
      case THROW -> activation.throwValue(pc, instructions.pop());
      case JMP -> method.jump(label(code.target(pc)));
      case IFFALSE, IFFALSE_B -> branch(Opcodes.IFEQ, pc);
      case IFTRUE, IFTRUE_B -> branch(Opcodes.IFNE, pc);
      case TRY_PUSH -> {
        instructions.pushHandler(handlerTargets.size());
        handlerTargets.add(label(code.target(pc)));
      }
      default -> {
        if (shared == null || !shared.call(out, pc)) {
          instructions.translate(pc);
        }
      }
    }
  }

  private void branch(int opcode, int pc) {
    out.load(instructions.pop(), Kind.BOOLEAN);
    method.branch(opcode, label(code.target(pc)));
  }
}
