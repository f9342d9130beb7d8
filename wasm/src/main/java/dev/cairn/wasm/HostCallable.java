package dev.cairn.wasm;

import dev.cairn.core.internal.StackRoom;
import dev.cairn.wasm.runtime.Callable;
import dev.cairn.wasm.runtime.Failures;
import dev.cairn.wasm.runtime.HostFailure;
import dev.cairn.wasm.runtime.Shape;

/** A host function, bound to the instance that imports it. */
abstract class HostCallable extends Callable {
  final Caller caller;
  private final boolean alwaysProbes;
  private boolean isFirstCall = true;

  HostCallable(Caller caller, Shape shape) {
    super(caller.context, shape);
    this.caller = caller;
    this.alwaysProbes = caller.limits().stackDepth().isPresent();
    if (alwaysProbes) {
      // Here, and not on a guest's deep stack, is the place to make the probe.
      StackProbe.require();
    }
  }

  final void beforeCall() {
    // The first call is the likeliest to initialise classes.
    if (isFirstCall) {
      StackRoom.require();
      isFirstCall = false;
    } else if (alwaysProbes) {
      StackProbe.require();
    }
    // Time in the host costs no fuel, so a loop of slow calls would seldom reach the clock.
    if (context.meter.isInterruptible()) {
      context.meter.poll();
    }
  }

  /** What to throw into guest frames when the host's code has thrown. */
  static RuntimeException escape(Throwable thrown) {
    if (thrown instanceof WasmException exception) {
      return exception.thrown();
    }
    return Failures.looksLikeTrap(thrown) ? new HostFailure(thrown) : (RuntimeException) thrown;
  }
}
