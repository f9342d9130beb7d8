package dev.cairn.wasm;

import dev.cairn.wasm.runtime.Shape;

/** Calls a {@link HostFunction.NumericBody}. */
final class NumericCallable extends SlotCallable {
  private final HostFunction.NumericBody body;

  NumericCallable(Caller caller, Shape shape, HostFunction.NumericBody body) {
    super(caller, shape);
    this.body = body;
  }

  @Override
  long invoke(long[] arguments) {
    return body.call(caller, arguments);
  }

  @Override
  public void callScratch() {
    context.numbers[0] = runFromScratch();
  }
}
