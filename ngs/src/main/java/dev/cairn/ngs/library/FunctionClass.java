package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.Realm;
import org.jspecify.annotations.Nullable;

/** {@code Function}, which only holds the prototype of functions. */
final class FunctionClass extends Builtin {
  FunctionClass(Realm realm) {
    super(realm, "Function");
  }

  @Override
  protected @Nullable Object invoke(Arguments call) {
    return null;
  }
}
