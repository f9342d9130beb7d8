package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** The built-in definitions, which are made when a guest first names them. */
public interface Library {
  /** What defines a local name at the top level of some package. */
  @Nullable Definition find(String localName);
}
