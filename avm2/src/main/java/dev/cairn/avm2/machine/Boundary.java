package dev.cairn.avm2.machine;

import dev.cairn.avm2.runtime.AvmError;
import org.jspecify.annotations.Nullable;

/** The way between a machine and its host. */
public interface Boundary {
  /** Work that may run guest code. */
  interface Work {
    @Nullable Object run();
  }

  /** Makes one call from the host, under the limits. What fails becomes the API's exception. */
  @Nullable Object enter(Work work);

  @Nullable Object toHost(@Nullable Object value);

  @Nullable Object toGuest(@Nullable Object value);

  /** Traces an error that a movie did not catch, and keeps it for the host. */
  void report(AvmError error);
}
