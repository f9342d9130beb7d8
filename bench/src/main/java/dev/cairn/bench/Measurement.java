package dev.cairn.bench;

import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;

/**
 * One run of a process.
 *
 * @param peakBytes its peak resident memory, or 0 if that is unknown
 * @param capped whether it was killed at the cap, so that its time and memory are lower bounds
 */
record Measurement(
    double seconds, long peakBytes, boolean capped, int status, byte[] output, String errors) {
  /** The run with the median time; of an even number, the slower of the middle two. */
  static Measurement median(List<Measurement> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(Measurement::seconds))
        .toList()
        .get(runs.size() / 2);
  }

  /** This run, as if it had not printed a line. */
  Measurement withoutLine(String line) {
    byte[] rest = text().replace(line + "\n", "").getBytes(StandardCharsets.UTF_8);
    return new Measurement(seconds, peakBytes, capped, status, rest, errors);
  }

  String text() {
    return new String(output, StandardCharsets.UTF_8);
  }
}
