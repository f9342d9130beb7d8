package dev.cairn.wmlscript;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The files in cases/, where a line is an input, {@code ==>} and what it must give. */
class CaseFilesTest {
  @TestFactory
  List<DynamicTest> language() throws IOException {
    return cases("language.txt", CaseFilesTest::evaluates);
  }

  @TestFactory
  List<DynamicTest> libraries() throws IOException {
    return cases("libraries.txt", CaseFilesTest::evaluates);
  }

  @TestFactory
  List<DynamicTest> integerOnlyDevice() throws IOException {
    WmlHost host = WmlHost.NONE.withoutFloats();
    return cases(
        "integer-only.txt",
        (code, expected) -> assertThat(Scripts.evaluate(code, host)).isEqualTo(expected));
  }

  @TestFactory
  List<DynamicTest> instructions() throws IOException {
    return cases(
        "instructions.txt",
        (code, expected) -> {
          assertThat(outcome(code)).isEqualTo(expected);
          assertThat(Scripts.split(() -> outcome(code))).isEqualTo(expected);
        });
  }

  @TestFactory
  List<DynamicTest> sourceErrors() throws IOException {
    return cases(
        "source-errors.txt",
        (code, expected) -> {
          String unit = code.contains("function") ? code : "extern function f(a) { " + code + " }";
          isRefusedAtTheMark(unit, expected);
        });
  }

  @TestFactory
  List<DynamicTest> assemblyErrors() throws IOException {
    return cases("assembly-errors.txt", CaseFilesTest::isRefusedAtTheMark);
  }

  @TestFactory
  List<DynamicTest> verification() throws IOException {
    return cases(
        "verification.txt",
        (hex, expected) -> {
          byte[] bytes = Bytecode.parse(hex);
          if (expected.equals("ok")) {
            String text = WmlUnit.load("u.wmlsc", bytes).disassemble();
            assertThat(WmlUnit.compile("again", text).bytecode()).isEqualTo(bytes);
          } else {
            Diagnostic fault = only(Scripts.refusal(() -> WmlUnit.load("u.wmlsc", bytes)));
            assertThat(fault.offset() + ": " + fault.message()).isEqualTo(expected);
            assertThat(fault.file()).isEqualTo("u.wmlsc");
          }
          FuzzTargets.bytecode(bytes);
        });
  }

  private static void evaluates(String code, String expected) {
    String found =
        code.contains("function ")
            ? Scripts.show(Scripts.run(Scripts.unit(code)))
            : Scripts.evaluate(code);
    assertThat(found).isEqualTo(expected);
  }

  private static String outcome(String code) {
    try {
      return Scripts.show(Scripts.run(Scripts.assembled(code)));
    } catch (WmlException fatal) {
      return "fatal " + fatal.error().code();
    }
  }

  /** An @ marks where the caret belongs. */
  private static void isRefusedAtTheMark(String marked, String message) {
    Diagnostic fault = only(Scripts.refusal(() -> Scripts.unit(marked.replace("@", ""))));
    assertThat(fault.message()).isEqualTo(message);
    assertThat(fault.column()).isEqualTo(marked.indexOf('@') + 1);
  }

  private static Diagnostic only(InputException refusal) {
    assertThat(refusal).as("the refusal").isNotNull();
    assertThat(refusal.diagnostics()).hasSize(1);
    return refusal.diagnostics().get(0);
  }

  private static List<DynamicTest> cases(String file, BiConsumer<String, String> check)
      throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (String line : Files.readAllLines(Scripts.resource("cases/" + file))) {
      if (!line.isBlank() && !line.startsWith("#")) {
        String[] sides = line.split(" ==> ", 2);
        tests.add(DynamicTest.dynamicTest(line, () -> check.accept(sides[0], sides[1])));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }
}
