package dev.cairn.ngs.compile;

import dev.cairn.core.internal.ClassNames;
import dev.cairn.ngs.runtime.Body;

/** The JVM's names for the runtime classes: descriptors, and internal names ending in _CLASS. */
final class Types {
  private static final String RUNTIME = ClassNames.packageOf(Body.class);

  static final String OBJECT_CLASS = "java/lang/Object";
  static final String BODY_CLASS = RUNTIME + "Body";
  static final String CALLABLE_CLASS = RUNTIME + "Callable";
  static final String CALLS_CLASS = RUNTIME + "Calls";
  static final String CELL_CLASS = RUNTIME + "Cell";
  static final String CONVERSIONS_CLASS = RUNTIME + "Conversions";
  static final String DONE_CLASS = RUNTIME + "Done";
  static final String ELEMENTS_CLASS = RUNTIME + "Elements";
  static final String FRAME_CLASS = RUNTIME + "Frame";
  static final String FRAME_BODY_CLASS = RUNTIME + "FrameBody";
  static final String NUMBERS_CLASS = RUNTIME + "Numbers";
  static final String OPERATORS_CLASS = RUNTIME + "Operators";
  static final String REALM_CLASS = RUNTIME + "Realm";
  static final String SITE_CLASS = RUNTIME + "Site";
  static final String SPECIAL_CLASS = RUNTIME + "Special";
  static final String THROWN_CLASS = RUNTIME + "Thrown";
  static final String WITH_CHAIN_CLASS = RUNTIME + "WithChain";

  static final String OBJECT = "L" + OBJECT_CLASS + ";";
  static final String OBJECTS = "[" + OBJECT;
  static final String THROWABLE = "Ljava/lang/Throwable;";
  static final String BODY = "L" + BODY_CLASS + ";";
  static final String CALLABLE = "L" + CALLABLE_CLASS + ";";
  static final String CELL = "L" + CELL_CLASS + ";";
  static final String FRAME = "L" + FRAME_CLASS + ";";
  static final String REALM = "L" + REALM_CLASS + ";";
  static final String SITE = "L" + SITE_CLASS + ";";
  static final String THROWN = "L" + THROWN_CLASS + ";";
  static final String WITH_CHAIN = "L" + WITH_CHAIN_CLASS + ";";

  static final String ARGUMENTS = OBJECT + OBJECT + OBJECT + OBJECT + OBJECT + OBJECTS;
  static final String CALL = "(" + OBJECT + "I" + ARGUMENTS + ")" + OBJECT;

  private Types() {}
}
