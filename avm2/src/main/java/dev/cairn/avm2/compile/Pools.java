package dev.cairn.avm2.compile;

import org.jspecify.annotations.Nullable;

/**
 * The objects that one edition's class refers to. Code that machines share keeps those of a machine
 * in the fields of an instance of the class, and all other code has only static ones.
 */
final class Pools {
  final Constants fixed;
  final @Nullable Constants perMachine;

  Pools(String owner, boolean isShared) {
    this.fixed = new Constants(owner, true);
    this.perMachine = isShared ? new Constants(owner, false) : null;
  }
}
