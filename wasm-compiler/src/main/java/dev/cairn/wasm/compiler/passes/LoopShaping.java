package dev.cairn.wasm.compiler.passes;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * C2 unrolls a loop, and takes the range checks out of it, only if it can count its turns, and it
 * cannot count up to {@code i != end} in steps other than 1. Such a loop goes round while {@code i
 * < end}, and only then asks whether {@code i != end}.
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

  private static final Helper POLL = Helper.method("~Context", "poll", "()V");
  private static final Helper STRIP_END = Helper.function("~Strips", "end", "(IIII)I");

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
        tight && Placement.isHot(header, unit.profile())
            ? CountedLoop.at(header.index, loops, body.blocks)
            : null;
    if (counted != null && polls) {
      runInStrips(header, counted, Math.max(1, STRIP_WORK / units));
    } else if (counted != null && Math.abs(counted.step()) > 1) {
      testTwice(counted.latch(), counted, counted.end(), header, header);
    } else if (polls) {
      countDown(header, units);
    }
  }

  private void testTwice(
      BasicBlock latch, CountedLoop loop, Value limit, BasicBlock inner, BasicBlock outer) {
    BasicBlock recheck = latch.sibling();
    Value unfinished = Comparison.of(Comparison.UNEQUAL, loop.counter(), loop.end());
    latch.branchOn(loop.before(limit), inner, recheck);
    recheck.branchOn(unfinished, outer, loop.exit());
    trailers.put(loop.latch().index, new ArrayList<>(List.of(recheck)));
  }

  private void runInStrips(BasicBlock header, CountedLoop loop, int turns) {
    BasicBlock inner = header.split();
    out.add(inner);
    Variable limit = body.newVariable(Kind.INT);
    header.add(
        limit,
        STRIP_END.of(loop.counter(), loop.end(), Constant.of(loop.step()), Constant.of(turns)));
    BasicBlock poll = poll(header);
    testTwice(loop.latch() == header ? inner : loop.latch(), loop, limit, inner, poll);
    Objects.requireNonNull(trailers.get(loop.latch().index)).add(poll);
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
