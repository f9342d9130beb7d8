package dev.cairn.wasm.runtime;

/**
 * The variant of a module's code that an instance needs.
 *
 * @param metered whether the code charges {@link Context#meter} for its work
 * @param depthCounted whether it counts nested calls in the meter
 * @param paged whether memory 0 is paged, and so not mirrored in the context
 * @param polled whether it notices a deadline and an interrupt without counting its work
 */
public record CodeOptions(boolean metered, boolean depthCounted, boolean paged, boolean polled) {
  /** How many variants there are. */
  public static final int COUNT = 16;

  /** Metered code reads the clock anyway. */
  public CodeOptions {
    polled &= !metered;
  }

  /** The variant with a given {@link #bits}. */
  public static CodeOptions of(int bits) {
    return new CodeOptions((bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0, (bits & 8) != 0);
  }

  /** A number below {@link #COUNT} that stands for this variant. Compiled jars store it. */
  public int bits() {
    return (metered ? 1 : 0) | (depthCounted ? 2 : 0) | (paged ? 4 : 0) | (polled ? 8 : 0);
  }

  /** Whether this code obeys every limit that the other does. */
  public boolean covers(CodeOptions other) {
    return (metered || !other.metered)
        && (depthCounted || !other.depthCounted)
        && (metered || polled || !other.polled);
  }

  /** This variant, obeying the other's limits too. */
  CodeOptions and(CodeOptions other) {
    return new CodeOptions(
        metered || other.metered,
        depthCounted || other.depthCounted,
        paged,
        polled || other.polled);
  }
}
