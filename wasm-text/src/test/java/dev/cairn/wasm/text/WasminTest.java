package dev.cairn.wasm.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DecodedModule;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the short programs here, {@code |} stands between lines. */
class WasminTest {
  private static DecodedModule assemble(String program) {
    return DecodedModule.decode(Wasmin.assemble(program.replace('|', '\n')));
  }

  private static List<Diagnostic> faults(String program) {
    return catchThrowableOfType(InputException.class, () -> assemble(program)).diagnostics();
  }

  private static String opcodes(String program) {
    DecodedModule module = assemble(program);
    StringJoiner opcodes = new StringJoiner(" ");
    for (CodeReader in = module.code(module.functionCount() - 1); !in.atEnd(); ) {
      opcodes.add(in.next().text());
    }
    return opcodes.toString();
  }

  @Test
  void everythingWrongIsReportedAtOnce() {
    String program =
        """
        .start mian
        .func main() I count
            i8.const 128
            i32.ad
            local.get $cuont
            br $nowhere
        .end
        .func I other(L n, O thing)
            local.get $n
            bogus
        .end
        .func I third(L n)
            i32.local.get $n
            call $other
        .end
        .func I fourth(L n)
            local.get $n
            i32.eqz
            f32.neg
        .end
        """;
    assertThat(faults(program))
        .extracting(fault -> fault.line() + ":" + fault.column() + " " + fault.message())
        .containsExactly(
            "1:8 unknown function $mian; did you mean $main?",
            "3:14 i8.const takes -128 to 127, found 128",
            "4:5 expected an instruction, found i32.ad; did you mean i32.add?",
            "5:15 unknown local $cuont; did you mean $count?",
            "6:8 unknown label $nowhere",
            "8:20 the type O is reserved",
            "10:5 expected an instruction, found bogus",
            "13:19 expected a local of type i32, but $n is i64",
            "18:5 type mismatch in i32.eqz: expected i32, found i64; the operand stack is [i64]",
            "19:5 type mismatch in f32.neg: expected f32, found i32; the operand stack is [i32]",
            "20:1 type mismatch in end: expected i32, found f32; the operand stack is [f32]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        ".func f()|i8.const -129|.end # 2 # i8.const takes -128 to 127",
        ".func f()|i16.const 32768|.end # 2 # i16.const takes -32768 to 32767",
        ".func f()|i8.const 0xffffffffffffffff|.end # 2 # i8.const takes",
        ".func Q f()|.end # 1 # the type Q is reserved",
        ".func f(V a)|.end # 1 # V has no values",
        ".func int f()|.end # 1 # expected a type, found int",
        ".fnuc f()|nop|.end # 1 # did you mean .func?",
        ".func f()|nop # 1 # this .func has no .end",
        ".func f()|.func g()|.end # 1 # this .func has no .end",
        ".func f()|block|.end # 2 # this block has no end",
        ".func f()|else|.end # 2 # this else belongs to no open block",
        ".func f()|call f|.end # 2 # did you mean $f?",
        ".func f()|nop nop|.end # 2 # expected the end of the line",
        ".func f()|a:|a:|.end # 3 # already a label named a",
        ".func f()|.end|.func f()|.end # 3 # already a function named $f",
        ".func f()|done:|br $doen|.end # 3 # did you mean $done?",
        ".func f()|i8.const 1|a:|.end # 3 # expected an empty operand stack at a label, found [i32]",
        ".func f()|a:|i8.const 1|br $a|.end # 4 # empty operand stack at a jump to a flat label, found [i32]",
        ".func f()|a:|i8.const 1|i8.const 1|br_if $a|drop|.end # 5 # found [i32 i32]",
        ".func I f()|a:|i8.const 1|br_if $a|i8.const 1|i8.const 1|.end # 7 # expected the results alone",
        ".func f()|br $a|try|a:|end|.end # 3 # a jump goes to a label in here from outside",
        ".func f()|return|dead:|f32.const 1|i32.eqz|drop|.end # 5 # expected i32, found f32",
        ".func f()|block B|end|.end # 2 # use I here",
        ".global g const I 1|.func f()|i8.const 1|global.set $g|.end # 4 # immutable global",
        ".global g D|.func f()|f32.global.get $g|.end # 3 # expected a global of type f32, but $g is f64",
        ".global g I 1.5|.func I f()|global.get $g|.end # 1 # expected an integer",
        ".memory 1|.data 0 \"a\" # 2 # expected a comma",
        ".data 0, \"a\" # 1 # unknown memory 0",
        ".func f()|.end|.elem e 0, f # 3 # no table is declared before",
        ".func export f()|.end|.export func f # 3 # exported twice",
        ".func export ()|.end # 1 # has no name to be exported under",
        ".include \"a.wsmn\" # 1 # without a resolver",
      })
  void aFaultIsReportedOnceAtItsLine(String program, int line, String message) {
    assertThat(faults(program))
        .singleElement()
        .satisfies(
            fault -> assertThat(fault.toString()).contains(message, "module.wsmn:" + line + ":"));
  }

  @Test
  void errorsStopAtOneHundred() {
    assertThat(faults(".func f()|" + "oops|".repeat(5000) + ".end")).hasSize(101);
  }

  @ParameterizedTest
  @CsvSource({
    ".func B f()|i8.const -128|.end, i32.const end",
    ".func UB f()|i8.const -1|.end, i32.const i32.const i32.and end",
    ".func Z f(L a)|local.get $a|i64.eqz|.end, local.get i64.eqz end",
    ".func S f() UB a|local.get $a|.end, local.get end",
    ".func C f() B a|local.get $a|.end, local.get i32.const i32.and end",
    ".func B f(I a)|local.get $a|i8.const 15|i32.and|.end, local.get i32.const i32.and end",
    ".memory 1|.func B f()|i8.const 0|i32.load8_S|.end, i32.const i32.load8_s end",
    ".memory 1|.func B f()|i8.const 0|i32.load8_U|.end, i32.const i32.load8_u i32.extend8_s end",
    ".func B g()|i8.const 0|.end|.func S f()|return_call $g|.end, return_call end",
  })
  void narrowingIsLeftOutWhereTheValueFits(String program, String expected) {
    assertThat(opcodes(program)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "a:|nop, nop end",
    "a:|local.get 0|br_if $a|b:|nop, loop local.get br_if end nop end",
    "local.get 0|br_if $a|nop|a:, block local.get br_if nop end end",
    "br $test|body:|nop|test:|local.get 0|br_if $body|done:, block block br end loop block local.get br_if br end nop br end end end",
  })
  void reducibleJumpsNeedNoDispatch(String body, String shape) {
    DecodedModule module = assemble(".func f(I)|" + body + "|.end");
    assertThat(module.locals(0)).hasSize(1);
    assertThat(opcodes(".func f(I)|" + body + "|.end")).isEqualTo(shape);
  }

  @Test
  void irreducibleJumpsGetADispatchLoop() {
    assertThat(opcodes(".func f(I)|local.get 0|br_if $b|a:|nop|b:|local.get 0|br_if $a|.end"))
        .containsOnlyOnce("br_table");
  }

  @Test
  void manyLabelsAndDeepBlocksNeedNoStack() {
    StringBuilder program = new StringBuilder(".func f(I)|");
    for (int i = 0; i < 30_000; i++) {
      program.append("l").append(i).append(":|local.get 0|br_if $l").append(i ^ 1).append("|");
    }
    assertThat(
            assemble(program + "block|".repeat(30_000) + "br $l0|" + "end|".repeat(30_000) + ".end")
                .functionCount())
        .isOne();
  }

  @Test
  void aLimitEndsTheAssemblyAtOnce() {
    assertThat(faults(".func f()|" + "block|".repeat(200_005) + ".end"))
        .singleElement()
        .satisfies(
            fault ->
                assertThat(fault.message()).contains("nested blocks are past the limit of 200000"));
  }

  @Test
  void anImportWithoutParametersTakesThoseOfItsFirstCall() {
    DecodedModule module =
        assemble(
            ".func f()|i8.const 1|f64.const 2|call $log|drop|i8.const 9|i8.const 1|f64.const 2|call $log|drop|drop|.end|"
                + ".import \"a\" \"b\" .func I log|.import \"a\" \"c\" .func unused");
    assertThat(module.functionType(0)).hasToString("(func (param i32 f64) (result i32))");
    assertThat(module.functionType(1)).hasToString("(func)");
  }

  @Test
  void aPointerHasTheAddressTypeOfTheFirstMemory() {
    assertThat(
            assemble(".func f(P)|.end|.memory 1|.import \"a\" \"b\" .memory i64 1").functionType(0))
        .hasToString("(func (param i64))");
    assertThat(assemble(".func f(P)|.end|.memory 1|.memory wide i64 1").functionType(0))
        .hasToString("(func (param i32))");
  }

  @Test
  void exportsTakeTheNamesOfTheirItems() {
    DecodedModule module =
        assemble(
            ".memory export 1|.table export 1 funcref|.global export S I|.func f()|.end|.export func $f|.export \"g\" func 0");
    assertThat(module.exports())
        .extracting(export -> export.name())
        .containsExactly("memory", "table", "S", "f", "g");
  }

  @Test
  void aFileIsIncludedOnceAndRelativeToItsIncluder() {
    Map<String, String> files =
        Map.of(
            "src/lib/a.wsmn",
            ".include \"../b.wsmn\"\n.func a()\n.end",
            "src/b.wsmn",
            ".func b()\ncall $a\n.end");
    List<String> asked = new ArrayList<>();
    IncludeResolver resolver = path -> asked.add(path) ? files.get(path) : "";
    byte[] module =
        Wasmin.assemble(
            "src/main.wsmn", ".include \"./lib/a.wsmn\"\n.include \"b.wsmn\"", resolver);
    assertThat(DecodedModule.decode(module).functionCount()).isEqualTo(2);
    assertThat(asked).containsExactly("src/lib/a.wsmn", "src/b.wsmn");
  }

  @Test
  void aCycleAndAMissingFileAreErrorsInTheFileThatAsks(@TempDir Path directory) throws IOException {
    Path main =
        Files.writeString(
            directory.resolve("main.wsmn"), ".include \"other.wsmn\"\n.include \"absent.wsmn\"");
    Files.writeString(directory.resolve("other.wsmn"), "\n.include \"./main.wsmn\"");
    assertThat(catchThrowableOfType(InputException.class, () -> Wasmin.assemble(main)))
        .hasMessageContainingAll(
            "main.wsmn:2:10: cannot include absent.wsmn: no such file",
            "other.wsmn:2:10: this closes a cycle");
  }

  @Test
  void textIsReadAsPeopleSaveIt(@TempDir Path directory) throws IOException {
    String program =
        ".memory 1 ; a comment\n.data 0, \"é;\"\n.func export größe(I a)\n  top: nop\n.end\n";
    byte[] expected = Wasmin.assemble(program);
    for (byte[] saved :
        List.of(
            ("\uFEFF" + program).getBytes(StandardCharsets.UTF_8),
            program.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16),
            program.replace("\n", "\r").getBytes(StandardCharsets.UTF_16LE),
            program.replace(' ', '\t').strip().getBytes(StandardCharsets.UTF_8))) {
      assertThat(Wasmin.assemble(Files.write(directory.resolve("a b.WSMN"), saved)))
          .isEqualTo(expected);
    }
  }

  @Test
  void theDisassemblyNamesEverything() {
    byte[] module =
        Wat.assemble(
            """
            (import "env" "log" (func (param i64)))
            (memory 1) (data (i32.const 8) "hi\\n")
            (func (export "run") (param $n i32) (result i32) (local i64)
              (loop (call 0 (local.get 1)) (br_if 0 (local.get $n))) (i32.const 1))
            """);
    assertThat(Wasmin.disassemble(module))
        .isEqualTo(
            """
            ; A WebAssembly module, in Wasmin.

            .type type0 .func (L)
            .type type1 .func I (I)

            .import "env" "log" .func log(L)

            .memory 1

            .export func run

            .func I run(I n) L v1
                loop $loop0
                  local.get $v1
                  call $log
                  local.get $n
                  br_if $loop0
                end
                i32.const 1
            .end

            .data 8, "hi\\n"
            """);
  }
}
