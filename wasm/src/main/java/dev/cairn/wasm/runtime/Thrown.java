package dev.cairn.wasm.runtime;

import org.jspecify.annotations.Nullable;

/**
 * A WebAssembly exception in flight, and the value of an exnref. It is the only Java exception that
 * compiled code catches. The payload's numeric slots and references each count from 0.
 */
public final class Thrown extends RuntimeException {
  public static final long[] NO_NUMBERS = new long[0];
  public static final @Nullable Object[] NO_REFS = new Object[0];

  public final TagIdentity tag;
  public final long[] numbers;
  public final @Nullable Object[] refs;

  /** The public API's object for this one, kept so that it has one identity. */
  public @Nullable Object handle;

  public Thrown(TagIdentity tag, long[] numbers, @Nullable Object[] refs) {
    super(null, null, false, false);
    this.tag = tag;
    this.numbers = numbers;
    this.refs = refs;
  }

  /** An exception of a tag, with a payload of zeros for the caller to fill. */
  public static Thrown create(Context context, int tag, int numberCount, int refCount) {
    Thrown thrown =
        new Thrown(
            context.tags[tag],
            numberCount == 0 ? NO_NUMBERS : new long[numberCount],
            refCount == 0 ? NO_REFS : new Object[refCount]);
    long numberBytes = numberCount == 0 ? 0 : 16 + 8L * numberCount;
    return context.counted(thrown, 56 + numberBytes + (refCount == 0 ? 0 : 20 + 4L * refCount));
  }
}
