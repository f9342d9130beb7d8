package dev.cairn.avm2.format;

import static dev.cairn.avm2.text.Samples.abc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.text.Samples;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.LenientUtf8;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AbcFileTest {
  private static byte[] file(String afterVersion) {
    return HexFormat.of().parseHex("10002e00" + afterVersion.replace(" ", ""));
  }

  @Test
  void writingWhatWasReadGivesTheSameBytes() {
    byte[] bytes = Samples.tour().blocks().get(0).bytes();
    assertThat(AbcFile.read(bytes).toBytes()).isEqualTo(bytes);
  }

  @Test
  void everyTruncationIsALocatedFault() {
    byte[] bytes = Samples.tour().blocks().get(0).bytes();
    for (int length = 0; length < bytes.length; length++) {
      AbcBlock block = new AbcBlock("cut", false, Arrays.copyOf(bytes, length));
      assertThatThrownBy(block::decode)
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("at byte", "\"cut\"", "#1107");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ff ff ff ff 03, 1107, ints declared",
    "ff ff ff ff 0f, 1107, expected 30 bits",
    "00 00 00 00 02 07 00 00, 1033, namespace 1 has the unknown kind 7",
    "00 00 00 00 02 16 05 00, 1032, string 5 is out of range 1",
    "00 00 00 00 00 02 01 00, 1080, holds namespace 0",
    "00 00 00 00 00 00 02 63, 1033, multiname 1 has the unknown kind 99",
    "00 00 00 00 00 00 02 1d 01 02 00, 1107, expected 1 type parameter",
    "00 00 00 00 00 00 03 11 1d 01 01 02, 1107, nest deeper than the limit of 64",
    "00 00 00 00 00 00 02 1d 01 01 00, 1107, given parameters twice",
    "00 00 00 00 00 00 00 01 00 00 00 08 01, 1107, 1 of 0 parameters are optional",
    "00 00 00 00 00 00 00 00 00 00 01 00 00, 1027, method 0 is out of range 0",
    "00 00 00 02 01 61 02 16 01 00 02 07 01 01 01 00000000 00 00 01 00 01 01 05 00 00, 1045, trait kind 5",
    "00 00 00 00 00 00 02 11 01 00000000 00 00 01 00 01 01 01 00 00, 1033, cannot name a definition",
    "00 00 00 00 00 00 00 01 00000000 00 00 00 01 00 00 00 00 00 00 00 00, 1043, has no code"
  })
  void faultHasAdobesNumber(String bytes, int id, String message) {
    assertThatThrownBy(() -> AbcFile.read(file(bytes)))
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(AbcException.class, e -> assertThat(e.errorId()).isEqualTo(id));
  }

  @ParameterizedTest
  @CsvSource({"00 00 00 81 89 7a, 2000000 entries", "81 a4 e8 03, 8000000 numbers"})
  void tooManyItemsAreRefusedBeforeTheyAreRead(String count, String limit) {
    byte[] bytes = Arrays.copyOf(file(count), 9_000_000);
    assertThatThrownBy(() -> AbcFile.read(bytes))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("past the limit of " + limit);
  }

  @Test
  void poolCountsOfZeroAndOneBothMeanEmpty() {
    assertThat(AbcFile.read(file("01 01 01 01 01 01 01 00 00 00 00 00")).toBytes())
        .isEqualTo(file("00 00 00 00 00 00 00 00 00 00 00 00"));
  }

  @Test
  void shortIntegersAreNotSignExtended() {
    AbcFile file = AbcFile.read(file("03 7f ff ff ff ff 0f 00 00 00 00 00 00 00 00 00 00 00"));
    assertThat(file.pool().ints()).containsExactly(0, 127, -1);
  }

  @Test
  void cursorGivesSignedOperandsAndAbsoluteTargets() {
    String text =
        "function %f ()\n a: pushbyte -2\n pushshort -3\n lookupswitch a, [b, a]\n b: jump a\nend";
    InstructionCursor cursor =
        new InstructionCursor(AbcFile.read(abc(text)).bodies().get(0).code());
    assertThat(cursor.moveTo(0)).isEqualTo(Opcode.PUSHBYTE);
    assertThat(cursor.operand(0)).isEqualTo(-2);
    cursor.moveTo(cursor.next());
    assertThat(cursor.operand(0)).isEqualTo(-3);
    cursor.moveTo(cursor.next());
    assertThat(cursor.cases()).containsExactly(cursor.next(), 0);
    cursor.moveTo(cursor.next());
    assertThat(cursor.operand(0)).isZero();
    assertThat(cursor.moveTo(cursor.next())).isNull();
    assertThat(cursor.truncated()).isTrue();
  }

  @Test
  void anyStringSurvivesEncoding() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      int[] points = random.ints(6, 0, 1 << (7 + random.nextInt(14))).toArray();
      String text = new String(points, 0, points.length);
      byte[] bytes = LenientUtf8.encode(text);
      assertThat(LenientUtf8.decode(bytes, 0, bytes.length)).isEqualTo(text);
    }
  }

  @Test
  void strayBytesAreLatin1() {
    byte[] bytes = HexFormat.of().parseHex("e9 41 c0 80 c3 a9 e2 82".replace(" ", ""));
    assertThat(LenientUtf8.decode(bytes, 0, bytes.length)).isEqualTo("éAÀ\200éâ\202");
  }
}
