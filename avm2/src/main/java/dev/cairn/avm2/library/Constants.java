package dev.cairn.avm2.library;

import dev.cairn.avm2.runtime.Definition;

/** Writes the members of the many {@code flash} classes that only list strings. */
public final class Constants {
  private Constants() {}

  /** For "bigEndian other", the constants BIG_ENDIAN and OTHER. */
  public static String strings(String values) {
    StringBuilder members = new StringBuilder();
    for (String value : values.split(" ", -1)) {
      members.append("static const ");
      for (int i = 0; i < value.length(); i++) {
        char c = value.charAt(i);
        members.append(Character.isUpperCase(c) ? "_" : "").append(Character.toUpperCase(c));
      }
      members.append(":String = \"").append(value).append("\"\n");
    }
    return members.toString();
  }

  public static Definition define(String packageName, String name, String values) {
    return Definition.ofClass(packageName, name, Constants.class)
        .isFinal()
        .members(strings(values));
  }
}
