package dev.cairn.ngs;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function of the host that the guest can call. */
@FunctionalInterface
public interface NgsFunction {
  /**
   * Returns a value of a type that {@link NgsInstance#call} takes. The guest can catch an {@link
   * NgsException}; any other exception passes through it to the host's caller.
   */
  @Nullable Object call(List<NgsValue> arguments);
}
