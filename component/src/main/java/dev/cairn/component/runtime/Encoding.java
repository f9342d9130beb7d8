package dev.cairn.component.runtime;

/** How a component holds strings, in the order of the options' bytes. */
enum Encoding {
  UTF8,
  UTF16,
  /** Latin-1, or UTF-16 if the length has {@link #UTF16_TAG}. */
  COMPACT;

  static final int UTF16_TAG = 1 << 31;

  static Encoding of(int option) {
    return values()[option];
  }
}
