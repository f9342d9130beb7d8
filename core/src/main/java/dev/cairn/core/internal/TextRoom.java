package dev.cairn.core.internal;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;

/**
 * The limit that Java's heap sets on a text. A text is held whole, and decoding it makes copies, so
 * one that cannot fit is refused before the heap is full.
 */
public enum TextRoom {
  PLAIN(3, "a third of Java's heap"),
  /** Its line ends or its encoding take one more copy. */
  CONVERTED(5, "a fifth of Java's heap, for a text in UTF-16 or with carriage returns"),
  /** Java keeps two bytes for each of its characters, and copies those once. */
  WIDE(7, "a seventh of Java's heap, for a text with characters beyond Latin-1");

  private final int share;
  private final String description;

  TextRoom(int share, String description) {
    this.share = share;
    this.description = description;
  }

  /** In bytes, and a whole number of MiB. */
  public long most() {
    return (Runtime.getRuntime().maxMemory() / share) >> 20 << 20;
  }

  public void require(String name, long bytes) {
    if (bytes > most()) {
      String message =
          "the text is past the limit of " + (most() >> 20) + " MiB, which is " + description;
      throw new InputException(InputException.Kind.TOO_LARGE, Diagnostic.of(message).inFile(name));
    }
  }

  static TextRoom ofUtf8(byte[] text) {
    TextRoom room = PLAIN;
    for (byte value : text) {
      if ((value & 0xff) >= 0xc4) {
        return WIDE;
      }
      room = value == '\r' ? CONVERTED : room;
    }
    return room;
  }
}
