package dev.cairn.avm2.library;

import dev.cairn.avm2.catalog.Catalog;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.core.Limits;

/** Machines with the library and no program, for tests that call built-ins as a guest would. */
final class Machines {
  private Machines() {}

  static Avm latest() {
    return of(Avm.LATEST_SWF_VERSION, Limits.DEFAULT);
  }

  static Avm of(int swfVersion, Limits limits) {
    return new Avm(new Catalog(), limits, swfVersion, line -> {});
  }

  static ScriptObject make(Avm avm, String className, Object... arguments) {
    return (ScriptObject) avm.construct(className, arguments);
  }
}
