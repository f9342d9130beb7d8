package dev.cairn.avm2.runtime;

import dev.cairn.core.internal.Meter;
import java.util.Arrays;

/**
 * The bytes of a ByteArray. The domain memory instructions read the two fields directly, and must
 * read them again after any call.
 */
public final class ByteStore {
  /** The longest ByteArray. */
  public static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  /** The shortest ByteArray that can serve as domain memory. */
  public static final int MIN_DOMAIN_MEMORY = 1024;

  private static final byte[] EMPTY = {};
  private static final int BYTES_PER_WORK_UNIT = 16;

  /** The bytes, then spare capacity that is all zeros. */
  public byte[] data = EMPTY;

  public int length;

  /** How many application domains use this as their memory. It cannot be emptied meanwhile. */
  public int domainUsers;

  private final Meter meter;

  public ByteStore(Meter meter) {
    this.meter = meter;
  }

  /** Cuts the bytes off, or adds zeros. Answers false, with no change, if there is no room. */
  public boolean resize(long newLength) {
    if (newLength > data.length) {
      if (newLength > MAX_LENGTH || !reserve((int) newLength)) {
        return false;
      }
    } else if (newLength < length) {
      chargeForCopying(length - newLength);
      Arrays.fill(data, (int) newLength, length, (byte) 0);
    }
    length = (int) newLength;
    return true;
  }

  /** Gives up the bytes and their capacity. */
  public void clear() {
    data = EMPTY;
    length = 0;
  }

  /** Takes over the bytes of another store, which is not used again. */
  public void takeFrom(ByteStore other) {
    data = other.data;
    length = other.length;
  }

  public void chargeForCopying(long bytes) {
    meter.charge(1 + bytes / BYTES_PER_WORK_UNIT);
  }

  private boolean reserve(int needed) {
    // Spare capacity must not break a memory limit that the bytes themselves keep.
    long ceiling = Math.min(MAX_LENGTH, meter.limits().memory().orElse(MAX_LENGTH));
    int capacity = (int) Math.max(needed, Math.min(ceiling, Math.max(64, 2L * data.length)));
    meter.allocate(capacity);
    chargeForCopying(capacity);
    try {
      data = Arrays.copyOf(data, capacity);
      return true;
    } catch (OutOfMemoryError e) {
      // One failed allocation leaves the heap as it was, and the guest can catch Error #1000.
      return false;
    }
  }
}
