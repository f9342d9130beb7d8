package dev.cairn.ngs.compile;

/** What is known of a value's type, and so how the JVM holds it. */
enum Kind {
  UNDEFINED(Types.OBJECT),
  BOOLEAN("I"),
  INTEGER("I"),
  FLOAT("D"),
  /** An integer or a float, packed as {@link dev.cairn.ngs.runtime.Numbers} says. */
  NUMBER("J"),
  ANY(Types.OBJECT);

  final String descriptor;

  Kind(String descriptor) {
    this.descriptor = descriptor;
  }

  boolean isNumeric() {
    return this == INTEGER || this == FLOAT || this == NUMBER;
  }

  Kind join(Kind other) {
    if (this == other) {
      return this;
    }
    return isNumeric() && other.isNumeric() ? NUMBER : ANY;
  }
}
