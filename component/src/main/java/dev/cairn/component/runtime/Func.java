package dev.cairn.component.runtime;

import dev.cairn.component.types.FuncType;
import org.jspecify.annotations.Nullable;

/** A function at the level of components: the host's, or a guest's that was lifted. */
public abstract class Func {
  /** Calls it with values in the dynamic form. */
  public abstract @Nullable Object call(@Nullable Object[] arguments);

  /** What {@code canon lower} runs between its checks. */
  protected Glue lower(FuncType type, Store store) {
    return new Glue() {
      @Override
      public long run(Abi abi, long[] flat, @Nullable Object target) {
        return lowerResult(abi, type, flat, call(new Lifter(abi).arguments(type, flat)));
      }
    };
  }

  /** The object that generated {@link Glue} calls. */
  protected @Nullable Object target() {
    return null;
  }
}
