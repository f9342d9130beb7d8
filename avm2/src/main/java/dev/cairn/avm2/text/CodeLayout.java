package dev.cairn.avm2.text;

import dev.cairn.avm2.format.ExceptionInfo;
import dev.cairn.avm2.format.InstructionCursor;
import dev.cairn.avm2.format.MethodBody;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.IntList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds where the instructions of a body start. A compiler's code reads straight through, dead
 * parts too. In obfuscated code only what is reachable counts, and instructions may overlap.
 */
final class CodeLayout {
  /** Overlapping switches could each claim most of the code as their table. */
  static final int MAX_OVERLAP = 16;

  /** Where an instruction starts, or where control runs into something that is none. */
  final BitSet starts = new BitSet();

  /** What branches and handlers refer to, up to the end of the code. */
  final BitSet targets = new BitSet();

  /** The starts again, since many handlers may each ask for the one after a long gap. */
  private final int[] ordered;

  private final MethodBody body;
  private final int length;
  private final InstructionCursor cursor;
  private final IntList pending = new IntList();

  CodeLayout(MethodBody body) {
    this.body = body;
    this.length = body.code().length;
    this.cursor = new InstructionCursor(body.code());
    if (!readStraightThrough()) {
      starts.clear();
      targets.clear();
      pending.truncate(0);
      followControl();
    }
    ordered = starts.stream().toArray();
    for (ExceptionInfo handler : body.exceptions()) {
      target(boundary(handler.from()));
      target(boundary(handler.to()));
    }
  }

  /** The first instruction at or after an offset: a range means the same when it is moved there. */
  int boundary(int offset) {
    int found = Arrays.binarySearch(ordered, offset);
    int index = found >= 0 ? found : -found - 1;
    return index < ordered.length ? ordered[index] : Math.max(offset, length);
  }

  private boolean readStraightThrough() {
    for (int at = 0; at < length; at = cursor.next()) {
      if (cursor.moveTo(at) == null) {
        return false;
      }
      starts.set(at);
      noteBranches();
    }
    noteHandlers();
    while (!pending.isEmpty()) {
      int target = pending.removeLast();
      if (target < length && !starts.get(target)) {
        return false;
      }
    }
    return true;
  }

  private void followControl() {
    long budget = (long) MAX_OVERLAP * length;
    noteHandlers();
    pending.add(0);
    while (!pending.isEmpty()) {
      int at = pending.removeLast();
      if (at < length && !starts.get(at)) {
        starts.set(at);
        Opcode opcode = cursor.moveTo(at);
        budget -= cursor.next() - at;
        if (budget < 0) {
          String message = "the instructions of method " + body.method() + " overlap too much";
          throw new InputException(
              InputException.Kind.TOO_LARGE,
              Diagnostic.atOffset(body.codeOffset() + (long) at, message));
        }
        if (opcode != null) {
          noteBranches();
          if (opcode.fallsThrough()) {
            pending.add(cursor.next());
          }
        }
      }
    }
    // An instruction that holds the start of another is followed by a jump, over that other.
    for (int at = starts.nextSetBit(0); at >= 0; at = starts.nextSetBit(at + 1)) {
      Opcode opcode = cursor.moveTo(at);
      int following = starts.nextSetBit(at + 1);
      if (opcode != null && opcode.fallsThrough() && following >= 0 && following < cursor.next()) {
        target(cursor.next());
      }
    }
  }

  private void noteHandlers() {
    for (ExceptionInfo handler : body.exceptions()) {
      target(handler.target());
    }
  }

  private void noteBranches() {
    if (cursor.opcode().branches()) {
      target(cursor.operand(0));
      for (int target : cursor.cases()) {
        target(target);
      }
    }
  }

  private void target(int offset) {
    if (offset >= 0 && offset <= length) {
      targets.set(offset);
      pending.add(offset);
    }
  }
}
