package dev.cairn.wasm.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.ByteWriter;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What the WebAssembly JavaScript Interface, "Implementation-defined Limits", makes every browser
 * accept. Functions, globals and tags count there without the imported ones.
 */
class WebLimitsTest {
  private static final int MILLION = 1_000_000;
  private static final byte[] TYPE = section(1, "01 600000");

  private static byte[] join(Object... parts) {
    ByteWriter out = new ByteWriter();
    for (Object part : parts) {
      if (part instanceof Integer number) {
        int rest = number;
        for (; rest >= 0x80; rest >>>= 7) {
          out.u8(rest | 0x80);
        }
        out.u8(rest);
      } else {
        out.bytes(
            part instanceof String hex
                ? HexFormat.of().parseHex(hex.replace(" ", ""))
                : (byte[]) part);
      }
    }
    return out.toByteArray();
  }

  private static byte[] times(int count, String hex) {
    byte[] item = join(hex);
    byte[] all = Arrays.copyOf(item, count * item.length);
    for (int done = item.length; done < all.length; done *= 2) {
      System.arraycopy(all, 0, all, done, Math.min(done, all.length - done));
    }
    return all;
  }

  private static byte[] vector(int count, String hex) {
    return join(count, times(count, hex));
  }

  private static byte[] section(int id, Object... parts) {
    byte[] content = join(parts);
    return join(id, content.length, content);
  }

  private static byte[] withImport(String type) {
    return join(TYPE, section(2, "01 00 00", type));
  }

  private static byte[] function(byte[] types, Object... parts) {
    byte[] body = join(parts);
    return join(types, section(3, "01 00"), section(10, 1, body.length, body));
  }

  private static byte[] subtypes(int depth) {
    byte[] types = join("5000 5f00");
    for (int i = 0; i < depth; i++) {
      types = join(types, "5001", i, "5f00");
    }
    return section(1, depth + 1, types);
  }

  private static byte[] exports(int count) {
    ByteWriter out = new ByteWriter();
    for (int i = 0; i < count; i++) {
      out.bytes(new byte[] {3, (byte) (i >> 14), (byte) ((i >> 7) & 127), (byte) (i & 127), 0, 0});
    }
    return join(withImport("0000"), section(7, count, out.toByteArray()));
  }

  private static Arguments row(String what, int most, IntFunction<byte[]> sections) {
    return arguments(what, most, sections);
  }

  static Stream<Arguments> sameAsCairns() {
    return Stream.of(
        row("types", MILLION, n -> section(1, vector(n, "5f00"))),
        row("types in a group", MILLION, n -> section(1, "01 4e", vector(n, "5f00"))),
        row("supertypes", 63, WebLimitsTest::subtypes),
        row("imports", MILLION, n -> join(TYPE, section(2, vector(n, "0000 0000")))),
        row("exports", MILLION, WebLimitsTest::exports),
        row(
            "functions",
            MILLION,
            n ->
                join(
                    withImport("0000"),
                    section(3, vector(n, "00")),
                    section(10, vector(n, "02000b")))),
        row(
            "globals",
            MILLION,
            n -> join(withImport("03 7f00"), section(6, vector(n, "7f00 41000b")))),
        row("tags", MILLION, n -> join(withImport("04 0000"), section(13, vector(n, "0000")))),
        row(
            "tables",
            100_000,
            n -> join(withImport("01 700000"), section(4, vector(n - 1, "700000")))),
        row(
            "elements",
            10 * MILLION,
            n -> join(withImport("0000"), section(9, "01 0100", vector(n, "00")))),
        row("parameters", 1_000, n -> section(1, "01 60", vector(n, "7f"), "00")),
        row("results", 1_000, n -> section(1, "01 60 00", vector(n, "7f"))),
        row("fields", 10_000, n -> section(1, "01 5f", vector(n, "7f00"))),
        row("body", 7_654_321, n -> function(TYPE, "00", times(n - 2, "01"), "0b")),
        row("locals", 50_000, n -> function(section(1, "01 60 017f 00"), 1, n - 1, "7f 0b")),
        row(
            "array.new_fixed",
            10_000,
            n ->
                function(
                    section(1, "02 600000 5e7f00"), "00", times(n, "4100"), "fb0801", n, "1a0b")));
  }

  private static DecodedModule valid(byte[] sections) {
    DecodedModule module = DecodedModule.decode(join("0061736d01000000", sections));
    Validator.validateBodies(module);
    return module;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("sameAsCairns")
  void theLimitIsAcceptedAndOneMoreIsNot(String what, int most, IntFunction<byte[]> sections) {
    valid(sections.apply(most));
    InputException refusal =
        catchThrowableOfType(InputException.class, () -> valid(sections.apply(most + 1)));
    assertThat(refusal).as(what).hasMessageContaining("past the limit of " + most);
    assertThat(refusal.kind()).isEqualTo(InputException.Kind.TOO_LARGE);
  }

  @Test
  void theOthersAreAccepted() {
    assertThat(FormatLimit.MODULE_BYTES.most()).isEqualTo(1_073_741_824);
    assertThat(valid(section(11, vector(100_000, "0100"))).data).hasSize(100_000);
    assertThat(valid(section(5, vector(100, "0000"))).memories).hasSize(100);
    assertThat(valid(section(5, "01 05 00 ffffffffff03")).memories.get(0).max())
        .isEqualTo((1L << 37) - 1);
  }
}
