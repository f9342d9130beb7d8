package dev.cairn.wasm.runtime;

/**
 * The variant of a module's code that an instance needs.
 *
 * @param metered whether the code charges {@link Context#meter} for its work
 * @param depthCounted whether it counts nested calls in the meter
 * @param paged whether memory 0 is paged, and so not mirrored in the context
 */
public record CodeOptions(boolean metered, boolean depthCounted, boolean paged) {
  /** How many variants there are. */
  public static final int COUNT = 8;

  /** The variant with a given {@link #bits}. */
  public static CodeOptions of(int bits) {
    return new CodeOptions((bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0);
  }

  /** A number below {@link #COUNT} that stands for this variant. Compiled jars store it. */
  public int bits() {
    return (metered ? 1 : 0) | (depthCounted ? 2 : 0) | (paged ? 4 : 0);
  }
}
