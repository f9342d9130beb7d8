package dev.cairn.wasm.compiler.passes;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Profile;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Opcodes;

/**
 * Lets a function be entered at some of its loops, with the locals and operands of an interpreted
 * call. The way in leads through the header of each loop around the target, so every loop keeps its
 * one entry.
 */
final class ResumeEntries {
  private static final Helper LOOP = Helper.getter("~Context", "resumedLoop", "I");
  private static final Helper TAKE = Helper.method("~Context", "takeResumedLocals", "()[J");

  private final Body body;
  private final Profile profile;
  private final Variable wanted;
  private final Variable frame;

  /** For the function's start and each header on the way: the next block for each loop. */
  private final Map<BasicBlock, Map<BasicBlock, BasicBlock>> routes = new HashMap<>();

  private ResumeEntries(Body body, Profile profile) {
    this.profile = profile;
    this.frame = body.newVariable("[J");
    this.body = body;
    this.wanted = body.newVariable(Kind.INT);
  }

  static void add(Unit unit) {
    if (unit.resumable().length > 0) {
      new ResumeEntries(unit.body(), Objects.requireNonNull(unit.profile())).run(unit);
    }
  }

  private void run(Unit unit) {
    for (BasicBlock block : body.blocks) {
      for (int offset : unit.resumable()) {
        if (block.loopOffset == offset) {
          addRoute(block);
        }
      }
    }
    List<BasicBlock> blocks = new ArrayList<>();
    for (BasicBlock block : body.blocks) {
      blocks.add(block);
      Map<BasicBlock, BasicBlock> onward = routes.get(block);
      if (onward != null) {
        BasicBlock rest = block.split();
        BasicBlock router = block.sibling();
        if (block == body.start) {
          block.add(wanted, LOOP.of(unit.context()).reading());
          loadLocals(router, unit.context());
        }
        block.branchOn(wanted, router, rest);
        route(router, onward, rest, blocks);
        blocks.add(rest);
      }
    }
    body.blocks = blocks;
    body.tidy();
  }

  private void addRoute(BasicBlock loop) {
    for (BasicBlock next = loop; next != null; next = next.outerLoop) {
      BasicBlock from = next.outerLoop == null ? body.start : next.outerLoop;
      Map<BasicBlock, BasicBlock> onward = routes.get(from);
      if (onward == null) {
        onward = new LinkedHashMap<>();
        routes.put(from, onward);
      }
      onward.put(loop, next);
    }
  }

  private void loadLocals(BasicBlock block, Value context) {
    block.add(frame, TAKE.of(context).with(Value.ACTS, 0));
    for (int i = 0; i < body.guestLocals.length; i++) {
      Variable local = body.guestLocals[i];
      if (local != null) {
        load(local, i, block);
      }
    }
  }

  private void load(Variable variable, int slot, BasicBlock block) {
    Value bits = Operation.of(Kind.LONG, Opcodes.LALOAD, frame, Constant.of(slot));
    block.add(variable, Bits.fromSlot(bits, variable.kind));
  }

  private void route(
      BasicBlock first, Map<BasicBlock, BasicBlock> onward, BasicBlock rest, List<BasicBlock> out) {
    BasicBlock test = first;
    for (Map.Entry<BasicBlock, BasicBlock> route : onward.entrySet()) {
      BasicBlock leave = test.sibling();
      BasicBlock further = test.sibling();
      Value offset = Constant.of(route.getKey().loopOffset);
      test.branchOn(Comparison.of(Comparison.EQUAL, wanted, offset), leave, further);
      if (route.getKey() == route.getValue()) {
        leave.add(wanted, Constant.of(0));
        Value[] waiting = route.getKey().waiting;
        for (int i = 0; i < waiting.length; i++) {
          if (waiting[i] instanceof Variable operand) {
            load(operand, profile.slotOfOperand(i), leave);
          }
        }
      }
      leave.jumpTo(route.getValue());
      out.add(test);
      out.add(leave);
      test = further;
    }
    test.jumpTo(rest);
    out.add(test);
  }
}
