package dev.cairn.wasm.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Feature;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.format.Validator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatTest {
  private static InputException refusal(String text) {
    return catchThrowableOfType(InputException.class, () -> Wat.assemble(text));
  }

  @Test
  void aSmallModuleHasTheShortestEncoding() {
    byte[] bytes =
        Wat.assemble(
            "(func (export \"f\") (param i32) (result i32) (i32.add (local.get 0) (i32.const -65)))");
    assertThat(HexFormat.of().formatHex(bytes))
        .isEqualTo(
            "0061736d01000000"
                + "01060160017f017f"
                + "03020100"
                + "07050101660000"
                + "0a0a010800200041bf7f6a0b");
  }

  @Test
  void anErrorShowsLineColumnAndCaret() {
    assertThat(refusal("(module\n  (func\n    i32.ad))"))
        .hasMessage(
            """
            module.wat:3:5: expected an instruction, found i32.ad; did you mean i32.add?
                  i32.ad))
                  ^""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(func (drop (i32.add (i32.const 1) (i64.const 2)))) | INVALID | 14 | expected i32, found i64; the operand stack is [i32 i64]",
        "(func (result i32)) | INVALID | 19 | expected i32, found nothing",
        "(func $main (call $mian)) | MALFORMED | 19 | unknown function $mian; did you mean $main?",
        "(func (i32.const 4294967296)) | MALFORMED | 18 | expected an integer that fits in 32 bits",
        "(func) (memory 2 1) | INVALID | 8 | the minimum of 2 pages is above the maximum of 1",
        "(func) (export \"a\" (func 0)) (export \"a\" (func 0)) | INVALID | 30 | exported twice",
        "(func block) | MALFORMED | 7 | this block has no end",
        "(module (func (nop) | MALFORMED | 9 | this parenthesis is not closed",
        "(data \"abc) | MALFORMED | 7 | this string is not closed",
        "(table 1 1 shared) | UNSUPPORTED | 12 | shared-everything threads proposal",
        "(func global.atomic.get) | UNSUPPORTED | 7 | shared-everything threads proposal",
        "(component) | UNSUPPORTED | 1 | the component model proposal",
        "(func i64.add128) | UNSUPPORTED | 7 | the wide arithmetic proposal",
        "(memory 1 (pagesize 1)) | UNSUPPORTED | 11 | the custom page sizes proposal",
      })
  void aFaultIsNamedAtItsColumn(String text, InputException.Kind kind, int column, String message) {
    InputException refusal = refusal(text);
    Diagnostic fault = refusal.diagnostics().get(0);
    assertThat(fault.message()).contains(message);
    assertThat(fault.column()).isEqualTo(column);
    assertThat(refusal.kind()).isEqualTo(kind);
  }

  @Test
  void namesSurviveEvenIfTheyRepeatOrAreHostile() {
    byte[] bytes =
        Wat.assemble(
            """
            (module $m (type $t (struct (field $x i32))) (global $g i32 (i32.const 0))
              (func $f (param $p i32) (local $l i32) (block $b))
              (func (@name "f")) (func (@name "")) (func $"a b\\n\\u{202e}\\"(;"))
            """);
    String text = Wat.disassemble(bytes);
    assertThat(Wat.assemble(text)).isEqualTo(bytes);
    assertThat(text).contains("$m", "$t", "$x", "$g", "$p", "$l", "$b").matches("[ -~\n]*");
    assertThat(DecodedModule.decode(bytes).names().of(Space.FUNCTION).values())
        .containsExactly("f", "f", "", "a b\n\u202e\"(;");
  }

  @Test
  void customSectionsAndBranchHintsKeepTheirPlace() {
    byte[] bytes =
        Wat.assemble(
            """
            (@custom "z" "\\00\\ff") (@custom "a" (before first) "1") (@custom "m" (after type))
            (func i32.const 0 (@metadata.code.branch_hint "\\01") if end)
            """);
    assertThat(DecodedModule.decode(bytes).sections())
        .extracting(section -> section.name())
        .containsExactly("a", "type", "m", "func", "metadata.code.branch_hint", "code", "z");
    assertThat(Wat.assemble(Wat.disassemble(bytes))).isEqualTo(bytes);
  }

  @Test
  void aTypeIndexMayMeanASignatureThatIsImpliedLater() {
    DecodedModule module =
        DecodedModule.decode(
            Wat.assemble(
                "(func (type 0) (local $a i64) (drop (local.get $a))) (func (param i32 i32))"));
    CodeReader code = module.code(0);
    code.next();
    assertThat(code.index()).isEqualTo(2);
  }

  @Test
  void anyConstantComesBackBitForBit() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("(func");
    for (int i = 0; i < 2000; i++) {
      long bits = random.nextLong() >> random.nextInt(64) << random.nextInt(64);
      double number = Double.longBitsToDouble(bits);
      float small = Float.intBitsToFloat((int) bits);
      text.append(" i64.const ").append(bits).append(" i32.const ").append((int) bits);
      text.append(" f64.const ")
          .append(Double.isFinite(number) ? Double.toHexString(number) : "-nan:0x" + (i + 1));
      text.append(" f32.const ")
          .append(Float.isFinite(small) ? Float.toHexString(small) : "nan:0x" + (i + 1));
    }
    byte[] bytes = Wat.assemble(text + " unreachable)");
    assertThat(Wat.assemble(Wat.disassemble(bytes))).isEqualTo(bytes);
  }

  @Test
  void deepNestingNeedsNoStack() {
    int depth = 100_000;
    byte[] bytes =
        Wat.assemble(
            "(func (drop "
                + "(block (result i32) (i32.eqz ".repeat(depth)
                + "(i32.const 0)"
                + "))".repeat(depth)
                + "))");
    assertThat(Wat.assemble(Wat.disassemble(bytes))).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(func (local v128)) | SIMD",
        "(func return_call 0) | TAIL_CALLS",
        "(func try end) | LEGACY_EXCEPTIONS",
        "(tag) | EXCEPTIONS",
        "(memory 1) (memory 1) | MULTI_MEMORY",
        "(memory i64 1) | MEMORY64",
        "(type (struct)) | GC",
        "(type (func (result i32 i32))) | MULTI_VALUE",
        "(global i32 (i32.add (i32.const 1) (i32.const 2))) | EXTENDED_CONSTANTS",
        "(func (drop (i32.extend8_s (i32.const 1)))) | SIGN_EXTENSION",
      })
  void aFeatureInUseIsFound(String text, Feature feature) {
    assertThat(Validator.validate(DecodedModule.decode(Wat.assemble(text))).features())
        .containsExactly(feature);
  }

  @Test
  void aHugeLineIsWrittenInPieces() throws IOException {
    String name = "$" + "n".repeat(400);
    byte[] bytes =
        Wat.assemble(
            ("(type NAME (struct)) (global NAME i32 (i32.const 0)) (global i32 i32.const 0"
                    + " global.get 0 i32.add".repeat(5000)
                    + ") (func (local"
                    + " (ref null 0)".repeat(5000)
                    + ") block NAME unreachable br_table"
                    + " 0".repeat(5000)
                    + " end)")
                .replace("NAME", name));
    StringWriter out =
        new StringWriter() {
          @Override
          public StringWriter append(CharSequence piece) {
            assertThat(piece.length()).isLessThan(500_000);
            return super.append(piece);
          }
        };
    Wat.disassemble(bytes, out);
    assertThat(Wat.assemble(out.toString())).isEqualTo(bytes);
  }

  @Test
  void aFailedWriteIsThrownAsItIs() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    assertThatIOException().isThrownBy(() -> Wat.disassemble(Wat.assemble("(func)"), closed));
  }
}
