package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** The built-in definitions, which are made when a guest first names them. */
public interface Library {
  /** What defines a local name at the top level of some package. */
  @Nullable Definition find(String localName);

  /** Lets generated code call the library, when Cairn is on the module path. */
  default void exportTo(Module caller) {}

  /** Whether a library of the host's may take the place of the built-in of a name. */
  default boolean mayBeReplaced(String localName) {
    return false;
  }
}
