package dev.cairn.wmlscript.verify;

import dev.cairn.core.internal.IntList;
import dev.cairn.wmlscript.format.Function;
import dev.cairn.wmlscript.format.Instruction;
import dev.cairn.wmlscript.format.Opcode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The depth of the operand stack before each instruction of a verified function.
 *
 * <p>Compilers give each instruction one depth, provided that SCAND or SCOR and the TJUMP after it
 * are taken as one step. The format promises neither, so a function may have no fixed shape.
 */
public final class StackShape {
  /** The depth of an instruction that no path reaches. */
  public static final int UNREACHED = -1;

  private static final int DEEPEST_FIXED = 256;

  private final byte[] code;
  private final BitSet targets = new BitSet();
  private final int[] depths;
  private final IntList pending = new IntList();
  private boolean fixed = true;

  public StackShape(VerifiedUnit unit, Function function) {
    code = function.code();
    depths = new int[code.length + 1];
    Arrays.fill(depths, UNREACHED);
    for (int offset = 0; offset < code.length; ) {
      Instruction instruction = at(offset);
      if (instruction.kind().jumps()) {
        targets.set(instruction.target());
      }
      offset = instruction.next();
    }
    // A compiler pops each value once. Calls that share operands would each need code for them all.
    int popsLeft = DEEPEST_FIXED + 2 * code.length;
    reach(0, 0);
    while (fixed && !pending.isEmpty()) {
      Instruction instruction = at(pending.removeLast());
      int pops = unit.pops(instruction);
      int left = depths[instruction.offset()] - pops;
      // An underflow is a fatal error at run time, so nothing follows it.
      if (left >= 0) {
        follow(instruction, left);
        popsLeft -= pops;
        fixed &= popsLeft >= 0;
      }
    }
  }

  private void follow(Instruction instruction, int left) {
    Opcode.Kind kind = instruction.kind();
    if (kind == Opcode.Kind.SHORT_CIRCUIT) {
      Instruction jump = pairedJump(instruction);
      if (jump == null) {
        fixed = false;
      } else {
        reach(jump.target(), left + 1);
        reach(jump.next(), left);
      }
      return;
    }
    if (kind.jumps()) {
      reach(instruction.target(), left);
    }
    if (kind.fallsThrough()) {
      reach(instruction.next(), left + kind.pushes());
    }
  }

  private void reach(int offset, int depth) {
    if (offset == code.length) {
      return;
    }
    if (depths[offset] == UNREACHED) {
      depths[offset] = depth;
      pending.add(offset);
    }
    fixed &= depths[offset] == depth && depth <= DEEPEST_FIXED;
  }

  /** The TJUMP that follows SCAND or SCOR and that nothing else reaches, or null. */
  public @Nullable Instruction pairedJump(Instruction shortCircuit) {
    int next = shortCircuit.next();
    if (next == code.length || targets.get(next)) {
      return null;
    }
    Instruction following = at(next);
    return following.kind() == Opcode.Kind.TJUMP ? following : null;
  }

  public Instruction at(int offset) {
    return Objects.requireNonNull(Instruction.decode(code, offset));
  }

  public boolean isTarget(int offset) {
    return targets.get(offset);
  }

  /** Whether each instruction has one depth, and a small one. If not, the depths mean nothing. */
  public boolean isFixed() {
    return fixed;
  }

  public int depthAt(int offset) {
    return depths[offset];
  }
}
