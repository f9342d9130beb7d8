package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.Realm;
import org.jspecify.annotations.Nullable;

/** A class of plain values. Unless it says otherwise, {@code new} does what a call does. */
abstract class ValueClass extends Builtin {
  ValueClass(Realm realm, String name) {
    super(realm, name);
  }

  @Override
  protected @Nullable Object construct(Arguments call) {
    return apply(call);
  }

  @Override
  protected @Nullable Object invoke(Arguments call) {
    return call.name.equals("valueOf") ? this : super.invoke(call);
  }
}
