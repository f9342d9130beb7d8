package dev.cairn.wasm.text;

import dev.cairn.core.InputException;
import dev.cairn.wasm.format.DecodedModule;
import java.nio.charset.StandardCharsets;

/** A Wasmin text is refused with its line, or else gives a module. */
public final class WasminFuzzer {
  private WasminFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    byte[] module;
    try {
      module = Wasmin.assemble(new String(input, StandardCharsets.UTF_8));
    } catch (InputException refused) {
      if (refused.diagnostics().get(0).line() == 0) {
        throw new AssertionError("no place", refused);
      }
      return;
    }
    DecodedModule.decode(module);
  }
}
