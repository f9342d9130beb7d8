package dev.cairn.wasm.runtime;

import org.jspecify.annotations.Nullable;

/** How a snapshot holds a reference that is not the guest's own. */
public sealed interface HostValue {
  /** Says how to hold each reference. */
  interface Source {
    /** Null if it cannot be captured. */
    @Nullable HostValue capture(Object reference, boolean inTable);
  }

  /** An immutable value of a class that {@link #holds} accepts. */
  record Plain(Object value) implements HostValue {
    public static boolean holds(Object value) {
      return HostValueCodec.PLAIN_CLASSES.contains(value.getClass());
    }
  }

  /** Whatever the imports have under a name. */
  record Named(String name) implements HostValue {}

  /** What a host module's session makes of some bytes. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record OfSession(String module, byte[] bytes) implements HostValue {}

  /** An object without state of its own, which every copy shares. No file can hold it. */
  record Shared(Object object) implements HostValue {}

  /** A host function, which each copy wraps again. No file can hold it. */
  record Wrapped(Object function) implements HostValue {}
}
