package dev.cairn.ngs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.InputException;
import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.format.Encoder;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.format.JscFile.Function;
import dev.cairn.ngs.format.JscFile.Section;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifierTest {
  /** A file whose code starts at byte 16, and whose one constant is an integer. */
  private static byte[] fileOf(byte[] code) {
    List<Section> sections =
        List.of(new Section(0, 0, ""), new Section(1, 0, ""), new Section(2, 0, ""));
    List<Constant> constants = List.of(Constant.of(Constant.Kind.INTEGER, 5));
    List<Function> functions = List.of(new Function("f", 0, code.length));
    return Encoder.encode(new JscFile("", sections, code, 0, constants, functions, List.of()));
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  private static void assertRefused(byte[] file, long offset, String message) {
    assertThatThrownBy(() -> NgsProgram.load("bad.jsc", file))
        .hasMessageStartingWith("bad.jsc: at byte " + offset + " ")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          02 4b => 17 => in function f: unknown opcode 75
          ff => 16 => unknown opcode 255
          02 09 0000 => 17 => the function ends inside const
          09 00000001 => 16 => there is no constant 1; the file has 1
          09 ffffffff => 16 => there is no constant -1
          13 00000000 => 16 => expected a symbol, found constant 0 of type integer
          36 00000001 => 16 => is outside the function
          36 7fffffff => 16 => is outside the function
          42 fffffffc => 16 => is inside an instruction
          17 ffff => 16 => load_local: expected an operand of 0 or more, found -1
          0a 0a 08 fd => 18 => roll: expected 3 values on the stack, found 2
          0a 33 00000001 02 04 => 23 => pop: expected 1 value on the stack, found 0
          """)
  void badCodeIsRefusedWithItsOffset(String code, long offset, String message) {
    assertRefused(fileOf(hex(code)), offset, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          c0014a54 00000000 => 0 => expected the magic number
          c0014a53 ffffffff => 8 => 4294967295 sections declared
          c0014a53 00000000 00 => 8 => 1 bytes follow the last section
          c0014a53 00000002 00000001 00000000 00000001 00000000 => 16 => a second constants section
          c0014a53 00000001 00000001 00000001 64 => 16 => found 100
          c0014a53 00000001 00000001 00000005 04 7fffffff => 21 => expected 2147483647 bytes
          c0014a53 00000001 00000001 00000002 0a 41 => 17 => no NUL
          c0014a53 00000001 00000002 0000000a 00000001 4100 00000001 => 22 => expected a code offset
          c0014a53 00000001 00000003 00000001 03 => 16 => a debug record
          c0014a53 00000001 00000000 00000001 02 => 16 => no function
          """)
  void badSectionsAreRefusedWithTheirOffset(String file, long offset, String message) {
    assertRefused(hex(file), offset, message);
  }

  @Test
  void everyTruncationIsRefused() {
    byte[] whole = Guests.resource("error_lines.jsc");
    for (int length = 0; length < whole.length; length++) {
      assertThat(BytecodeFuzzer.check(Arrays.copyOf(whole, length), Guests.Form.FRAME)).isFalse();
    }
  }

  @Test
  void whatIsPastALimitIsRefused() {
    byte[] nops = new byte[JscFile.MAX_FUNCTION_BYTES + 1];
    Arrays.fill(nops, (byte) 2);
    for (byte[] file : List.of(fileOf(nops), new byte[JscFile.MAX_FILE_BYTES + 1])) {
      assertThatThrownBy(() -> NgsProgram.load("big.jsc", file))
          .isInstanceOfSatisfying(
              InputException.class,
              e -> assertThat(e.kind()).isEqualTo(InputException.Kind.TOO_LARGE));
    }
  }
}
