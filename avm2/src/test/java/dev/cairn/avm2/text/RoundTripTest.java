package dev.cairn.avm2.text;

import static dev.cairn.avm2.text.Samples.abc;
import static dev.cairn.avm2.text.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.format.Operand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class RoundTripTest {
  private static int assertEquivalent(List<Path> files) throws IOException {
    int bodies = 0;
    assertThat(files).isNotEmpty();
    for (Path file : files) {
      for (AbcBlock block : Samples.blocks(file)) {
        AbcFile original = block.decode();
        assertThat(Meaning.of(AbcFile.read(abc(text(block.bytes())))))
            .as(file + " " + block.name())
            .isEqualTo(Meaning.of(original));
        bodies += original.bodies().size();
      }
    }
    return bodies;
  }

  @Test
  void compiledProgramsKeepTheirMeaning() throws IOException {
    assertEquivalent(Samples.programs());
  }

  @Test
  void otherPeoplesProgramsKeepTheirMeaning() throws IOException {
    String directory = System.getProperty("cairn.abc");
    assumeTrue(directory != null, "set -Dcairn.abc to a directory of .abc, .swf and .swc files");
    int bodies = assertEquivalent(Samples.bytecodeBelow(Path.of(directory)));
    System.out.println(bodies + " method bodies kept their meaning");
  }

  @Test
  void printingIsStable() {
    String printed = text(Samples.tour().blocks().get(0).bytes());
    assertThat(text(abc(printed))).isEqualTo(printed);
    assertThat(printed)
        .contains("slot %private.Square::side: Number = 2.5")
        .contains("slot %private.Square$2::side: int = -3")
        .contains("\"tab\\t quote\\\" slash\\\\ 😀 \\u{d800} é\"")
        .contains("[Event name = \"grow\", \"bare\"]")
        .contains("(int = 7, * = default, Boolean = true, Number = NaN): String");
  }

  @Test
  void everyInstructionHasAText() {
    for (Opcode opcode : Opcode.values()) {
      List<String> operands = opcode.operands().stream().map(RoundTripTest::example).toList();
      String line = "    " + (opcode.text() + " " + String.join(", ", operands)).strip() + "\n";
      assertThat(text(abc("function %function0 ()\n L1:\n" + line + "end"))).contains(line);
    }
  }

  private static String example(Operand kind) {
    return switch (kind) {
      case DOUBLE -> "-0.0";
      case STRING -> "\"s\"";
      case NAME, STATIC_NAME, NAMESPACE -> "a.b";
      case METHOD -> "%function0";
      case CLASS -> "#3";
      case TARGET -> "L1";
      case CASES -> "[L1, outside]";
      default -> "5";
    };
  }

  @Test
  void junkInUnreachableCodeStaysBytes() {
    assertThat(text(abc("function %f ()\n jump on\n bytes 2c ff ff 00 f5\n on: returnvoid\nend")))
        .contains("    jump L1\n    bytes 2c ff ff 00 f5\n  L1:\n    returnvoid\n");
  }

  @Test
  void overlappingInstructionsAreSetApart() {
    // The branch lands on the operand of pushbyte, which reads as returnvoid.
    String printed =
        text(abc("function %f ()\n pushtrue\n bytes 11 01 00 00 24 47\n returnvalue\nend"));
    assertThat(printed)
        .contains("iftrue L1\n    pushbyte 71\n    jump L2\n  L1:\n    returnvoid\n  L2:\n");
    assertThat(text(abc(printed))).contains("pushbyte 71\n    jump L2\n  L1:\n    returnvoid");
  }

  @Test
  void textThatWouldBeHugeIsRefusedBeforeAnyIsWritten() {
    String uses = "pushstring \"" + "x".repeat(20_000) + "\"\n" + "pushstring #1\n".repeat(5000);
    byte[] file = abc("function %f ()\n" + uses + "end");
    StringBuilder out = new StringBuilder();
    assertThatThrownBy(() -> Disassembler.print(file, out)).hasMessageContaining("past the limit");
    assertThat(out.length()).isLessThan(20);
  }

  @Test
  void namespacesWhoseNamesCollideAreEachDeclaredOnce() {
    StringBuilder source = new StringBuilder();
    StringBuilder code = new StringBuilder("function %main ()\n");
    int count = 1 << 15;
    for (int i = 0; i < count; i++) {
      // "Aa" and "BB" have the same hash code.
      String uri = Integer.toBinaryString(count | i).replace("0", "Aa").replace("1", "BB");
      source.append("namespace %n").append(i).append(" internal \"").append(uri).append("\"\n");
      code.append("getlex {%n").append(i).append("}::x\ngetlex %n").append(i).append("::y\n");
    }
    String printed = text(abc(source.append(code).append("end").toString()));
    assertThat(printed.lines().filter(line -> line.startsWith("namespace "))).hasSize(count);
    assertThat(printed.lines().filter(line -> line.startsWith("set "))).hasSize(count);
  }
}
