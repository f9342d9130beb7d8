package dev.cairn.wasm.runtime;

/** For generated code that runs a counted loop in strips, to read the clock between them. */
public final class Strips {
  private Strips() {}

  /**
   * Where a loop that steps until its counter is {@code end} stops next: there, or after so many
   * turns. The loop goes on while its counter is before the result, so where that would overflow,
   * the result ends the strip after one turn.
   */
  public static int end(int counter, int end, int step, int turns) {
    long distance = Integer.toUnsignedLong(step > 0 ? end - counter : counter - end);
    long span = Math.min(distance, (long) turns * Math.abs(step));
    long stop = step > 0 ? counter + span : counter - span;
    long beyond = stop + step;
    return beyond == (int) beyond ? (int) stop : step > 0 ? Integer.MIN_VALUE : Integer.MAX_VALUE;
  }
}
