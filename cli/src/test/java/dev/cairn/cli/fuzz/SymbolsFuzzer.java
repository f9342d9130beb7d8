package dev.cairn.cli.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.InputException;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.symbols.Demangler;
import dev.cairn.wasm.symbols.Symbols;
import dev.cairn.wasm.text.Wat;
import java.util.Base64;

/**
 * Takes its input for a module with names, lines and DWARF, for a source map, or for a mangled
 * name. Damage may cost a position its source, but never its frame.
 */
public final class SymbolsFuzzer {
  private SymbolsFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length > 0 && input[0] == 0) {
      try {
        describe(DecodedModule.decode(input));
      } catch (InputException refused) {
        assertThat(refused.diagnostics().get(0).offset()).isNotNegative();
      }
    } else if (input.length > 0 && input[0] == '{') {
      describe(DecodedModule.decode(withSourceMap(input)));
    } else {
      assertThat(Demangler.demangle(new String(input, UTF_8))).isNotNull();
    }
  }

  private static byte[] withSourceMap(byte[] json) {
    String url = "data:," + Base64.getEncoder().encodeToString(json);
    int length = url.length();
    return Wat.assemble(
        "(func nop nop nop unreachable) (@custom \"sourceMappingURL\" \"\\%02x\\%02x\\%02x%s\")"
            .formatted(128 + length % 128, 128 + length / 128 % 128, length >> 14, url));
  }

  private static void describe(DecodedModule module) {
    Symbols symbols = new Symbols(module);
    for (int i = module.importedFunctionCount(); i < module.functionCount(); i++) {
      for (int at = module.bodyStart(i); at < module.bodyEnd(i); at += 3) {
        assertThat(symbols.frames(i, at)).isNotEmpty();
      }
    }
  }
}
