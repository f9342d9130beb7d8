package dev.cairn.wasm.text.flow;

import dev.cairn.wasm.text.syntax.Signature;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function's body, or one arm of a block. Its flat labels are laid out on their own. */
public final class Region implements Step {
  final @Nullable Region parent;
  final Signature type;
  final int position;
  final List<Label> labels = new ArrayList<>();

  /** The steps that hold a jump to one of its labels, in rising order. */
  final List<Integer> jumps = new ArrayList<>();

  int firstStep;
  int endStep;
  int endPosition;

  /** The range of steps that jump to a label in it, or in a region inside it. */
  int firstJump = Integer.MAX_VALUE;

  int lastJump = -1;

  /** Whether control can reach the point that the parser has come to. */
  boolean running = true;

  /** What is written in place of its steps, if it has labels. */
  List<Step> layout = List.of();

  Region(@Nullable Region parent, Signature type, int position) {
    this.parent = parent;
    this.type = type;
    this.position = position;
  }

  /** Where the line that opens it is. */
  public int position() {
    return position;
  }

  boolean isEnteredFromOutside() {
    return firstJump < firstStep || lastJump >= endStep;
  }
}
