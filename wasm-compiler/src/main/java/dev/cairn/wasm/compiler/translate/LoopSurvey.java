package dev.cairn.wasm.compiler.translate;

import dev.cairn.core.internal.IntList;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Immediate;
import dev.cairn.wasm.format.Opcode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What {@link Metering} needs to know of a function and its loops before it reaches them. */
final class LoopSurvey {
  /** From {@link Loop#turns}: they cannot be told beforehand, or there are many. */
  static final int UNKNOWN = 0;

  private static final int MAX_TURNS = 256;

  /**
   * A loop.
   *
   * @param bytes the most code that one turn runs
   * @param calls whether anything in it but its own turns can use fuel
   * @param turns how often its body runs each time it is entered
   */
  record Loop(int bytes, boolean calls, int turns) {}

  private record Instruction(Opcode opcode, int operand) {}

  private final Map<Integer, Loop> loops = new HashMap<>();
  private final int bytes;

  /**
   * A {@link DispatchLoop}'s threaded jumps join its paths end to end, so there all code counts.
   */
  LoopSurvey(DecodedModule module, int function, boolean threaded) {
    LongestPaths paths = new LongestPaths(module.functionType(function).results().length);
    CodeReader in = module.code(function);
    CodeReader ahead = module.code(function);
    IntList open = new IntList();
    IntList openTurns = new IntList();
    open.add(-1);
    openTurns.add(UNKNOWN);
    int lastCall = -1;
    // The locals that were set to an i32 constant since control last joined.
    Map<Integer, Integer> constants = new HashMap<>();
    Integer pushed = null;
    while (!open.isEmpty()) {
      Opcode opcode = in.next();
      if (opcode.opensBlock()) {
        open.add(opcode == Opcode.LOOP ? in.offset() : -1);
        openTurns.add(opcode == Opcode.LOOP ? turns(ahead, in.offset(), constants) : UNKNOWN);
      } else if (opcode == Opcode.END || opcode == Opcode.DELEGATE) {
        int start = open.removeLast();
        int turns = openTurns.removeLast();
        if (start >= 0) {
          int turnBytes = threaded ? in.offset() - start : paths.longest();
          loops.put(start, new Loop(turnBytes, lastCall > start, turns));
        }
      } else if (mayUseFuel(opcode)) {
        lastCall = in.offset();
      }
      paths.add(opcode, in);
      if (isAssignment(opcode) && pushed != null) {
        constants.put(in.index(), pushed);
      } else if (isAssignment(opcode)) {
        constants.remove(in.index());
      } else if (!isStraight(opcode) && !constants.isEmpty()) {
        constants = new HashMap<>();
      }
      pushed = opcode == Opcode.I32_CONST ? in.i32() : null;
    }
    bytes = threaded ? module.bodyEnd(function) - module.bodyStart(function) : paths.longest();
  }

  /** The most code that one call runs outside its loops. */
  int bytes() {
    return bytes;
  }

  Loop loopAt(int offset) {
    return Objects.requireNonNull(loops.get(offset));
  }

  /**
   * Counts the turns of a loop without branches that ends as C's counted loops do: {@code local.get
   * i; i32.const step; i32.add; local.tee i; [i32.const bound; compare;] br_if 0}.
   */
  private static int turns(CodeReader in, int loop, Map<Integer, Integer> constants) {
    in.seek(loop);
    in.next();
    List<Instruction> body = new ArrayList<>();
    Opcode opcode = in.next();
    for (; isStraight(opcode); opcode = in.next()) {
      boolean isLocal = opcode.immediate() == Immediate.LOCAL;
      body.add(
          new Instruction(
              opcode, isLocal ? in.index() : opcode == Opcode.I32_CONST ? in.i32() : 0));
    }
    if (opcode != Opcode.BR_IF || in.index() != 0 || in.next() != Opcode.END || body.size() < 6) {
      return UNKNOWN;
    }
    int last = body.size() - 1;
    boolean compares = body.get(last - 1).opcode == Opcode.I32_CONST;
    int tee = compares ? last - 2 : last;
    int counter = body.get(tee).operand;
    Integer first = constants.get(counter);
    boolean steps =
        body.get(tee).opcode == Opcode.LOCAL_TEE
            && body.get(tee - 1).opcode == Opcode.I32_ADD
            && body.get(tee - 2).opcode == Opcode.I32_CONST
            && body.get(tee - 3).opcode == Opcode.LOCAL_GET
            && body.get(tee - 3).operand == counter;
    for (int i = 0; steps && i < tee; i++) {
      steps = !isAssignment(body.get(i).opcode) || body.get(i).operand != counter;
    }
    if (!steps || first == null) {
      return UNKNOWN;
    }
    int step = body.get(tee - 2).operand;
    return compares
        ? count(first, step, body.get(last).opcode, body.get(last - 1).operand)
        : count(first, step, Opcode.I32_NE, 0);
  }

  private static int count(int first, int step, Opcode comparison, int bound) {
    int value = first;
    for (int turns = 1; turns <= MAX_TURNS; turns++) {
      value += step;
      boolean again =
          switch (comparison) {
            case I32_NE -> value != bound;
            case I32_LT_S -> value < bound;
            case I32_LT_U -> value + Integer.MIN_VALUE < bound + Integer.MIN_VALUE;
            default -> true;
          };
      if (!again) {
        return turns;
      }
    }
    return UNKNOWN;
  }

  private static boolean isAssignment(Opcode opcode) {
    return opcode == Opcode.LOCAL_SET || opcode == Opcode.LOCAL_TEE;
  }

  /** Whether the instruction uses no fuel, and control neither forks nor joins at it. */
  private static boolean isStraight(Opcode opcode) {
    return switch (opcode) {
      case END, ELSE, CATCH_ALL, RETURN, THROW_REF, UNREACHABLE -> false;
      default ->
          opcode.immediate() != Immediate.LABEL
              && opcode.immediate() != Immediate.LABEL_TABLE
              && !mayUseFuel(opcode);
    };
  }

  private static boolean mayUseFuel(Opcode opcode) {
    return switch (opcode.immediate()) {
      case NONE,
          LOCAL,
          GLOBAL,
          LABEL,
          LABEL_TABLE,
          I32,
          I64,
          F32,
          F64,
          V128,
          SHUFFLE,
          LANE,
          MEMARG,
          MEMARG_LANE,
          FIELD ->
          false;
      default -> true;
    };
  }
}
