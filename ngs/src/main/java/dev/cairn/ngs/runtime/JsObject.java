package dev.cairn.ngs.runtime;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An object: numbered slots, which a {@link Shape} or a {@link Dictionary} names. */
public final class JsObject {
  private static final int FIRST_SLOTS = 6;

  /** The original follows a cycle of {@code __proto__} links for ever. */
  private static final int MAX_PROTO_LINKS = 100_000;

  Shape shape;
  Object[] slots = new Object[FIRST_SLOTS];
  private @Nullable Dictionary dictionary;

  public JsObject(Realm realm) {
    realm.allocate(FIRST_SLOTS * JsArray.SLOT_BYTES);
    this.shape = realm.emptyShape;
  }

  static JsObject inheriting(Realm realm, Object proto) {
    JsObject object = new JsObject(realm);
    object.shape = realm.inheritingShape;
    object.slots[0] = proto;
    return object;
  }

  private int slotOf(String name) {
    return dictionary != null ? dictionary.slotOf(name) : shape.slotOf(name);
  }

  private int slotCount() {
    return dictionary != null ? dictionary.slotCount : shape.names.length;
  }

  /** {@code o.name}, or null if neither this object nor one that it inherits from has it. */
  public @Nullable Object find(Realm realm, String name) {
    JsObject holder = this;
    for (int links = 0; links < MAX_PROTO_LINKS; links++) {
      int slot = holder.slotOf(name);
      if (slot >= 0) {
        return holder.slots[slot];
      }
      int protoSlot =
          holder.dictionary == null ? holder.shape.protoSlot : holder.slotOf(Shape.PROTO);
      if (protoSlot < 0 || !(holder.slots[protoSlot] instanceof JsObject proto)) {
        return null;
      }
      holder = proto;
      realm.charge(1);
    }
    throw Thrown.error("the __proto__ chain is circular or too long");
  }

  /** {@code o["name"]}, which sees own properties only. */
  Object own(String name) {
    int slot = slotOf(name);
    return slot < 0 ? Special.UNDEFINED : slots[slot];
  }

  /** {@code o.name = value}. */
  void put(Realm realm, String name, Object value) {
    int slot = slotOf(name);
    if (slot < 0) {
      Shape next = dictionary == null ? shape.with(realm, name) : null;
      if (next != null) {
        append(realm, next, value);
        return;
      }
      slot = dictionary(realm).add(realm, name, true);
      reserve(realm, slot + 1L);
    }
    slots[slot] = value;
  }

  /** {@code o["name"] = value}. Computed names make no shapes, as there may be any number. */
  public void putComputed(Realm realm, String name, Object value) {
    int slot = slotOf(name);
    if (slot < 0) {
      reserve(realm, slotCount() + 1L);
      slot = dictionary(realm).add(realm, name, false);
    }
    slots[slot] = value;
  }

  void append(Realm realm, Shape next, Object value) {
    int slot = next.names.length - 1;
    reserve(realm, slot + 1L);
    slots[slot] = value;
    shape = next;
  }

  Object slot(int index) {
    return index >= 0 && index < slotCount() ? slots[index] : Special.UNDEFINED;
  }

  /** Stores in a slot by number. Slots that this adds have no names. */
  void setSlot(Realm realm, int index, Object value) {
    int count = slotCount();
    if (index >= count) {
      reserve(realm, index + 1L);
      Arrays.fill(slots, count, index, Special.UNDEFINED);
      dictionary(realm).slotCount = index + 1;
    }
    slots[index] = value;
  }

  void delete(Realm realm, String name) {
    int slot = slotOf(name);
    if (slot >= 0) {
      dictionary(realm).free(realm, slot, name);
      slots[slot] = Special.UNDEFINED;
    }
  }

  void deleteSlot(Realm realm, int index) {
    if (index >= 0 && index < slotCount()) {
      Dictionary names = dictionary(realm);
      names.free(realm, index, names.nameOf(index));
      slots[index] = Special.UNDEFINED;
    }
  }

  /** The key at a place in the order of enumeration, or null past the last. */
  public @Nullable String key(int index) {
    if (dictionary != null) {
      return dictionary.key(index);
    }
    return index < shape.names.length ? shape.keys()[index] : null;
  }

  private Dictionary dictionary(Realm realm) {
    if (dictionary == null) {
      realm.allocateScattered(200 + 64L * shape.names.length);
      dictionary = new Dictionary(shape);
      shape = Shape.NONE;
    }
    return dictionary;
  }

  private void reserve(Realm realm, long needed) {
    if (needed > slots.length) {
      int capacity = realm.grow(slots.length, needed, JsArray.SLOT_BYTES, JsArray.MAX_LENGTH);
      slots = Arrays.copyOf(slots, capacity);
    }
  }
}
