package dev.cairn.wasm;

import dev.cairn.core.Limits;
import dev.cairn.wasm.runtime.Context;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a host function knows of the instance that imported it. */
public final class Caller {
  final Context context;
  private final Instance instance;
  private @Nullable Memory memory;

  Caller(Instance instance, Context context) {
    this.instance = instance;
    this.context = context;
  }

  /** The instance, whose exports the host function may call. */
  public Instance instance() {
    return instance;
  }

  /** As {@link Instance#memory()}. */
  public Memory memory() {
    Memory known = memory;
    if (known == null) {
      known = instance.memory();
      memory = known;
    }
    return known;
  }

  /**
   * Runs {@code body} on a new thread of the guest, with another instance of the module. That has
   * the same shared memories and limits, and its own sessions of these imports, which are not
   * closed. A failure in any thread ends all.
   *
   * @return false if {@link HostModule.Session#mostThreads} or the limits leave no room for it
   */
  public boolean spawn(Imports imports, Consumer<Instance> body) {
    return instance.spawn != null && instance.spawn.start(this, imports, body);
  }

  /** The instance's limits, with interruption if another instance's limited call has led here. */
  public Limits limits() {
    Limits own = context.meter.limits();
    return context.meter.isInterruptible() && !own.interruptible() ? own.withInterruption() : own;
  }

  /** How long the host function may block, or {@code Long.MAX_VALUE} if there is no timeout. */
  public long nanosLeft() {
    return context.meter.nanosLeft();
  }

  /**
   * Throws a {@link dev.cairn.core.LimitException} if the deadline has passed or the thread is
   * interrupted. A host function that blocks or works long calls this as it goes.
   */
  public void checkLimits() {
    context.meter.pollWhileBlocked();
  }

  /** Charges the guest for the host function's work. Does nothing if fuel is not limited. */
  public void useFuel(long units) {
    if (units < 0) {
      throw new IllegalArgumentException("the fuel is negative: " + units);
    }
    if (context.meter.countsFuel()) {
      context.meter.charge(units);
    }
  }
}
