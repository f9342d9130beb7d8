package dev.cairn.ngs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.ngs.Guests.Fixture;
import dev.cairn.ngs.Guests.Form;
import dev.cairn.ngs.format.Decoder;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The fuzz targets, seeded and short. {@code -Dngs.fuzz.scale=50} makes them longer. */
class FuzzingTest {
  private static final int SCALE = Integer.getInteger("ngs.fuzz.scale", 1);

  private final Random random = new Random(SCALE);
  private final List<Fixture> fixtures = Guests.fixtures();

  @Test
  void randomCodeBehavesAlikeInEveryForm() {
    for (int i = 0; i < 200 * SCALE; i++) {
      byte[] file = Guests.assemble(RandomCode.program(random));
      Form form = i % 4 == 0 ? Form.SPLIT_VARIABLES : Form.VARIABLES;
      assertThat(BytecodeFuzzer.check(file, form)).isTrue();
    }
  }

  @Test
  void damagedFilesAreRefusedOrRun() {
    int valid = 0;
    for (int i = 0; i < 600 * SCALE; i++) {
      valid += BytecodeFuzzer.check(damaged(fixture()), Form.VARIABLES) ? 1 : 0;
    }
    assertThat(valid).isBetween(30 * SCALE, 570 * SCALE);
  }

  @Test
  void damagedTextIsRefusedOrAssembled() {
    for (int i = 0; i < 500 * SCALE; i++) {
      String text = Guests.disassemble(Decoder.decode(fixture()));
      byte[] bytes = i % 2 == 0 ? text.getBytes(UTF_8) : TextTest.storedSample();
      AssemblyFuzzer.fuzzerTestOneInput(damaged(bytes));
    }
  }

  @Test
  void anyPatternIsRefusedOrSearches() {
    String alphabet = "ab()()|*+?.[]^$-\\\\12b<:";
    for (int i = 0; i < 5000 * SCALE; i++) {
      StringBuilder pattern = new StringBuilder();
      random
          .ints(random.nextInt(12), 0, alphabet.length())
          .forEach(at -> pattern.append(alphabet.charAt(at)));
      PatternFuzzer.fuzzerTestOneInput((pattern + "\naabab ba").getBytes(ISO_8859_1));
    }
  }

  private byte[] fixture() {
    return fixtures.get(random.nextInt(fixtures.size())).bytes();
  }

  private byte[] damaged(byte[] bytes) {
    for (int i = random.nextInt(2); i >= 0; i--) {
      int other = random.nextBoolean() ? bytes[random.nextInt(bytes.length)] : random.nextInt(80);
      bytes[random.nextInt(bytes.length)] = (byte) other;
    }
    return bytes;
  }
}
