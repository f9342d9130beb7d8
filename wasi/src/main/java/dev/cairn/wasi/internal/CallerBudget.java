package dev.cairn.wasi.internal;

import dev.cairn.core.files.Budget;
import dev.cairn.wasm.Caller;

/** The limits of a host function's caller. Each 64 bytes cost one unit of fuel. */
public record CallerBudget(Caller caller) implements Budget {
  private static final int BYTES_PER_FUEL = 64;

  @Override
  public void charge(long bytes) {
    caller.useFuel(bytes / BYTES_PER_FUEL);
    caller.checkLimits();
  }

  @Override
  public long nanosLeft() {
    return caller.nanosLeft();
  }

  @Override
  public boolean canStop() {
    return caller.limits().interruptible();
  }
}
