package dev.cairn.wasm;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Host functions that keep state for each instance, as WASI does. */
public interface HostModule {
  /** The module name that guests import from. */
  String name();

  /**
   * Further module names that the same session serves, unless another host module has them. A
   * single item that is added under {@link #name} takes precedence under these too. See {@link
   * Session#function(String, String)}.
   */
  default List<String> otherNames() {
    return List.of();
  }

  /**
   * If present, an instance that has this module among its imports gets wasi-threads: the function
   * {@code wasi.thread-spawn}, for at most so many threads at once, and a fresh memory for an
   * import of a shared one that nothing else satisfies. The threads share the instance's sessions.
   */
  default OptionalInt threads() {
    return OptionalInt.empty();
  }

  /** Makes the state of one instance that imports from this module. Any thread may call this. */
  Session open();

  /** The functions and state of one instance. */
  interface Session extends AutoCloseable {
    /** The function of this name, or null if there is none. */
    @Nullable HostFunction function(String name);

    /** The function that is imported under one of the host module's names, or null. */
    default @Nullable HostFunction function(String module, String name) {
      return function(name);
    }

    /** The global of this name, or null if there is none. It counts as the instance's own. */
    default @Nullable Global global(String name) {
      return null;
    }

    /**
     * Called once, when the instance's memories, tables and globals exist, and before its segments
     * are applied or a snapshot fills them.
     */
    default void attach(Instance instance) {}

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

    /**
     * The bytes from which {@link #restoreValue} makes a host object, or a {@link WasmFunction}
     * that is not the instance's own, again. Null if this session does not know the value.
     */
    default byte @Nullable [] saveValue(Object value) {
      return null;
    }

    /**
     * Called after {@link #restore}, for each value that {@link #saveValue} took. Tables and
     * globals then get the snapshot's content once more, with these values in it.
     */
    default Object restoreValue(byte[] saved) {
      throw new SnapshotException("the host module cannot restore a value that it saved");
    }

    /** How many threads the instance may have started with {@link Caller#spawn} at once. */
    default int mostThreads() {
      return 0;
    }

    /** Called once, when the instance is closed or could not be made. */
    @Override
    default void close() {}
  }
}
