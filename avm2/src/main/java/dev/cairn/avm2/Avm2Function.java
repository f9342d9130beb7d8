package dev.cairn.avm2;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function of the host. Values cross as {@link Avm2Instance} describes. */
@FunctionalInterface
public interface Avm2Function {
  /**
   * Runs the function. The guest can catch an {@link Avm2Exception}; any other exception passes
   * through the guest to the host's own call.
   */
  @Nullable Object call(List<@Nullable Object> arguments);
}
