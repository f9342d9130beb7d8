package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Traits;

/** What the prototypes of String, Number, int, uint and Boolean have in common. */
final class Primitives {
  private Primitives() {}

  /**
   * The value that a prototype function works on: its receiver, or {@code ofPrototype} if that is
   * the prototype itself. Any other receiver is Error #1004.
   */
  static Object receiver(Avm avm, Object self, String type, String function, Object ofPrototype) {
    Traits traits = avm.type(type);
    if (traits.isInstance(self)) {
      return self;
    }
    if (self == traits.prototype()) {
      return ofPrototype;
    }
    throw Errors.typeError(1004, type + ".prototype." + function);
  }
}
