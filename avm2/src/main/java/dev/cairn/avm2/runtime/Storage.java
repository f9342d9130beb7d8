package dev.cairn.avm2.runtime;

/** How compiled code holds a value of a declared type. */
public enum Storage {
  INT("I"),
  UINT("I"),
  BOOLEAN("I"),
  NUMBER("D"),
  REFERENCE("Ljava/lang/Object;");

  public final String descriptor;

  Storage(String descriptor) {
    this.descriptor = descriptor;
  }

  /** For the name of a type in the unnamed package. */
  public static Storage ofTypeName(String name) {
    return switch (name) {
      case "int" -> INT;
      case "uint" -> UINT;
      case "Boolean" -> BOOLEAN;
      case "Number" -> NUMBER;
      default -> REFERENCE;
    };
  }
}
