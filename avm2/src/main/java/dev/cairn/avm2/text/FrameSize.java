package dev.cairn.avm2.text;

import dev.cairn.avm2.format.ExceptionInfo;
import dev.cairn.avm2.format.InstructionCursor;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.format.Operand;
import dev.cairn.core.internal.IntList;
import java.util.BitSet;
import java.util.List;

/** The stack, registers and scopes that code needs, for a body whose text does not say. */
final class FrameSize {
  int stack;
  int registers;
  int scopes;

  private final BitSet seen = new BitSet();
  private final IntList pending = new IntList();
  private final int length;

  FrameSize(byte[] code, List<ExceptionInfo> handlers, PoolBuilder pool) {
    length = code.length;
    reach(0, 0, 0);
    for (ExceptionInfo handler : handlers) {
      reach(handler.target(), 1, 0);
    }
    InstructionCursor cursor = new InstructionCursor(code);
    // Raw bytes can make instructions overlap. No size lets such code pass the verifier.
    long budget = (long) CodeLayout.MAX_OVERLAP * length;
    while (!pending.isEmpty() && budget >= 0) {
      int scope = pending.removeLast();
      int depth = pending.removeLast();
      int at = pending.removeLast();
      if (cursor.moveTo(at) != null) {
        step(cursor, depth, scope, pool);
      }
      budget -= cursor.next() - at;
    }
  }

  private void step(InstructionCursor cursor, int depthBefore, int scopeBefore, PoolBuilder pool) {
    Opcode opcode = cursor.opcode();
    long pops = opcode.pops();
    for (int i = 0; i < opcode.operands().size(); i++) {
      long operand = Integer.toUnsignedLong(cursor.operand(i));
      Operand kind = opcode.operands().get(i);
      switch (kind) {
        case COUNT -> pops += operand;
        case PAIR_COUNT -> pops += 2 * operand;
        case NAME -> pops += pool.multinameAt(cursor.operand(i)).kind().runtimeParts();
        case REGISTER -> use(operand);
        default -> {}
      }
    }
    if (opcode.code() >= Opcode.GETLOCAL0.code() && opcode.code() <= Opcode.SETLOCAL3.code()) {
      use(opcode.code() & 3);
    }
    int depth = (int) Math.max(0, depthBefore - pops) + opcode.pushes();
    int scope =
        switch (opcode) {
          case PUSHSCOPE, PUSHWITH -> scopeBefore + 1;
          case POPSCOPE -> scopeBefore - 1;
          default -> scopeBefore;
        };
    if (opcode.branches()) {
      reach(cursor.operand(0), depth, scope);
      for (int target : cursor.cases()) {
        reach(target, depth, scope);
      }
    }
    if (opcode.fallsThrough()) {
      reach(cursor.next(), depth, scope);
    }
  }

  private void use(long register) {
    registers = (int) Math.min(Scanner.MAX_U30, Math.max(registers, register + 1));
  }

  private void reach(int offset, int depth, int scope) {
    stack = Math.max(stack, depth);
    scopes = Math.max(scopes, scope);
    if (offset >= 0 && offset < length && !seen.get(offset)) {
      seen.set(offset);
      pending.add(offset);
      pending.add(depth);
      pending.add(scope);
    }
  }
}
