package dev.cairn.avm2.fuzz;

import dev.cairn.avm2.text.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

/** The fuzzers, on a fixed series of mutations. */
class QuickFuzzTest {
  private static final int ROUNDS = Integer.getInteger("cairn.fuzzRounds", 400);

  private static void mutate(List<byte[]> seeds, int rounds, Consumer<byte[]> target) {
    Random random = new Random(Long.getLong("cairn.fuzzSeed", 1));
    for (int round = 0; round < rounds; round++) {
      byte[] input = seeds.get(random.nextInt(seeds.size())).clone();
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        int at = random.nextInt(input.length);
        switch (random.nextInt(3)) {
          case 0 -> input[at] = (byte) random.nextInt(256);
          case 1 -> input[at] = (byte) (input[at] + random.nextInt(5) - 2);
          default -> input[at] = input[random.nextInt(input.length)];
        }
      }
      Assertions.assertDoesNotThrow(
          () -> target.accept(input), () -> "input " + HexFormat.of().formatHex(input));
    }
  }

  @Test
  void damagedBytecodeIsRefusedOrRuns() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    seeds.add(Samples.tour().toMovie());
    seeds.add(Samples.tour().blocks().get(0).bytes());
    for (Path program : Samples.programs()) {
      seeds.add(Samples.blocks(program).get(0).bytes());
    }
    mutate(seeds, ROUNDS, Avm2Fuzzer::fuzzerTestOneInput);
  }

  @Test
  void damagedTextIsRefusedOrRuns() {
    List<byte[]> seeds = List.of(Samples.tourText().getBytes(StandardCharsets.UTF_8));
    mutate(seeds, ROUNDS, Avm2Fuzzer::fuzzerTestOneInput);
  }

  @Test
  void builtInsTakeAnyValues() {
    byte[] seed = new byte[200];
    Random random = new Random(Long.getLong("cairn.fuzzSeed", 1));
    for (int round = 0; round < ROUNDS; round++) {
      random.nextBytes(seed);
      mutate(List.of(seed), 1, LibraryFuzzer::fuzzerTestOneInput);
    }
  }

  @Test
  void damagedDataIsReadOrRefused() {
    mutate(DataFuzzer.seeds(), 5 * ROUNDS, DataFuzzer::fuzzerTestOneInput);
  }

  @Test
  void damagedPatternsMatchOrDoNot() {
    List<byte[]> seeds =
        Stream.of(
                "^(?P<a>[^\\d-z]+?)\\k<a>{1,3}(?<=b|cc)$\nbbbb",
                "(\\((?1)*\\))(?(1)\\x{100}|\\Q.\\E)\\K(?i:\\1)\n(())Ā(())",
                "(?>[[:alpha:]]*+|\\R)(?!\\B\\Z)(?#x)(.)\\g{-1}\\G\nab😀😀")
            .map(seed -> seed.getBytes(StandardCharsets.UTF_8))
            .toList();
    mutate(seeds, 5 * ROUNDS, PatternFuzzer::fuzzerTestOneInput);
  }
}
