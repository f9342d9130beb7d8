package dev.cairn.wmlscript.format;

import org.jspecify.annotations.Nullable;

/**
 * An entry of the function pool (WAP-193, 9.6.2).
 *
 * @param name what messages call it; bytecode keeps the names of extern functions alone
 * @param place where its name is in text, or where its code starts in bytecode
 * @param textPlaces the position in the text for each offset of the code; null for bytecode
 */
public record Function(
    String name, int arguments, int locals, byte[] code, int place, int @Nullable [] textPlaces) {
  /** A name in text may be of any length, and each frame of a guest's stack repeats it. */
  public Function {
    name = name.substring(0, Math.min(name.length(), Bounds.NAME_LENGTH));
  }

  public static String wrongArgumentCount(String function, int expected, int given) {
    return function
        + " takes "
        + expected
        + (expected == 1 ? " argument" : " arguments")
        + ", not "
        + given;
  }

  public int variables() {
    return arguments + locals;
  }

  public int placeOf(int offset) {
    if (textPlaces == null) {
      return place + offset;
    }
    return offset < textPlaces.length ? textPlaces[offset] : place;
  }
}
