package dev.cairn.avm2.compile;

import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Patience;
import dev.cairn.avm2.verify.Block;
import dev.cairn.avm2.verify.Verifier;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import java.util.LinkedHashMap;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/** Moves a call that is in a loop to the next edition of its method, which starts at that loop. */
final class Handover {
  /** The line of a frame that has handed over. Traces leave it out. */
  static final int LINE = 0xffff;

  /** A JVM method has at most 255 slots of parameters, and a pair takes three. */
  private static final int MOST_VALUES = 80;

  private final Emitter out;
  private final Code code;
  private final Verifier verified;
  private final Map<Block, Label> exits = new LinkedHashMap<>();

  Handover(Emitter out, Verifier verified) {
    this.out = out;
    this.code = out.code;
    this.verified = verified;
  }

  /**
   * Of an edition that starts at a loop: the function, the live registers, the scopes, and what
   * comes last.
   */
  static String descriptor(AbcMethod method, Block loop, String last) {
    StringBuilder text = new StringBuilder(method.isFunction() ? "(" + Signature.FUNCTION : "(");
    for (int index = loop.live.nextSetBit(0); index >= 0; index = loop.live.nextSetBit(index + 1)) {
      text.append(Form.of(loop.entry.registers[index]).parameters());
    }
    text.append(Signature.OBJECT.repeat(loop.entry.scopes.size())).append(last);
    return text.append(')').append(method.result().storage().descriptor).toString();
  }

  void receive(Block loop) {
    int variable = verified.method.isFunction() ? 1 : 0;
    for (int index = loop.live.nextSetBit(0); index >= 0; index = loop.live.nextSetBit(index + 1)) {
      variable = out.variables.adopt(index, Form.of(loop.entry.registers[index]), variable);
    }
    for (int depth = 0; depth < loop.entry.scopes.size(); depth++) {
      code.load(variable++);
      code.store(out.variables.scope(depth));
    }
  }

  /** At the start of a block, leaves if it is the head of a loop that could be faster now. */
  void check(Block block) {
    if (out.edition.mayBeRevised(verified)
        && verified.startsOpenLoop(block)
        && block.entry.stack.isEmpty()
        && block.live.cardinality() + block.entry.scopes.size() <= MOST_VALUES) {
      Label exit = code.newLabel();
      exits.put(block, exit);
      loadIsSpent(out);
      code.branch(Opcodes.IFNE, exit);
    }
  }

  static void loadIsSpent(Emitter out) {
    out.constant(out.edition.patience);
    out.field(Opcodes.GETFIELD, Patience.class, "isSpent", boolean.class);
  }

  void writeExits(Activation activation) {
    for (Map.Entry<Block, Label> exit : exits.entrySet()) {
      Block loop = exit.getKey();
      Edition next = out.compiler.startingAt(out.compiler.after(out.edition), loop.start);
      code.setHandler(null);
      code.bind(exit.getValue());
      code.line(LINE);
      activation.leave();
      if (verified.method.isFunction()) {
        code.load(0);
      }
      for (int index = loop.live.nextSetBit(0);
          index >= 0;
          index = loop.live.nextSetBit(index + 1)) {
        out.parts.pass(out.variables.register(index, loop.entry.registers[index]));
      }
      for (int depth = 0; depth < loop.entry.scopes.size(); depth++) {
        code.load(out.variables.scope(depth));
      }
      if (out.isShared()) {
        out.constant(out.avm);
        code.push(next.number);
        out.call(Avm.class, "entryNumbered");
        code.typeOp(Opcodes.CHECKCAST, next.name);
      }
      code.member(
          Opcodes.INVOKESTATIC,
          next.name,
          Signature.RUN,
          descriptor(verified.method, loop, out.holderOf(next)));
      code.returnValue();
    }
    code.line(0);
  }
}
