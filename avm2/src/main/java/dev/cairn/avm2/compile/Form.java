package dev.cairn.avm2.compile;

import dev.cairn.avm2.runtime.Mixed;
import dev.cairn.avm2.runtime.Storage;
import dev.cairn.avm2.verify.Value;

/** How compiled code holds an operand. It may be narrower than the operand's type. */
enum Form {
  INT("I"),
  UINT("I"),
  BOOLEAN("I"),
  /** A Number that is known to be whole, exact and not negative zero, such as a sum of ints. */
  WHOLE("J"),
  NUMBER("D"),
  REFERENCE(Signature.OBJECT),
  /** A reference, with a double in a second variable: see {@link Mixed}. */
  MIXED(Signature.OBJECT),
  /** Arguments or scopes on their way to a call. */
  ARRAY(Signature.ARRAY);

  final String descriptor;

  Form(String descriptor) {
    this.descriptor = descriptor;
  }

  static Form of(Storage storage) {
    return switch (storage) {
      case INT -> INT;
      case UINT -> UINT;
      case BOOLEAN -> BOOLEAN;
      case NUMBER -> NUMBER;
      case REFERENCE -> REFERENCE;
    };
  }

  /** That of a register or of an operand that crosses a jump. */
  static Form of(Value value) {
    return value.mayBeUnboxed() ? MIXED : of(value.storage());
  }

  /** As the parameters of a JVM method. */
  String parameters() {
    return this == MIXED ? descriptor + "D" : descriptor;
  }

  boolean isWhole() {
    return this == INT || this == UINT || this == WHOLE;
  }

  boolean isNumeric() {
    return isWhole() || this == NUMBER;
  }

  boolean isPrimitive() {
    return isNumeric() || this == BOOLEAN;
  }
}
