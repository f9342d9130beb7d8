package dev.cairn.wasm.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cairn.core.InputException;
import dev.cairn.core.InputException.Kind;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.text.print.WasminPrinter;
import dev.cairn.wasm.text.print.WatPrinter;
import dev.cairn.wasm.text.script.ScriptModule;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Sources;
import dev.cairn.wasm.text.syntax.Token;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Every module of the official scripts is accepted or refused as asserted, and prints faithfully.
 */
class OfficialModulesTest {
  private static final Path SUITE =
      Path.of(System.getProperty("cairn.shared", "../../shared"), "wasm/testsuite");

  @TestFactory
  Stream<DynamicTest> modulesAreJudgedAsAssertedAndSurviveText() throws IOException {
    assumeTrue(
        Files.isDirectory(SUITE) || Boolean.getBoolean("cairn.suitesRequired"),
        "the official scripts are not in " + SUITE);
    List<Path> scripts;
    try (Stream<Path> files = Files.walk(SUITE, 2)) {
      scripts = files.filter(file -> file.toString().endsWith(".wast")).sorted().toList();
    }
    assertThat(scripts).isNotEmpty();
    return scripts.stream()
        .map(
            script ->
                DynamicTest.dynamicTest(SUITE.relativize(script).toString(), () -> check(script)));
  }

  private static void check(Path script) throws IOException {
    Lexer in = Lexer.ofWat(new Sources(Wat.read(script)));
    List<String> faults = new ArrayList<>();
    for (in.seek(0); !in.at(Token.END); in.skipGroup()) {
      int position = in.position();
      String command = in.keywordAhead();
      if (command.startsWith("assert_")) {
        in.open(command);
      }
      if (in.atOpen("module") && !isInstance(in)) {
        String fault = fault(command, new ScriptModule(in));
        if (!fault.isEmpty()) {
          faults.add(in.sources().diagnostic(position, fault).toString());
        }
      }
      in.seek(position);
    }
    assertThat(faults).isEmpty();
  }

  private static boolean isInstance(Lexer in) {
    int position = in.position();
    in.open("module");
    boolean found = in.at("instance");
    in.seek(position);
    return found;
  }

  private static String fault(String command, ScriptModule module) {
    List<Kind> refusals =
        command.startsWith("assert_malformed")
            ? List.of(Kind.MALFORMED, Kind.UNSUPPORTED)
            : command.startsWith("assert_invalid") ? List.of(Kind.INVALID) : List.of();
    try {
      byte[] bytes = (refusals.contains(Kind.MALFORMED) ? module.strictly() : module).validBytes();
      return refusals.isEmpty() ? roundTripFault(bytes) : "accepted";
    } catch (InputException refused) {
      if (!refusals.contains(refused.kind())) {
        return refused.kind() + " " + refused.getMessage();
      }
      return command.equals("assert_invalid") ? invalidModuleFault(module) : "";
    }
  }

  /** An invalid module prints too, as text that is invalid for the same reason. */
  private static String invalidModuleFault(ScriptModule module) {
    byte[] bytes;
    try {
      bytes = module.bytes();
    } catch (InputException refusedAsText) {
      return "";
    }
    String wat = new WatPrinter(DecodedModule.decodeLeniently(bytes)).text();
    assertThat(new WasminPrinter(DecodedModule.decodeLeniently(bytes)).text()).isNotEmpty();
    String expected = reason(() -> Wat.decodeValid(bytes));
    String found = reason(() -> Wat.assemble(wat));
    return found.equals(expected)
        ? ""
        : "expected " + expected + ", found " + found + " in\n" + wat;
  }

  private static String reason(Runnable check) {
    InputException refusal = catchThrowableOfType(InputException.class, check::run);
    // Text that names an unknown type is refused sooner, in fewer words.
    return refusal == null
        ? "none"
        : refusal.diagnostics().get(0).message().replaceAll(".*(unknown type \\d+).*", "$1");
  }

  private static String roundTripFault(byte[] bytes) {
    List<Object> meaning = Meaning.of(bytes);
    String wat = Wat.disassemble(bytes);
    if (!Meaning.of(Wat.assemble(wat)).equals(meaning)) {
      return "changed by WAT:\n" + wat;
    }
    String wasmin = Wasmin.disassemble(bytes);
    return Meaning.of(Wasmin.assemble(wasmin)).equals(meaning)
        ? ""
        : "changed by Wasmin:\n" + wasmin;
  }
}
