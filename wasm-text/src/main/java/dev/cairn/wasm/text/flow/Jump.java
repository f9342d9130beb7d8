package dev.cairn.wasm.text.flow;

import org.jspecify.annotations.Nullable;

/** A label operand. Its depth is known only once the blocks around it are. */
public final class Jump implements Step {
  Target target;
  final int position;
  @Nullable Label source;

  public Jump(Target target, int position) {
    this.target = target;
    this.position = position;
  }
}
