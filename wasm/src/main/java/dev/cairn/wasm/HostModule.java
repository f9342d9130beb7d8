package dev.cairn.wasm;

import org.jspecify.annotations.Nullable;

/** Host functions that keep state for each instance, as WASI does. */
public interface HostModule {
  /** The module name that guests import from. */
  String name();

  /** Makes the state of one instance that imports from this module. Any thread may call this. */
  Session open();

  /** The functions and state of one instance. */
  interface Session extends AutoCloseable {
    /** The function of this name, or null if there is none. */
    @Nullable HostFunction function(String name);

    /**
     * The state, for a {@link Snapshot}.
     *
     * @throws SnapshotException naming the state that cannot be captured
     */
    default byte[] save() {
      return new byte[0];
    }

    /** Takes on a saved state, in a new instance or in one that is being reset. */
    default void restore(byte[] state) {}

    /** Called once, when the instance is closed or could not be made. */
    @Override
    default void close() {}
  }
}
