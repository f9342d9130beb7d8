package dev.cairn.avm2.link;

import dev.cairn.avm2.runtime.Allocator;
import dev.cairn.avm2.runtime.Entry;

/** Generates the JVM classes that linked code needs. */
public interface Backend {
  /** Verifies and compiles a method. */
  Entry entry(AbcMethod method);

  /** Whether shared code has the method already, so that {@link #entry} only links it. */
  boolean isCompiled(AbcMethod method);

  /** Makes objects that have a field for each slot. */
  Allocator allocator(AbcTraits traits);
}
