package dev.cairn.wmlscript.runtime;

import org.jspecify.annotations.Nullable;

/**
 * A long string that was made by appending. It is a prefix of a buffer that only grows, so the
 * newest one can be extended in place, and {@code s += t} in a loop takes linear time.
 */
final class Rope implements CharSequence {
  /** A shorter string is cheaper to copy. */
  private static final int SHORTEST = 128;

  private final StringBuilder buffer;
  private final int length;
  private @Nullable String flat;

  private Rope(StringBuilder buffer) {
    this.buffer = buffer;
    this.length = buffer.length();
  }

  static CharSequence concat(CharSequence left, CharSequence right, Machine machine) {
    long length = (long) left.length() + right.length();
    machine.checkLength(length);
    if (left instanceof Rope rope && rope.length == rope.buffer.length()) {
      machine.allocate(right.length());
      return new Rope(rope.buffer.append(right.toString()));
    }
    machine.allocate(length);
    if (length < SHORTEST || left.length() < right.length()) {
      return left.toString().concat(right.toString());
    }
    return new Rope(
        new StringBuilder((int) length).append(left.toString()).append(right.toString()));
  }

  /** Whether it has its own copy of its characters, which {@link #toString} makes and keeps. */
  boolean isFlat() {
    return flat != null;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public char charAt(int index) {
    return buffer.charAt(index);
  }

  @Override
  public String subSequence(int start, int end) {
    return buffer.substring(start, end);
  }

  @Override
  public String toString() {
    if (flat == null) {
      flat = buffer.substring(0, length);
    }
    return flat;
  }
}
