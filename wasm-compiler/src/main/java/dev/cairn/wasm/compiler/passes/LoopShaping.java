package dev.cairn.wasm.compiler.passes;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Profile;
import dev.cairn.wasm.compiler.ir.Statement;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * C2 unrolls a loop, and takes the range checks out of it, only if it can count its turns and tell
 * each address from the count. It cannot for an unsigned test, for {@code i != end} in steps other
 * than 1, or for a pointer that moves beside the counter. Such a loop gets a counter of its own,
 * from 0 to the number of turns that are sure, and asks its real question after those. Whatever
 * steps is computed from that counter.
 *
 * <p>Under a deadline, a counted loop runs in strips and reads the clock between them. Any other
 * loop counts down a variable. A flag would not do here: a counted loop may have no safepoint, and
 * the timer that sets the flag can be held at one.
 */
final class LoopShaping {
  /** Work between two readings of the clock. A unit is a turn of up to 64 bytes of code. */
  private static final int WORK = 1 << 16;

  private static final int STRIP_WORK = 1 << 14;

  /** What a turn counts for if it holds calls or loops, which have their own ways to stop. */
  private static final int OUTER_TURN = 64;

  private static final int FEWEST_COUNTED_TURNS = 4;

  private static final Helper POLL = Helper.method("~Context", "poll", "()V");
  private static final Helper MIN = Helper.function("java/lang/Math", "min", "(II)I");
  private static final Helper MAX = Helper.function("java/lang/Math", "max", "(II)I");

  private final Unit unit;
  private final Body body;
  private final Loops loops;
  private final List<BasicBlock> out = new ArrayList<>();

  /** What to lay out after the block of each index. */
  private final Map<Integer, List<BasicBlock>> trailers = new HashMap<>();

  private @Nullable Variable work;

  LoopShaping(Unit unit) {
    this.unit = unit;
    this.body = unit.body();
    this.loops = new Loops(body);
  }

  void run() {
    for (BasicBlock block : body.blocks) {
      out.add(block);
      if (loops.isHeader(block.index)) {
        shape(block);
      }
      List<BasicBlock> trailer = trailers.isEmpty() ? null : trailers.remove(block.index);
      if (trailer != null) {
        out.addAll(trailer);
      }
    }
    if (out.size() > body.blocks.size()) {
      body.blocks = out;
      body.tidy();
    }
  }

  private void shape(BasicBlock header) {
    boolean polls = unit.options().polled();
    boolean tight = loops.isTight(header.index);
    int units = tight ? 1 + loops.size(header.index) / 64 : OUTER_TURN;
    CountedLoop counted =
        tight && runsLong(header) && !boxesVector(header)
            ? CountedLoop.at(header.index, loops, body.blocks)
            : null;
    if (counted != null && (polls || !counted.suitsTheJit())) {
      count(header, counted, polls ? Math.max(1, STRIP_WORK / units) : 0);
    } else if (polls) {
      countDown(header, units);
    }
  }

  /** On JDK 17, C2 makes an object of a vector that is carried round the two loops made of one. */
  private boolean boxesVector(BasicBlock header) {
    boolean may = !body.wholeLocals.isEmpty() && Runtime.version().feature() < 25;
    for (int i = header.index; may && i <= loops.end(header.index); i++) {
      for (Statement statement : body.blocks.get(i).statements) {
        Variable target = statement.target();
        if (target != null && body.wholeLocals.get(target.id)) {
          return true;
        }
      }
    }
    return false;
  }

  /** C2 makes three copies of a loop that it counts, which a few turns do not repay. */
  private boolean runsLong(BasicBlock header) {
    Profile profile = unit.profile();
    return profile == null
        || (Placement.isHot(header, profile)
            && profile.runs(header.offset)
                >= FEWEST_COUNTED_TURNS * profile.runs(body.blocks.get(header.index - 1).offset));
  }

  /** With a length for its strips, the loop polls between them. */
  private void count(BasicBlock header, CountedLoop loop, int stripTurns) {
    BasicBlock inner = header.split();
    BasicBlock test = header.sibling();
    header.jumpTo(test);
    out.add(test);
    out.add(inner);
    Variable turn = body.newVariable(Kind.INT);
    Variable turns = body.newVariable(Kind.INT);
    Value sure = MAX.of(loop.sureTurns(), Constant.of(1));
    header.add(turns, stripTurns == 0 ? sure : MIN.of(sure, Constant.of(stripTurns)));
    header.add(turn, Constant.of(0));
    List<Statement> positions = new ArrayList<>();
    for (CountedLoop.Stepper stepper : loop.steppers()) {
      Variable first = body.newVariable(Kind.INT);
      header.add(first, stepper.variable());
      int length = Math.abs(stepper.step());
      Value moved = length == 1 ? turn : Bits.binary(Opcodes.IMUL, turn, Constant.of(length));
      int onward = stepper.step() > 0 ? Opcodes.IADD : Opcodes.ISUB;
      positions.add(new Statement(stepper.variable(), Bits.binary(onward, first, moved)));
    }
    inner.statements.addAll(0, positions);

    BasicBlock latch = loop.latch() == header ? inner : loop.latch();
    BasicBlock recheck = latch.sibling();
    BasicBlock again = stripTurns == 0 ? header : poll(header);
    BasicBlock[] targets = latch.targets;
    recheck.branchOn(
        Objects.requireNonNull(latch.value),
        targets[0] == header ? again : targets[0],
        targets[1] == header ? again : targets[1]);
    latch.add(turn, Bits.add(turn, 1));
    latch.jumpTo(test);
    // On JDK 17, C2 keeps the checks in a loop that tests at its foot.
    test.branchOn(Comparison.of(Comparison.AT_LEAST, turn, turns), recheck, inner);
    trailers.put(loop.latch().index, again == header ? List.of(recheck) : List.of(recheck, again));
  }

  /** The poll goes round by a jump of its own, which leaves the JIT an inner loop without it. */
  private void countDown(BasicBlock header, int units) {
    Variable done = work != null ? work : body.newVariable(Kind.INT);
    work = done;
    BasicBlock turn = header.split();
    BasicBlock poll = poll(header);
    poll.add(done, Constant.of(-Math.min(units, WORK)));
    header.add(done, Bits.add(done, Math.min(units, WORK)));
    header.branchOn(Comparison.of(Comparison.LESS, done, Constant.of(WORK)), turn, poll);
    out.add(poll);
    out.add(turn);
  }

  private BasicBlock poll(BasicBlock header) {
    BasicBlock poll = header.sibling();
    poll.add(null, POLL.of(unit.context()).with(Value.TRAPS, 0));
    poll.jumpTo(header);
    return poll;
  }
}
