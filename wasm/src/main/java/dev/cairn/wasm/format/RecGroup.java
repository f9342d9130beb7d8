package dev.cairn.wasm.format;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Types that may refer to each other. Two groups are equal when they have the same shape, taking a
 * reference to a member by its position and any other by identity (Core 3.0, "Type Equivalence").
 */
final class RecGroup {
  /** Weak, so that a group goes when the last module or object that uses it has gone. */
  private static final Map<RecGroup, WeakReference<RecGroup>> INTERNED = new WeakHashMap<>();

  private final DefinedType[] members;
  private int hash;

  RecGroup(int size) {
    members = new DefinedType[size];
    for (int i = 0; i < size; i++) {
      members[i] = new DefinedType(this, i);
    }
  }

  int size() {
    return members.length;
  }

  DefinedType member(int position) {
    return members[position];
  }

  /** The one group that is equal to this one, whose members are all defined by now. */
  RecGroup intern() {
    hash = computeHash();
    synchronized (INTERNED) {
      WeakReference<RecGroup> entry = INTERNED.get(this);
      RecGroup known = entry == null ? null : entry.get();
      if (known != null) {
        return known;
      }
      INTERNED.put(this, new WeakReference<>(this));
      return this;
    }
  }

  private int computeHash() {
    // An input cannot aim at collisions: every step mixes in identity hashes, which it cannot know.
    long result = System.identityHashCode(INTERNED);
    for (DefinedType type : members) {
      DefinedType supertype = type.supertype();
      result = mix(result, 2 * type.kind().ordinal() + (type.isFinal() ? 1 : 0));
      result = mix(result, supertype == null ? -1 : hash(supertype.ref(false)));
      result = mix(mix(mix(result, type.params()), type.results()), type.fields());
      for (int i = 0; i < type.fields().length; i++) {
        result = mix(result, type.isMutable(i) ? 1 : 0);
      }
    }
    return (int) result;
  }

  private long mix(long seed, ValType[] types) {
    long result = mix(seed, types.length);
    for (ValType type : types) {
      result = mix(result, hash(type));
    }
    return result;
  }

  private static long mix(long seed, int value) {
    long product = (seed + value) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 32);
  }

  private int hash(ValType type) {
    int position = position(type);
    return position < 0 ? System.identityHashCode(type) : 2 * position + type.code();
  }

  /** The position of the member that a type refers to, or -1. */
  private int position(ValType type) {
    return type.isReference()
            && type.heap() instanceof DefinedType defined
            && defined.inSameGroup(members[0])
        ? defined.positionInGroup()
        : -1;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public boolean equals(@Nullable Object object) {
    if (object == this) {
      return true;
    }
    if (!(object instanceof RecGroup other) || other.members.length != members.length) {
      return false;
    }
    for (int i = 0; i < members.length; i++) {
      if (!same(members[i], other, other.members[i])) {
        return false;
      }
    }
    return true;
  }

  private boolean same(DefinedType mine, RecGroup other, DefinedType theirs) {
    if (mine.kind() != theirs.kind()
        || mine.isFinal() != theirs.isFinal()
        || !same(supertypes(mine), other, supertypes(theirs))
        || !same(mine.params(), other, theirs.params())
        || !same(mine.results(), other, theirs.results())
        || !same(mine.fields(), other, theirs.fields())) {
      return false;
    }
    for (int i = 0; i < mine.fields().length; i++) {
      if (mine.isMutable(i) != theirs.isMutable(i)) {
        return false;
      }
    }
    return true;
  }

  private static ValType[] supertypes(DefinedType type) {
    DefinedType supertype = type.supertype();
    return supertype == null ? ValType.NONE : supertype.ref(false).alone();
  }

  private boolean same(ValType[] mine, RecGroup other, ValType[] theirs) {
    if (mine.length != theirs.length) {
      return false;
    }
    for (int i = 0; i < mine.length; i++) {
      int position = position(mine[i]);
      if (position != other.position(theirs[i])
          || (position < 0 ? mine[i] != theirs[i] : mine[i].code() != theirs[i].code())) {
        return false;
      }
    }
    return true;
  }
}
