package dev.cairn.wmlscript.text;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.ByteWriter;
import dev.cairn.core.internal.IntList;
import dev.cairn.core.internal.SourceText;
import dev.cairn.wmlscript.format.Bounds;
import dev.cairn.wmlscript.format.Function;
import dev.cairn.wmlscript.format.Instruction;
import dev.cairn.wmlscript.format.Opcode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays out the code of one function: it resolves labels and picks the shortest jumps. */
public final class CodeLayout {
  /** Widening one jump can push the next out of range. After so many rounds, all are made wide. */
  private static final int ROUNDS = 32;

  private final SourceText source;

  /** The code without its jumps, and the position in the text of each of its bytes. */
  private final ByteWriter straight = new ByteWriter();

  private final IntList places = new IntList();
  private final List<Jump> jumps = new ArrayList<>();

  // For each label, how many straight bytes and how many jumps precede it.
  private final IntList bytesBefore = new IntList();
  private final IntList jumpsBefore = new IntList();

  private static final class Jump {
    final int bytesBefore;
    final int label;
    final int place;
    final boolean exact;
    Opcode form;

    Jump(int bytesBefore, Opcode form, boolean exact, int label, int place) {
      this.bytesBefore = bytesBefore;
      this.form = form;
      this.exact = exact;
      this.label = label;
      this.place = place;
    }
  }

  public CodeLayout(SourceText source) {
    this.source = source;
  }

  /** Binds a label here. Labels are small numbers of the caller's choice. */
  public void bind(int label) {
    while (bytesBefore.size() <= label) {
      bytesBefore.add(0);
      jumpsBefore.add(0);
    }
    bytesBefore.set(label, straight.size());
    jumpsBefore.set(label, jumps.size());
  }

  public void add(Opcode opcode, int first, int second, int third, int place) {
    new Instruction(0, opcode, first, second, third).encode(straight);
    mark(place);
  }

  public void addByte(int value, int place) {
    straight.u8(value);
    mark(place);
  }

  /** Adds a jump in the shortest form that reaches its label. */
  public void addJump(boolean conditional, int label, int place) {
    Opcode form = conditional ? Opcode.TJUMP_FW_S : Opcode.JUMP_FW_S;
    jumps.add(new Jump(straight.size(), form, false, label, place));
    mark(place);
  }

  public void addExactJump(Opcode form, int label, int place) {
    jumps.add(new Jump(straight.size(), form, true, label, place));
    mark(place);
  }

  private void mark(int place) {
    while (places.size() < straight.size()) {
      places.add(place);
    }
    checkCodeSize(source, straight.size() + jumps.size(), place);
  }

  /** Refuses a unit that has this many bytes of code, if they are too many. */
  public static void checkCodeSize(SourceText source, int size, int place) {
    if (size > Bounds.CODE_BYTES) {
      throw new InputException(
          InputException.Kind.TOO_LARGE, source.diagnostic(place, Bounds.TOO_MUCH_CODE));
    }
  }

  public Function finish(String name, int arguments, int locals, int place) {
    int[] jumpBytes = jumpBytes();
    for (int round = 0; widen(jumpBytes, round >= ROUNDS); round++) {
      jumpBytes = jumpBytes();
    }
    byte[] plain = straight.toByteArray();
    int[] plainPlaces = places.toArray();
    ByteWriter code = new ByteWriter();
    int[] textPlaces = new int[plain.length + jumpBytes[jumps.size()]];
    int copied = 0;
    for (int i = 0; i <= jumps.size(); i++) {
      int end = i < jumps.size() ? jumps.get(i).bytesBefore : plain.length;
      System.arraycopy(plainPlaces, copied, textPlaces, code.size(), end - copied);
      code.bytes(plain, copied, end - copied);
      copied = end;
      if (i < jumps.size()) {
        Jump jump = jumps.get(i);
        Arrays.fill(textPlaces, code.size(), code.size() + jump.form.size(), jump.place);
        new Instruction(0, jump.form, operand(i, jumpBytes), 0, 0).encode(code);
      }
    }
    return new Function(name, arguments, locals, code.toByteArray(), place, textPlaces);
  }

  /** For each count of jumps, the bytes that the first so many take. */
  private int[] jumpBytes() {
    int[] sums = new int[jumps.size() + 1];
    for (int i = 0; i < jumps.size(); i++) {
      sums[i + 1] = sums[i] + jumps.get(i).form.size();
    }
    return sums;
  }

  /** Gives each jump a form that reaches its label, and tells whether any size changed. */
  private boolean widen(int[] jumpBytes, boolean widest) {
    boolean changed = false;
    for (int i = 0; i < jumps.size(); i++) {
      Jump jump = jumps.get(i);
      if (!jump.exact) {
        int distance = distance(i, jumpBytes);
        Opcode form = shortest(i, widest ? Math.max(distance, 0x100) : distance);
        if (form == null) {
          String message = "this jump spans " + distance + " bytes; the format allows 65535";
          throw new InputException(
              InputException.Kind.TOO_LARGE, source.diagnostic(jump.place, message));
        }
        changed |= form.size() != jump.form.size();
        jump.form = form;
      }
    }
    return changed;
  }

  private int operand(int index, int[] jumpBytes) {
    Jump jump = jumps.get(index);
    int distance = distance(index, jumpBytes);
    if (jump.form.jumpsBackward() != isBackward(index) || !jump.form.holds(distance, 0, 0)) {
      Opcode better = shortest(index, distance);
      String where = distance + " bytes " + (isBackward(index) ? "back" : "ahead");
      String hint = better == null ? "" : "; write " + better.mnemonic();
      throw source.malformed(
          jump.place, jump.form.mnemonic() + " cannot reach a label " + where + hint);
    }
    return distance;
  }

  private @Nullable Opcode shortest(int index, int distance) {
    boolean conditional = jumps.get(index).form.kind() == Opcode.Kind.TJUMP;
    Opcode backward = conditional ? Opcode.TJUMP_BW : Opcode.JUMP_BW;
    Opcode forward = conditional ? Opcode.TJUMP_FW : Opcode.JUMP_FW;
    return (isBackward(index) ? backward : forward).shortest(distance, 0, 0);
  }

  private boolean isBackward(int index) {
    return jumpsBefore.get(jumps.get(index).label) <= index;
  }

  /** A backward jump counts from its own start, and a forward jump from its end. */
  private int distance(int index, int[] jumpBytes) {
    Jump jump = jumps.get(index);
    int target = bytesBefore.get(jump.label) + jumpBytes[jumpsBefore.get(jump.label)];
    return isBackward(index)
        ? jump.bytesBefore + jumpBytes[index] - target
        : target - jump.bytesBefore - jumpBytes[index + 1];
  }
}
