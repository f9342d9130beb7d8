package dev.cairn.cli;

import dev.cairn.component.text.wat.ComponentScript;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import dev.cairn.wasm.text.script.ScriptRunner;
import java.util.List;

/** {@code cairn wast}: runs WebAssembly test scripts. */
final class WastCommand {
  private WastCommand() {}

  /** A file that is not a script counts as one failure, and the others still run. */
  static int run(List<String> files, Invocation invocation) {
    int passed = 0;
    int failed = 0;
    boolean allAreScripts = true;
    for (String file : files) {
      invocation.progress("running " + file);
      Input input = Input.read(file);
      List<Diagnostic> failures;
      try {
        ForeignContent.refuse(input);
        SourceText text = input.text();
        if (ComponentScript.hasComponents(text)) {
          ComponentScript runner = new ComponentScript(text, invocation.limits());
          runner.run();
          passed += runner.passed();
          failures = runner.failures();
        } else {
          ScriptRunner runner = new ScriptRunner(text, invocation.limits());
          runner.run();
          passed += runner.passed();
          failures = runner.failures();
        }
      } catch (InputException notAScript) {
        allAreScripts = false;
        failures = notAScript.inFile(file).diagnostics();
      }
      failures.forEach(failure -> invocation.printError(failure.toString()));
      failed += failures.size();
    }
    invocation.println(passed + " passed, " + failed + " failed");
    return !allAreScripts
        ? ExitStatus.BAD_INPUT
        : failed > 0 ? ExitStatus.TESTS_FAILED : ExitStatus.OK;
  }
}
