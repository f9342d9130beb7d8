package example;

import dev.cairn.core.Limits;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Snapshot;

/** A library that is loaded once, and started any number of times. */
public interface Library {
  /** An instance that is ready for work. */
  Instance start(Limits limits);

  /** An instance in the state of a snapshot, which may have come from a file. */
  Instance restore(Snapshot snapshot, Limits limits);
}
