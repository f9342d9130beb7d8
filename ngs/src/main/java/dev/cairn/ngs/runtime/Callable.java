package dev.cairn.ngs.runtime;

import java.util.Arrays;

/**
 * Anything that a call instruction can reach. All calls have one signature, so that each is one
 * virtual call that HotSpot profiles at its site.
 */
public abstract class Callable {
  /** The arguments that are passed without an array. */
  public static final int DIRECT = 5;

  public static final Object[] NO_REST = {};

  /**
   * Calls with {@code count} arguments. Direct ones that are missing are undefined, and {@code
   * rest} holds exactly those after them. The callee may write to {@code rest}.
   */
  public abstract Object call(
      Object self, int count, Object a, Object b, Object c, Object d, Object e, Object[] rest);

  public final Object callWith(Object self, Object... all) {
    Object[] rest = all.length > DIRECT ? Arrays.copyOfRange(all, DIRECT, all.length) : NO_REST;
    return call(self, all.length, at(all, 0), at(all, 1), at(all, 2), at(all, 3), at(all, 4), rest);
  }

  static Object at(Object[] values, int index) {
    return index >= 0 && index < values.length ? values[index] : Special.UNDEFINED;
  }
}
