package dev.cairn.wmlscript.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.internal.SourceText;
import dev.cairn.wmlscript.format.Unit;
import dev.cairn.wmlscript.text.Assembler;
import dev.cairn.wmlscript.verify.Verifier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No instruction becomes much JVM code, however many operands it takes. */
class CodeSizeTest {
  @ParameterizedTest
  @CsvSource({
    "scand, 0",
    "scand add, 0",
    "scand call_s many, 0",
    "call_s several scand, 0",
    "scand call_url url name 255, 0",
    "const_0 tjump_fw_s 2 call_s many return, 255",
    "const_0 tjump_fw_s 2 call_s several return, 16"
  })
  void classesGrowWithTheCodeAlone(String repeated, int pushes) {
    String text =
        """
        .wmlsasm 1 .const url utf8 "u" .const name utf8 "f" .extern "main" main
        .function main %s %s .end
        .function many args 255 .end
        .function several args 16 .end
        """
            .formatted("const_1 ".repeat(pushes + 1), (repeated + " ").repeat(2000));
    Unit unit = Assembler.assemble(new SourceText("t", text));
    int classBytes =
        FunctionCompiler.compile(Verifier.verify(unit), 0, false).values().stream()
            .mapToInt(bytes -> bytes.length)
            .sum();
    assertThat(classBytes).isLessThan(50 * unit.functions().get(0).code().length);
  }
}
