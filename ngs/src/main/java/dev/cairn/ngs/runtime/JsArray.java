package dev.cairn.ngs.runtime;

import java.util.Arrays;

/** An array. It has no holes: what was never stored is undefined. */
public final class JsArray extends Extensible {
  static final int MAX_LENGTH = 1 << 28;

  /** What a slot counts for against the limits: a reference, and its share of a boxed number. */
  static final int SLOT_BYTES = 8;

  Object[] items;
  int length;

  private JsArray(Object[] items) {
    this.items = items;
    this.length = items.length;
  }

  public static JsArray ofLength(Realm realm, long length) {
    realm.allocate(length * SLOT_BYTES, (long) MAX_LENGTH * SLOT_BYTES);
    Object[] items = new Object[(int) length];
    Arrays.fill(items, Special.UNDEFINED);
    return new JsArray(items);
  }

  /** An array that takes over the items. */
  public static JsArray of(Realm realm, Object... items) {
    realm.allocate((long) items.length * SLOT_BYTES);
    return new JsArray(items);
  }

  public int length() {
    return length;
  }

  /** The array's own storage, which may be longer than the array. */
  public Object[] items() {
    return items;
  }

  public Object get(int index) {
    return index >= 0 && index < length ? items[index] : Special.UNDEFINED;
  }

  public void add(Realm realm, Object value) {
    reserve(realm, length + 1L);
    items[length++] = value;
  }

  /** Drops items at the end, or adds undefined ones. */
  public void resize(Realm realm, long newLength) {
    reserve(realm, newLength);
    int to = (int) newLength;
    Arrays.fill(items, Math.min(length, to), Math.max(length, to), Special.UNDEFINED);
    length = to;
  }

  private void reserve(Realm realm, long needed) {
    if (needed > items.length) {
      items = Arrays.copyOf(items, realm.grow(items.length, needed, SLOT_BYTES, MAX_LENGTH));
    }
  }
}
