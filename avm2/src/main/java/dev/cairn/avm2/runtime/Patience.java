package dev.cairn.avm2.runtime;

/**
 * How much longer a method's code is put up with, while its sites meet what it was not compiled
 * for. Threads may race here: a lost count only delays the new code.
 */
public final class Patience {
  /** Once set, it stays so. Compiled code reads it on entry and in loops. */
  public boolean isSpent;

  private int left;

  public Patience(int misses) {
    this.left = misses;
  }

  void spend() {
    if (!isSpent && --left < 0) {
      isSpent = true;
    }
  }
}
