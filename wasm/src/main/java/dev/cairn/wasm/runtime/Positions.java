package dev.cairn.wasm.runtime;

import dev.cairn.core.internal.IntList;
import dev.cairn.wasm.format.Action;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Opcode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The JVM line numbers of one function, which have 16 bits. A line is an instruction's offset in
 * the body. In a longer body it counts the instructions that can trap or call. If there are more of
 * those than lines, which takes about a megabyte, neighbours share a line.
 */
public final class Positions {
  private static final int LINES = 65_534;

  private final int start;

  /** The offsets that have lines, or null if all do. */
  private final int @Nullable [] offsets;

  private final int perLine;

  public Positions(DecodedModule module, int function) {
    start = module.bodyStart(function);
    int end = module.bodyEnd(function);
    offsets = end - start <= LINES ? null : notable(module.code(function), end);
    perLine = offsets == null ? 1 : 1 + offsets.length / LINES;
  }

  private static int[] notable(CodeReader in, int end) {
    IntList found = new IntList();
    found.add(in.position());
    while (in.position() < end) {
      Opcode opcode = in.next();
      if (canFail(opcode) && in.offset() > found.last()) {
        found.add(in.offset());
      }
    }
    return found.toArray();
  }

  private static boolean canFail(Opcode opcode) {
    Action action = opcode.action();
    return switch (action) {
      case DIV, DIV_U, REM, REM_U, TO_INT, TO_INT_U -> true;
      case CONTROL -> opcode == Opcode.UNREACHABLE || opcode == Opcode.LOOP;
      case VARIABLE -> false;
      default -> action.compareTo(Action.CONST) < 0;
    };
  }

  /** The line, from 1, of the instruction at an offset of the module. */
  public int lineOf(int offset) {
    if (offsets == null) {
      return offset - start;
    }
    int at = Arrays.binarySearch(offsets, offset);
    return 1 + Math.max(0, at >= 0 ? at : -at - 2) / perLine;
  }

  /** The offset in the module that a line stands for. */
  int offsetOf(int line) {
    return offsets == null
        ? start + line
        : offsets[Math.min(offsets.length - 1, (line - 1) * perLine)];
  }
}
