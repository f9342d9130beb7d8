package dev.cairn.wasm.text.flow;

/** One step in writing a function body. A body is a list of these, at first in the text's order. */
public sealed interface Step
    permits Step.Code, Step.Enter, Step.Leave, Step.Range, Jump, Region, StackCheck {
  /** Bytes that are already encoded. */
  record Code(int start, int end) implements Step {}

  /** A block has opened, and a branch to its label goes to this target. */
  record Enter(Target target) implements Step {}

  /** The innermost block has closed. */
  record Leave() implements Step {}

  /** The body's steps from {@code start} up to {@code end}. */
  record Range(int start, int end) implements Step {}
}
