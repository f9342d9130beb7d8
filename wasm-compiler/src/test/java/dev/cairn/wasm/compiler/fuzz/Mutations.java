package dev.cairn.wasm.compiler.fuzz;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Small random changes to a sample: of bytes in a binary module, of tokens and lines in text. */
final class Mutations {
  private static final Pattern TOKEN = Pattern.compile("[\\s(),\"]|[^\\s(),\"]+");
  private static final Pattern LINE = Pattern.compile(".*\n");
  private static final List<String> ODD_TOKENS =
      List.of(
          "0",
          "1",
          "-1",
          "4294967295",
          "$",
          "\"",
          "\\",
          "(",
          ")",
          ",",
          "\n",
          "(;",
          "(@name",
          "é",
          "\0",
          "x:",
          "V",
          "B",
          "v128",
          ".end",
          ".func",
          ".rec",
          "unreachable",
          "return",
          "end",
          "else",
          "block",
          "loop",
          "try",
          "br 0",
          "br_if 1",
          "drop",
          "select");

  private Mutations() {}

  static byte[] of(byte[] sample, Random random) {
    byte[] result = sample;
    for (int changes = 1 + random.nextInt(2); changes > 0 && result.length > 8; changes--) {
      result = sample[0] == 0 ? ofBytes(result, random) : ofText(result, random);
    }
    return result;
  }

  private static byte[] ofBytes(byte[] sample, Random random) {
    int at = 8 + random.nextInt(sample.length - 8);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(sample, 0, at);
    out.write(
        switch (random.nextInt(4)) {
          case 0 -> random.nextInt(256);
          case 1 -> sample[at] + random.nextInt(5) - 2;
          case 2 -> random.nextInt(32);
          default -> sample[random.nextInt(sample.length)];
        });
    int resume = random.nextInt(10) == 0 ? Math.min(sample.length, at + random.nextInt(3)) : at + 1;
    out.write(sample, resume, sample.length - resume);
    return out.toByteArray();
  }

  private static byte[] ofText(byte[] sample, Random random) {
    String text = new String(sample, StandardCharsets.UTF_8) + "\n";
    List<String> parts =
        new ArrayList<>(
            (random.nextBoolean() ? TOKEN : LINE)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList());
    int at = random.nextInt(parts.size());
    String other =
        random.nextInt(3) == 0
            ? ODD_TOKENS.get(random.nextInt(ODD_TOKENS.size()))
            : parts.get(random.nextInt(parts.size()));
    switch (random.nextInt(3)) {
      case 0 -> parts.remove(at);
      case 1 -> parts.set(at, other);
      default -> parts.add(at, other + (parts.get(at).endsWith("\n") ? "\n" : " "));
    }
    return String.join("", parts).getBytes(StandardCharsets.UTF_8);
  }
}
