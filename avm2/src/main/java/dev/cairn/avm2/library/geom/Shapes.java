package dev.cairn.avm2.library.geom;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** What the classes of this package share. */
final class Shapes {
  private Shapes() {}

  /** The player's classes were ActionScript, so a null argument is Error #1009. */
  static <T> T present(@Nullable T argument) {
    if (argument == null) {
      throw Errors.nullReference(null);
    }
    return argument;
  }

  /** For the names "x y", a text such as {@code (x=1, y=2)}. */
  static String text(Avm avm, String names, double... values) {
    StringBuilder text = new StringBuilder();
    String[] each = names.split(" ", -1);
    for (int i = 0; i < values.length; i++) {
      text.append(i == 0 ? "(" : ", ").append(each[i]).append('=');
      text.append(Values.toString(values[i]));
    }
    return avm.counted(text.append(')').toString());
  }
}
