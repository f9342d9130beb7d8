package dev.cairn.ngs;

import dev.cairn.core.LimitException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.Meter;
import dev.cairn.ngs.regex.Pattern;
import dev.cairn.ngs.regex.PatternException;
import java.nio.charset.StandardCharsets;

/** The first line is a pattern. It is refused, or finds groups that lie within the whole input. */
public final class PatternFuzzer {
  private PatternFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String source = new String(input, StandardCharsets.ISO_8859_1).split("\n", -1)[0];
    int[] groups;
    try {
      Meter meter = new Meter(Limits.DEFAULT.withFuel(100_000));
      groups = new Pattern(source, input.length % 2 == 0).search(meter, input, input.length, 0);
    } catch (PatternException | LimitException refused) {
      return;
    }
    for (int i = 0; groups != null && i < groups.length; i += 2) {
      boolean inside = groups[i] <= groups[i + 1] && groups[i + 1] <= groups[1];
      BytecodeFuzzer.require(groups[i] < 0 || inside, "group " + i / 2 + " of " + source);
    }
  }
}
