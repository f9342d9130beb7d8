package dev.cairn.wasm.text;

import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.SourceText;
import dev.cairn.wasm.text.script.ScriptRunner;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Runs test scripts in the format of the WebAssembly specification, on the calling thread. Each
 * instance gets the limits anew. Text that is not a list of commands is refused with an {@link
 * InputException}; any other fault is a failure in the report.
 */
public final class WastScript {
  private WastScript() {}

  public static WastReport run(Path file, Limits limits) throws IOException {
    return run(Wat.read(file), limits);
  }

  public static WastReport run(String text, Limits limits) {
    return run(new SourceText("script.wast", text), limits);
  }

  private static WastReport run(SourceText script, Limits limits) {
    ScriptRunner runner = new ScriptRunner(script, limits);
    runner.run();
    return new WastReport(runner.passed(), runner.failures());
  }
}
