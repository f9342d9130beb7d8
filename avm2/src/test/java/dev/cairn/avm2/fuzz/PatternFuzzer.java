package dev.cairn.avm2.fuzz;

import dev.cairn.avm2.library.regexp.Pattern;
import dev.cairn.avm2.library.regexp.Search;
import dev.cairn.avm2.library.regexp.Subject;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.LenientUtf8;
import dev.cairn.core.internal.Meter;

/** Any pattern, on any subject, matches, fails to, or runs out of fuel. */
public final class PatternFuzzer {
  private PatternFuzzer() {}

  /** The first line is the pattern, and the rest the subject. */
  public static void fuzzerTestOneInput(byte[] input) {
    String[] parts = LenientUtf8.decode(input, 0, input.length).split("\n", 2);
    String subject = parts.length > 1 && !parts[1].isEmpty() ? parts[1] : "ab\n";
    try {
      Meter meter = new Meter(Limits.DEFAULT.withFuel(100_000));
      Pattern pattern = new Pattern(parts[0], input.length & 15, meter);
      Search search = pattern.in(new Subject(subject));
      for (int from = 0; search.find(from); from = search.end() + 1) {
        for (int group = 0; group <= pattern.groups(); group++) {
          search.appendGroup(group, new StringBuilder());
        }
      }
    } catch (FuelExhaustedException expected) {
      // Backtracking may be exponential.
    }
  }
}
