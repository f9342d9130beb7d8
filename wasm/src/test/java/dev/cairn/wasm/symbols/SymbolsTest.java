package dev.cairn.wasm.symbols;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.wasm.format.DecodedModule;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A small module must not make its traces cost the host much time or heap. */
class SymbolsTest {
  /** One function of eight nops. */
  private static final String MODULE =
      "0061736d01000000" + "010401600000" + "03020100" + "0a0c010a00" + "01".repeat(8) + "0b";

  private static final int FIRST_NOP = 23;
  private static final int INLINED = 99;

  /** A unit; a function with a range; an inlined call with a range and an origin; a name. */
  private static final String ABBREVIATIONS =
      "0111010000" + "022e01110112060000" + "031d001101120631130000" + "042e0003080000" + "00";

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      out.writeBytes(part);
    }
    return out.toByteArray();
  }

  private static byte[] sized(byte[] bytes) {
    int n = bytes.length;
    return join(new byte[] {(byte) (n | 128), (byte) (n >> 7 | 128), (byte) (n >> 14)}, bytes);
  }

  private static byte[] custom(String name, byte[] content) {
    return join(new byte[1], sized(join(sized(name.getBytes(UTF_8)), content)));
  }

  private static Symbols with(byte[]... sections) {
    return new Symbols(DecodedModule.decode(join(HexFormat.of().parseHex(MODULE), join(sections))));
  }

  /** DWARF 4 in which a function of this name was inlined into itself many times. */
  private static Symbols inlining(String name) {
    ByteBuffer unit = ByteBuffer.allocate(23 + name.length() + 13 * INLINED);
    unit.order(ByteOrder.LITTLE_ENDIAN).putInt(unit.capacity() - 4).putShort((short) 4).putInt(0);
    unit.put((byte) 4).put((byte) 1);
    int origin = unit.position();
    unit.put((byte) 4).put(name.getBytes(UTF_8)).put((byte) 0);
    unit.put((byte) 2).putInt(1).putInt(20);
    for (int i = 0; i < INLINED; i++) {
      unit.put((byte) 3).putInt(1).putInt(20).putInt(origin);
    }
    return with(
        custom(".debug_abbrev", HexFormat.of().parseHex(ABBREVIATIONS)),
        custom(".debug_info", unit.array()));
  }

  @Test
  void aHugeEntryIsNotReadAgainForEachInlinedCall() {
    assertThat(inlining("f").frames(0, FIRST_NOP)).hasSize(INLINED + 1);
    assertThat(inlining("f".repeat(100_000)).frames(0, FIRST_NOP))
        .containsExactly(new Symbols.Frame("function 0", null, FIRST_NOP));
  }

  @Test
  void framesWithLongNamesAreSoonForgotten() {
    for (int length : new int[] {100, 16_000}) {
      Symbols symbols = inlining("f".repeat(length));
      List<Symbols.Frame> first = symbols.frames(0, FIRST_NOP);
      for (int nop = 1; nop < 8; nop++) {
        assertThat(symbols.frames(0, FIRST_NOP + nop)).hasSize(INLINED + 1);
      }
      assertThat(symbols.frames(0, FIRST_NOP) == first).as("kept").isEqualTo(length == 100);
    }
  }

  @Test
  void aFrameCutsHugeNames() {
    String huge = "x".repeat(50_000);
    // The one row is for byte 23.
    String map = "{\"sources\": [\"" + huge + "\"], \"mappings\": \"uBAAA\"}";
    String url = "data:;base64," + Base64.getEncoder().encodeToString(map.getBytes(UTF_8));
    byte[] names =
        join(new byte[] {1}, sized(join(new byte[] {1, 0}, sized(huge.getBytes(UTF_8)))));
    Symbols.Frame frame =
        with(custom("name", names), custom("sourceMappingURL", sized(url.getBytes(UTF_8))))
            .frames(0, FIRST_NOP)
            .get(0);
    assertThat(List.of(frame.function(), frame.place().file()))
        .allSatisfy(name -> assertThat(name).hasSize(16_384).endsWith("x..."));
  }
}
