package dev.cairn.avm2.library.amf;

/** The type markers of AMF 3. */
final class Amf3 {
  static final int UNDEFINED = 0;
  static final int NULL = 1;
  static final int FALSE = 2;
  static final int TRUE = 3;
  static final int INTEGER = 4;
  static final int DOUBLE = 5;
  static final int STRING = 6;
  static final int XML_DOCUMENT = 7;
  static final int DATE = 8;
  static final int ARRAY = 9;
  static final int OBJECT = 10;
  static final int XML = 11;
  static final int BYTE_ARRAY = 12;
  static final int INT_VECTOR = 13;
  static final int UINT_VECTOR = 14;
  static final int NUMBER_VECTOR = 15;
  static final int OBJECT_VECTOR = 16;
  static final int DICTIONARY = 17;

  // The bits of an object's header, after the one that tells it from a reference.
  static final int NEW_LAYOUT = 1;
  static final int EXTERNAL = 2;
  static final int DYNAMIC = 4;
  static final int SEALED_SHIFT = 3;

  /** An integer has 29 bits. */
  static final int SPARE_BITS = 3;

  private Amf3() {}
}
