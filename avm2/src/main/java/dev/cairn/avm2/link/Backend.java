package dev.cairn.avm2.link;

import dev.cairn.avm2.runtime.Allocator;
import dev.cairn.avm2.runtime.Cache;
import dev.cairn.avm2.runtime.Entry;
import dev.cairn.avm2.runtime.Trait;

/** Generates the JVM classes that linked code needs. */
public interface Backend {
  /** Verifies and compiles a method. */
  Entry entry(AbcMethod method);

  /** Makes objects that have a field for each slot. */
  Allocator allocator(AbcTraits traits);

  /** A new cache that reaches the field of one slot. */
  Cache.Slot cacheOf(AbcTraits traits, Trait slot);
}
