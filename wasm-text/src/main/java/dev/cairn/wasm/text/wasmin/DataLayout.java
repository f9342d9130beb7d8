package dev.cairn.wasm.text.wasmin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A program's data segments. Those without an offset go above all that have one, in order. */
final class DataLayout {
  /** It suits every scalar, and as the lowest address it keeps every label from being null. */
  private static final int ALIGNMENT = 8;

  /** A few characters can ask for any number of zeros. */
  private static final long MOST_PADDING = 64 << 20;

  final int pointerBits;
  private final Constants constants;
  private final Map<Integer, DataSegment> byPosition = new HashMap<>();
  private final List<DataSegment> fixed = new ArrayList<>();
  private final List<DataSegment> floating = new ArrayList<>();
  private final IdentityHashMap<DataSegment, Long> addresses = new IdentityHashMap<>();
  private boolean placing;
  private long padding;

  DataLayout(Constants constants, boolean pointersAre64) {
    this.constants = constants;
    this.pointerBits = pointersAre64 ? 64 : 32;
  }

  /** Reads what follows the {@code .data} at a position. */
  void readDirective(int position) {
    DataSegment segment = new DataSegment(this, constants);
    byPosition.put(position, segment);
    segment.read();
    segment.sound = true;
    if (segment.floating || segment.offset != null) {
      (segment.floating ? floating : fixed).add(segment);
    }
  }

  /** The segment of a directive, or null if not even its first token could be read. */
  @Nullable DataSegment at(int position) {
    return byPosition.get(position);
  }

  long addressOf(DataSegment segment, int position) {
    if (!segment.sound) {
      return 0;
    } else if (placing && !addresses.containsKey(segment)) {
      throw constants.in.error(position, "this address depends on itself");
    }
    boolean outer = placing;
    placing = true;
    try {
      while (!addresses.containsKey(segment)) {
        int next = addresses.size();
        long free = next == 0 ? firstFree(position) : end(floating.get(next - 1), position);
        addresses.put(floating.get(next), (free + ALIGNMENT - 1) & -ALIGNMENT);
      }
    } finally {
      placing = outer;
    }
    return Objects.requireNonNull(addresses.get(segment));
  }

  private long firstFree(int position) {
    long free = ALIGNMENT;
    for (DataSegment segment : fixed) {
      free = Math.max(free, end(segment, position));
    }
    return free;
  }

  private static long end(DataSegment segment, int position) {
    return segment.address(position) + segment.size(position);
  }

  void countPadding(long zeros, int position) {
    if (zeros < 0 || zeros > MOST_PADDING - padding) {
      throw constants.tooLarge(position, "space and align are past the limit of 64 MiB in all");
    }
    padding += zeros;
  }
}
