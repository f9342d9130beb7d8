package dev.cairn.avm2.player.text;

import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.VectorObject;
import org.jspecify.annotations.Nullable;

/** The members of GroupElement. */
public final class Elements {
  private Elements() {}

  public static int getElementCount(ScriptObject self) {
    return Kept.get(self, "elements") instanceof VectorObject all ? all.getLength() : 0;
  }

  public static @Nullable Object getElementAt(ScriptObject self, int index) {
    if (!(Kept.get(self, "elements") instanceof VectorObject all)
        || index < 0
        || index >= all.getLength()) {
      throw Errors.rangeError(2006);
    }
    return all.load(index);
  }
}
