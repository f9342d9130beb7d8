package dev.cairn.wasm;

/** Calls a {@link HostFunction.NumericBody}. */
final class NumericCallable extends SlotCallable {
  private final HostFunction.NumericBody body;

  NumericCallable(Caller caller, int function, HostFunction.NumericBody body) {
    super(caller, function);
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
