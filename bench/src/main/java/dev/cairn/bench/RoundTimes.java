package dev.cairn.bench;

import java.util.Arrays;

/**
 * The seconds of equal rounds of work in one process.
 *
 * @param warm the median of the last third
 */
record RoundTimes(int count, double first, double warm) {
  /** Reads the last line of a text, which has each round's seconds. */
  static RoundTimes parse(String text) {
    String line = text.strip().replaceAll("(?s).*\n", "");
    double[] all = Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    double[] last = Arrays.stream(all, all.length * 2 / 3, all.length).sorted().toArray();
    return new RoundTimes(all.length, all[0], last[last.length / 2]);
  }
}
