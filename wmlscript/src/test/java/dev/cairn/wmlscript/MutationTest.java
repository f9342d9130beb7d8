package dev.cairn.wmlscript;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The seeded, quick form of the fuzzing. -Dcairn.mutations=N makes it longer. */
class MutationTest {
  @Test
  void damagedInputGivesAResultOrALocatedError() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (Path file : ProgramsTest.files(".wmls")) {
      WmlUnit unit = WmlUnit.load(file);
      seeds.add(Files.readAllBytes(file));
      seeds.add(unit.bytecode());
      seeds.add(unit.disassemble().getBytes(StandardCharsets.UTF_8));
    }
    Random random = new Random(193);
    for (int i = 0; i < Integer.getInteger("cairn.mutations", 1000); i++) {
      byte[] input = mutate(seeds.get(random.nextInt(seeds.size())), random);
      assertThatCode(() -> FuzzTargets.fuzzerTestOneInput(input))
          .as(() -> HexFormat.of().formatHex(input))
          .doesNotThrowAnyException();
    }
  }

  private static byte[] mutate(byte[] seed, Random random) {
    byte[] input = seed.clone();
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(input.length);
      switch (random.nextInt(8)) {
        case 0 -> input = Arrays.copyOf(input, at + 1);
        case 1, 2 -> input[at] = (byte) random.nextInt();
        case 3, 4 -> input[at] += (byte) (random.nextInt(5) - 2);
        default -> input[at] = input[random.nextInt(input.length)];
      }
    }
    return input;
  }
}
