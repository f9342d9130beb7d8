package dev.cairn.wasm.runtime;

/**
 * The bytes or elements that all the memories, or all the tables, of one owner may hold. Who grows
 * one of them holds this lock from the check to the count, since the owner may have threads.
 */
public final class Quota {
  private final long limit;
  private long used;

  public Quota(long limit) {
    this.limit = limit;
  }

  long limit() {
    return limit;
  }

  synchronized long left() {
    return limit - used;
  }

  /** Counts a change in size, which may be negative. */
  synchronized void use(long amount) {
    used += amount;
  }
}
