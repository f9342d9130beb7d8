package dev.cairn.ngs.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;

/** A string: mutable bytes, unless it is a constant. */
public final class JsString extends Extensible {
  private static final int MAX_LENGTH = 1 << 30;

  private byte[] bytes;
  private int length;
  private final boolean readOnly;

  private JsString(byte[] bytes, int length, boolean readOnly) {
    this.bytes = bytes;
    this.length = length;
    this.readOnly = readOnly;
  }

  public static JsString constant(String text) {
    return new JsString(text.getBytes(ISO_8859_1), text.length(), true);
  }

  public static JsString of(Realm realm, String text) {
    realm.allocate(text.length());
    return new JsString(text.getBytes(ISO_8859_1), text.length(), false);
  }

  /** A string of zero bytes, for the caller to fill. */
  public static JsString ofLength(Realm realm, long length) {
    realm.allocate(length, MAX_LENGTH);
    return new JsString(new byte[(int) length], (int) length, false);
  }

  public static JsString copyOf(Realm realm, byte[] bytes, int start, int end) {
    realm.allocate(end - start);
    return new JsString(Arrays.copyOfRange(bytes, start, end), end - start, false);
  }

  public static JsString concat(Realm realm, JsString left, JsString right) {
    realm.allocate((long) left.length + right.length, MAX_LENGTH);
    byte[] both = new byte[left.length + right.length];
    System.arraycopy(left.bytes, 0, both, 0, left.length);
    System.arraycopy(right.bytes, 0, both, left.length, right.length);
    return new JsString(both, both.length, false);
  }

  public int length() {
    return length;
  }

  public boolean isReadOnly() {
    return readOnly;
  }

  /** The string's own storage, which may be longer than the string. */
  public byte[] bytes() {
    return bytes;
  }

  public boolean has(int index) {
    return index >= 0 && index < length;
  }

  public int at(int index) {
    return bytes[index] & 0xff;
  }

  public JsString slice(Realm realm, int start, int end) {
    return copyOf(realm, bytes, start, end);
  }

  public void append(Realm realm, int b) {
    reserve(realm, length + 1L);
    bytes[length++] = (byte) b;
  }

  public void append(Realm realm, JsString other) {
    append(realm, other.bytes, 0, other.length);
  }

  public void append(Realm realm, byte[] source, int start, int end) {
    reserve(realm, (long) length + end - start);
    System.arraycopy(source, start, bytes, length, end - start);
    length += end - start;
  }

  public void truncate(int newLength) {
    length = newLength;
  }

  /** Stores a byte. A gap before it is filled with spaces. */
  void set(Realm realm, int index, int b) {
    if (index >= length) {
      reserve(realm, index + 1L);
      Arrays.fill(bytes, length, index, (byte) ' ');
      length = index + 1;
    }
    bytes[index] = (byte) b;
  }

  private void reserve(Realm realm, long needed) {
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, realm.grow(bytes.length, needed, 1, MAX_LENGTH));
    }
  }

  public int compareTo(Realm realm, JsString other) {
    int shared = Math.min(length, other.length);
    if (shared > 16) {
      realm.work(shared);
      return Arrays.compareUnsigned(bytes, 0, length, other.bytes, 0, other.length);
    }
    for (int i = 0; i < shared; i++) {
      if (bytes[i] != other.bytes[i]) {
        return at(i) - other.at(i);
      }
    }
    return length - other.length;
  }

  /** The bytes as a Java string, counted as work. */
  @SuppressWarnings("deprecation") // With a high byte of 0 this is Latin-1, and the quickest way.
  public String text(Realm realm) {
    realm.work(length);
    return new String(bytes, 0, 0, length);
  }
}
