package dev.cairn.wasm.compiler.interpret;

import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.runtime.Access;
import dev.cairn.wasm.runtime.Activations;
import dev.cairn.wasm.runtime.Callable;
import dev.cairn.wasm.runtime.Context;
import dev.cairn.wasm.runtime.Globals;
import dev.cairn.wasm.runtime.MemoryOps;
import dev.cairn.wasm.runtime.TableOps;
import dev.cairn.wasm.runtime.Traps;
import java.util.Arrays;

/**
 * The instructions that are left out of the interpreter's own switch. They are all reached by one
 * virtual call, which C2 cannot inline. So it compiles the interpreter's loop in a moment, and need
 * not do so again when one of these takes a new path.
 */
enum Detour {
  /** The list holds the callee, the counts of arguments and of result bits, and each argument. */
  CALL {
    @Override
    long take(
        int op,
        long a,
        long b,
        int immediate,
        long[] frame,
        Routine routine,
        Context context,
        Activations stack) {
      int[] lists = routine.lists;
      int target = lists[immediate];
      Callable callee =
          target >= 0
              ? context.callee(target)
              : TableOps.callee(a & 0xffff_ffffL, context, 0, ~target);
      Routine next =
          callee instanceof Interpreted own && !own.routine.promoted ? own.routine : null;
      long[] arguments = next != null ? new long[next.slots] : context.numbers;
      int count = lists[immediate + 1];
      for (int i = 0; i < count; i++) {
        arguments[i] = frame[lists[immediate + 3 + 2 * i]] + lists[immediate + 4 + 2 * i];
      }
      if (next != null) {
        return Interpreter.enter(next, arguments, callee.context, stack);
      }
      long result = Interpreted.invoke(callee, arguments, count);
      return lists[immediate + 2] == Integer.SIZE ? (int) result : result;
    }
  },
  TEST {
    @Override
    long take(
        int op,
        long a,
        long b,
        int immediate,
        long[] frame,
        Routine routine,
        Context context,
        Activations stack) {
      int branch = op - Op.TEST;
      long flip = branch >= Op.IF_LT_U ? Long.MIN_VALUE : 0;
      int order = Long.compare(a ^ flip, b ^ flip);
      int positive = branch & ~1;
      boolean holds =
          positive == Op.IF_EQ
              ? order == 0
              : (positive == Op.IF_LT || positive == Op.IF_LT_U) ? order < 0 : order > 0;
      return holds == (branch == positive) ? 1 : 0;
    }
  },
  NUMERIC {
    @Override
    long take(
        int op,
        long a,
        long b,
        int immediate,
        long[] frame,
        Routine routine,
        Context context,
        Activations stack) {
      return Numbers.apply(op - Op.NUMERIC, a, b);
    }
  },
  GLOBAL {
    @Override
    long take(
        int op,
        long a,
        long b,
        int immediate,
        long[] frame,
        Routine routine,
        Context context,
        Activations stack) {
      if (op == Op.GLOBAL_SET) {
        Globals.set(context, immediate, a);
        return 0;
      }
      return Globals.get(context, immediate);
    }
  },
  ACCESS {
    @Override
    long take(
        int op,
        long a,
        long b,
        int immediate,
        long[] frame,
        Routine routine,
        Context context,
        Activations stack) {
      if (op == Op.STORE_16) {
        Access.store16((int) a, (int) b - immediate, immediate, context);
        return 0;
      }
      return switch (op) {
        case Op.LOAD_8 -> Access.load8((int) a, immediate, context);
        case Op.LOAD_32_U -> Access.load32((int) a, immediate, context) & 0xffff_ffffL;
        default -> Access.load16((int) a, immediate, context) & (op == Op.LOAD_16 ? -1 : 0xffff);
      };
    }
  },
  OTHER {
    @Override
    long take(
        int op,
        long a,
        long b,
        int immediate,
        long[] frame,
        Routine routine,
        Context context,
        Activations stack) {
      switch (op) {
        case Op.CONST_64 -> {
          return (long) routine.lists[immediate] << 32
              | (routine.lists[immediate + 1] & 0xffff_ffffL);
        }
        case Op.MEMORY_SIZE -> {
          return MemoryOps.size(context, 0);
        }
        case Op.MEMORY_GROW -> {
          return MemoryOps.grow(a & 0xffff_ffffL, context, 0);
        }
        case Op.MEMORY_COPY ->
            MemoryOps.copy0((int) a, (int) b - immediate, (int) frame[immediate], context);
        case Op.MEMORY_FILL ->
            MemoryOps.fill0((int) a, (int) b - immediate, (int) frame[immediate], context);
        default -> throw Traps.unreachable();
      }
      return 0;
    }
  },
  /** Gives 1 if compiled code has finished the call, whose result is then in the spare slot. */
  PAUSE {
    @Override
    long take(
        int op,
        long a,
        long b,
        int immediate,
        long[] frame,
        Routine routine,
        Context context,
        Activations stack) {
      context.checkAlarm();
      frame[routine.spare] += stack.stint;
      routine.heat += stack.stint;
      Callable compiled = routine.resumer(immediate, frame[routine.spare], context);
      routine.checkHeat();
      if (compiled == null) {
        return 0;
      }
      frame[routine.spare] = handOver(compiled, immediate, routine, frame, stack);
      return 1;
    }
  };

  static final Detour[] OF_OP = new Detour[Op.PAUSE + 1];

  static {
    Arrays.fill(OF_OP, OTHER);
    Arrays.fill(OF_OP, Op.TEST + Op.IF_EQ, Op.LOAD_8, TEST);
    Arrays.fill(OF_OP, Op.LOAD_8, Op.STORE_16 + 1, ACCESS);
    Arrays.fill(OF_OP, Op.GLOBAL_GET, Op.GLOBAL_SET + 1, GLOBAL);
    Arrays.fill(OF_OP, Op.NUMERIC, Op.PAUSE, NUMERIC);
    OF_OP[Op.CALL] = CALL;
    OF_OP[Op.PAUSE] = PAUSE;
  }

  /** The second operand includes the immediate. */
  abstract long take(
      int op,
      long a,
      long b,
      int immediate,
      long[] frame,
      Routine routine,
      Context context,
      Activations stack);

  /** From now on the call counts its depth, and shows in traces, as compiled code. */
  private static long handOver(
      Callable compiled, int loop, Routine routine, long[] frame, Activations stack) {
    Context context = compiled.context;
    int counted = routine.options.depthCounted() ? 1 : 0;
    ValType[] results = compiled.type.results();
    stack.positions[stack.depth - 1] = Activations.HIDDEN;
    context.meter.depthLeft += counted;
    context.resumedLoop = loop;
    context.resumedLocals = frame;
    try {
      long result = Interpreted.invoke(compiled, context.numbers, compiled.type.params().length);
      context.meter.depthLeft -= counted;
      return results.length > 0 && RoutineBuilder.isNarrow(results[0]) ? (int) result : result;
    } finally {
      context.resumedLoop = 0;
    }
  }
}
