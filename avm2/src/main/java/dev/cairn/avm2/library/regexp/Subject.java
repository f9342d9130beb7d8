package dev.cairn.avm2.library.regexp;

/** A string made ready for searching. A loop over one string should make it once. */
public final class Subject {
  final String text;
  final boolean wide;
  final byte[] bytes;

  public Subject(String text) {
    this.text = text;
    this.wide = SubjectEncoding.needsWide(text);
    this.bytes = SubjectEncoding.encode(text, wide);
  }

  public String text() {
    return text;
  }
}
