package dev.cairn.component.runtime;

import dev.cairn.wasm.runtime.Failures;
import dev.cairn.wasm.runtime.FuncRef;
import dev.cairn.wasm.runtime.Shape;
import dev.cairn.wasm.runtime.Thrown;

/** A core function that takes and returns numbers, each in the low bits of a long. */
abstract class CoreFunction {
  /** The array is as long as the parameters are many, and is read before the function runs. */
  abstract long call(long[] arguments);

  /** The function that an entry of the index space of core functions stands for. */
  static CoreFunction of(Object entry, Store store) {
    return entry instanceof FuncRef function ? new Guest(function, store) : (CoreFunction) entry;
  }

  private static final class Guest extends CoreFunction {
    private final FuncRef function;
    private final Store store;

    Guest(FuncRef function, Store store) {
      this.function = function;
      this.store = store;
    }

    @Override
    long call(long[] arguments) {
      try {
        if (arguments.length <= Shape.MAX_NUMERIC_PARAMS) {
          return function.inside().callNumeric(arguments, arguments.length);
        }
        System.arraycopy(arguments, 0, function.context.numbers, 0, arguments.length);
        function.inside().callThroughScratch(function.shape);
        return function.context.numbers[0];
      } catch (RuntimeException | Error thrown) {
        store.poisoned = true;
        throw failure(thrown);
      }
    }

    private RuntimeException failure(Throwable thrown) {
      if (thrown instanceof Thrown) {
        return Store.trap("uncaught exception propagated out of component");
      }
      if (thrown instanceof Error error
          && !(error instanceof StackOverflowError || error instanceof OutOfMemoryError)) {
        throw error;
      }
      return Failures.translate(thrown, function.context);
    }
  }
}
