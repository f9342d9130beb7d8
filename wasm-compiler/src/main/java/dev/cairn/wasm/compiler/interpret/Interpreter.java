package dev.cairn.wasm.compiler.interpret;

import dev.cairn.wasm.runtime.Access;
import dev.cairn.wasm.runtime.Activations;
import dev.cairn.wasm.runtime.Context;

/** Runs routines. A call of the guest is a call here, with its slots in an array of its own. */
final class Interpreter {
  /** A loop starts with LOOP, PAUSE, and a branch and a RETURN for when a pause ends the call. */
  private static final int LOOP_WORDS = 4 * Op.WORDS;

  private Interpreter() {}

  /** {@link Activations} finds the guest's frames in a stack trace by this method's name. */
  static long enter(Routine routine, long[] frame, Context context, Activations stack) {
    int bytes = Long.BYTES * frame.length;
    context.holdFrame(bytes);
    int depth = stack.depth;
    try {
      stack.push(routine);
      routine.calls++;
      context.checkAlarm();
      if (routine.options.depthCounted()) {
        context.meter.push();
      }
      long result = run(routine, frame, context, stack);
      routine.checkHeat();
      if (routine.options.depthCounted()) {
        context.meter.pop();
      }
      stack.pop(depth);
      return result;
    } catch (RuntimeException | Error failure) {
      // Without a call, for which a full stack might have no room.
      if (stack.unwinding != failure) {
        stack.unwinding = failure;
        stack.depthAtFailure = stack.depth;
      }
      stack.depth = depth;
      throw failure;
    } finally {
      context.frameBytes -= bytes;
    }
  }

  private static long run(Routine routine, long[] frame, Context context, Activations stack) {
    int[] code = routine.code;
    int depth = stack.depth - 1;
    int pc = 0;
    int stint = 0;
    try {
      while (true) {
        code[pc + Op.COUNT]++;
        int word = code[pc];
        int operands = code[pc + Op.OPERANDS];
        int immediate = code[pc + Op.IMMEDIATE];
        int destination = word >>> 8;
        // Each arm reads its own operands, or C2 would do the work that arms share for them all.
        int x = operands & 0xffff;
        int y = operands >>> 16;
        stint++;
        long result;
        switch (word & 0xff) {
          case Op.MOVE -> result = frame[y] + immediate;
          case Op.ADD_32 -> result = (int) (frame[x] + (frame[y] + immediate));
          case Op.SUB_32 -> result = (int) (frame[x] - (frame[y] + immediate));
          case Op.MUL_32 -> result = (int) (frame[x] * (frame[y] + immediate));
          case Op.SHL_32 -> result = (int) (frame[x] << ((frame[y] + immediate) & 31));
          case Op.SHR_U_32 ->
              result = (int) ((frame[x] & 0xffff_ffffL) >>> ((frame[y] + immediate) & 31));
          case Op.ADD_64 -> result = frame[x] + (frame[y] + immediate);
          case Op.AND -> result = frame[x] & (frame[y] + immediate);
          case Op.OR -> result = frame[x] | (frame[y] + immediate);
          case Op.XOR -> result = frame[x] ^ (frame[y] + immediate);
          case Op.WRAP -> result = (int) frame[x];
          case Op.EXTEND_U -> result = frame[x] & 0xffff_ffffL;
          case Op.LOAD_8_U -> result = Access.load8((int) frame[x], immediate, context) & 0xff;
          case Op.LOAD_32 -> result = Access.load32((int) frame[x], immediate, context);
          case Op.LOAD_64 -> result = Access.load64((int) frame[x], immediate, context);
          case Op.STORE_8 -> {
            Access.store8((int) frame[x], (int) frame[y], immediate, context);
            result = 0;
          }
          case Op.STORE_32 -> {
            Access.store32((int) frame[x], (int) frame[y], immediate, context);
            result = 0;
          }
          case Op.STORE_64 -> {
            Access.store64((int) frame[x], frame[y], immediate, context);
            result = 0;
          }
          case Op.SELECT -> result = frame[immediate] != 0 ? frame[x] : frame[y];
          case Op.FIRST_GLOBAL_GET -> result = context.int0;
          case Op.FIRST_GLOBAL_SET -> {
            context.int0 = (int) frame[x];
            result = 0;
          }
          case Op.CELL_GET -> result = (int) context.globals[immediate].value;
          case Op.CELL_SET -> {
            context.globals[immediate].value = frame[x];
            result = 0;
          }
          case Op.JUMP -> {
            pc = destination;
            continue;
          }
          case Op.LOOP -> {
            // Without a branch, since C2 starts again when one is taken for the first time.
            pc += LOOP_WORDS + (((routine.stint - stint) >> 31) & (Op.WORDS - LOOP_WORDS));
            continue;
          }
          case Op.SWITCH -> {
            int[] lists = routine.lists;
            pc = lists[immediate + 1 + (int) Math.min(frame[x] & 0xffff_ffffL, lists[immediate])];
            continue;
          }
          case Op.RETURN -> {
            routine.heat += stint;
            return frame[y] + immediate;
          }
          case Op.IF_EQ -> {
            pc = frame[x] == frame[y] + immediate ? destination : pc + Op.WORDS;
            continue;
          }
          case Op.IF_NE -> {
            pc = frame[x] != frame[y] + immediate ? destination : pc + Op.WORDS;
            continue;
          }
          case Op.IF_LT -> {
            pc = frame[x] < frame[y] + immediate ? destination : pc + Op.WORDS;
            continue;
          }
          case Op.IF_GE -> {
            pc = frame[x] >= frame[y] + immediate ? destination : pc + Op.WORDS;
            continue;
          }
          case Op.IF_GT -> {
            pc = frame[x] > frame[y] + immediate ? destination : pc + Op.WORDS;
            continue;
          }
          case Op.IF_LE -> {
            pc = frame[x] <= frame[y] + immediate ? destination : pc + Op.WORDS;
            continue;
          }
          case Op.IF_LT_U -> {
            pc = isBelow(frame[x], frame[y] + immediate) ? destination : pc + Op.WORDS;
            continue;
          }
          case Op.IF_GE_U -> {
            pc = !isBelow(frame[x], frame[y] + immediate) ? destination : pc + Op.WORDS;
            continue;
          }
          case Op.IF_GT_U -> {
            pc = isBelow(frame[y] + immediate, frame[x]) ? destination : pc + Op.WORDS;
            continue;
          }
          case Op.IF_LE_U -> {
            pc = !isBelow(frame[y] + immediate, frame[x]) ? destination : pc + Op.WORDS;
            continue;
          }
          default -> {
            stack.positions[depth] = pc;
            stack.stint = stint;
            result =
                Detour.OF_OP[word & 0xff].take(
                    word & 0xff,
                    frame[x],
                    frame[y] + immediate,
                    immediate,
                    frame,
                    routine,
                    context,
                    stack);
            stint &= ((word & 0xff) - Op.PAUSE) >> 31;
          }
        }
        frame[destination] = result;
        pc += Op.WORDS;
      }
    } catch (RuntimeException failure) {
      if (stack.positions[depth] != Activations.HIDDEN) {
        stack.positions[depth] = pc;
      }
      throw failure;
    }
  }

  private static boolean isBelow(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE;
  }
}
