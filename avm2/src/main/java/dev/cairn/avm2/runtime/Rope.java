package dev.cairn.avm2.runtime;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A long string that is still being appended to, so that {@code s += x} in a loop takes linear
 * time. It is no value: it lives only in registers, slots, elements and property tables, and is
 * flattened before the library sees it.
 */
public final class Rope {
  private static final int SHORTEST = 128;
  private static final int LONGEST = (1 << 30) - 16;

  /** Shared by ropes that are prefixes of each other. Only the longest may append in place. */
  private @Nullable StringBuilder buffer;

  private final Avm avm;
  private final int length;
  private @Nullable String flat;

  private Rope(StringBuilder buffer, Avm avm) {
    this.avm = avm;
    this.buffer = buffer;
    this.length = buffer.length();
  }

  public static @Nullable Object flatten(@Nullable Object value) {
    return value instanceof Rope rope ? rope.toString() : value;
  }

  /** Coerces to the type String, without flattening. */
  public static @Nullable Object coerceString(@Nullable Object value) {
    return value instanceof Rope ? value : Values.coerceString(value);
  }

  /** Coerces to a type, where null is {@code *}. A rope stays one if the type holds strings. */
  static @Nullable Object coerce(@Nullable Object value, @Nullable Traits type) {
    if (type == null) {
      return value;
    }
    boolean holdsStrings = type.kind == Traits.Kind.STRING || type.kind == Traits.Kind.OBJECT;
    return value instanceof Rope rope
        ? (holdsStrings ? rope : type.coerce(rope.toString()))
        : type.coerce(value);
  }

  /** The length of a String or a Rope. */
  public static int length(Object text) {
    return text instanceof Rope rope ? rope.length : ((String) text).length();
  }

  /** Appends to a String, a Rope or null. */
  public static Object concat(@Nullable Object left, String right, Avm avm) {
    if (left instanceof Rope rope) {
      StringBuilder shared = rope.buffer;
      if (shared != null && shared.length() == rope.length) {
        reserve((long) rope.length + right.length(), right.length(), avm);
        return new Rope(shared.append(right), avm);
      }
    }
    String start = String.valueOf(left);
    long length = (long) start.length() + right.length();
    reserve(length, length, avm);
    if (length < SHORTEST || start.length() < right.length()) {
      return start.concat(right);
    }
    return new Rope(new StringBuilder((int) length + SHORTEST).append(start).append(right), avm);
  }

  private static void reserve(long length, long copied, Avm avm) {
    if (length > LONGEST) {
      throw Errors.outOfMemory();
    }
    if (avm.isMetered) {
      avm.grow(length, copied);
    }
  }

  @Override
  public String toString() {
    String text = flat;
    if (text == null) {
      // Many ropes may share one buffer, and each becomes a copy of its own.
      reserve(length, length, avm);
      text = Objects.requireNonNull(buffer).substring(0, length);
      flat = text;
      buffer = null;
    }
    return text;
  }
}
