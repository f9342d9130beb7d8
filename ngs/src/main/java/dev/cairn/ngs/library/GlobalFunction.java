package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.Realm;

/** A built-in that can be called, and has no properties or methods. */
public abstract class GlobalFunction extends Builtin {
  protected GlobalFunction(Realm realm, String name) {
    super(realm, name);
  }

  @Override
  protected final boolean hasMembers() {
    return false;
  }
}
