package dev.cairn.embedding;

import static dev.cairn.embedding.Guests.binary;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Section;
import dev.cairn.wasm.symbols.Symbols;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TracesTest {
  private static byte[] ledger(int version) throws IOException {
    try (InputStream in =
        TracesTest.class.getResourceAsStream("/traces/ledger-dwarf" + version + ".wasm")) {
      return in.readAllBytes();
    }
  }

  private static Trap trap(Instance instance, String name, Object... arguments) {
    return catchThrowableOfType(Trap.class, () -> instance.function(name).call(arguments));
  }

  private static List<String> printed(Throwable failure) {
    StringWriter text = new StringWriter();
    failure.printStackTrace(new PrintWriter(text));
    return text.toString().lines().map(String::strip).toList();
  }

  /** Version 5 is optimised, so its first frame is of a call that was inlined. */
  @ParameterizedTest
  @ValueSource(ints = {4, 5})
  void dwarfGivesFilesAndLines(int version) throws IOException {
    Instance instance = WasmModule.load("lib/ledger.wasm", ledger(version)).instantiate();
    Trap trap = trap(instance, "settle", 1, 0);
    assertThat(trap.guestStack())
        .containsExactly(
            "int ledger::share<int>(int, int) (ledger.h:3)",
            "pay(int, int) (ledger.cc:9)",
            "settle(int, int) (ledger.cc:13)");
    assertThat(printed(trap))
        .startsWith(
            "dev.cairn.wasm.Trap: integer divide by zero",
            "at ledger.wasm.int ledger::share<int>(int, int)(ledger.h:3)",
            "at ledger.wasm.pay(int, int)(ledger.cc:9)",
            "at ledger.wasm.settle(int, int)(ledger.cc:13)")
        .anyMatch(line -> line.contains("TracesTest.dwarfGivesFilesAndLines"));
    assertThat(trap(instance, "peek", -4, 0).guestStack().get(0)).endsWith("(ledger.cc:17)");
    assertThat(trap(instance, "peek", 0, -4).guestStack().get(0)).endsWith("(ledger.cc:18)");
  }

  @Test
  void damagedDwarfCostsOnlyTheLines() throws IOException {
    Random random = new Random(17);
    for (int round = 0; round < 3000; round++) {
      byte[] bytes = ledger(4 + round % 2);
      DecodedModule module = DecodedModule.decode(bytes);
      List<Section> debug =
          module.sections().stream().filter(s -> s.name().startsWith(".debug")).toList();
      for (int left = 1 + random.nextInt(4); left > 0; left--) {
        Section section = debug.get(random.nextInt(debug.size()));
        bytes[random.nextInt(section.start(), section.end())] =
            (byte) (random.nextBoolean() ? random.nextInt(256) : random.nextInt(3) - 1);
      }
      Symbols symbols = new Symbols(module);
      for (int function = 0; function < module.functionCount(); function++) {
        for (int at = module.bodyStart(function); at < module.bodyEnd(function); at += 3) {
          List<Symbols.Frame> frames = symbols.frames(function, at);
          assertThat(frames.get(frames.size() - 1).function()).isEqualTo(symbols.name(function));
        }
      }
    }
  }

  /** The trap is at byte 31, which is {@code +B}, in the second source and its line 8. */
  private static final String MAP =
      """
      \uFEFF{"version": 3, "names": ["sources"], "x": {"sources": ["no"]}, "sourceRoot": "src",
       "mappings": "8BAAA,CCOA,CACA", "sources": [null, "m\\u00e4in.ts"]}
      """;

  private static byte[] mapped(String url) {
    String length =
        url.length() < 128
            ? "\\%02x".formatted(url.length())
            : "\\%02x\\%02x".formatted((url.length() & 127) | 128, url.length() >> 7);
    return binary(
        "(func (export \"f\") nop unreachable) (@custom \"sourceMappingURL\" \""
            + length
            + url
            + "\")");
  }

  @Test
  void aSourceMapIsFoundBesideTheModuleOrInIt(@TempDir Path directory) throws IOException {
    Path module =
        Files.write(directory.resolve("a.wasm"), mapped("https://example.org/v1/a.wasm.map"));
    assertThat(trap(WasmModule.load(module).instantiate(), "f").guestStack())
        .containsExactly("f (byte 0x1f)");
    Path map = Files.writeString(directory.resolve("a.wasm.map"), MAP);
    String inline =
        "data:application/json;base64," + Base64.getEncoder().encodeToString(MAP.getBytes(UTF_8));
    for (WasmModule loaded :
        List.of(
            WasmModule.load(module),
            WasmModule.loader().sourceMap(map).load(mapped("")),
            WasmModule.load(mapped(inline)))) {
      assertThat(trap(loaded.instantiate(), "f").guestStack()).containsExactly("f (src/mäin.ts:8)");
    }
  }

  @Test
  void aModuleCannotNameAMapElsewhere(@TempDir Path directory) throws IOException {
    Files.writeString(directory.resolve("a.map"), MAP);
    Path module =
        Files.write(
            Files.createDirectory(directory.resolve("in")).resolve("a.wasm"), mapped("../a.map"));
    assertThat(trap(WasmModule.load(module).instantiate(), "f").guestStack())
        .containsExactly("f (byte 0x1f)");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkIsFollowedOnlyToAMapThatTheHostNames(@TempDir Path directory) throws IOException {
    Path in = Files.createDirectory(directory.resolve("in"));
    Path module = Files.write(in.resolve("a.wasm"), mapped("a.map"));
    Path link =
        Files.createSymbolicLink(
            in.resolve("a.map"), Files.writeString(directory.resolve("other"), MAP));
    Files.createSymbolicLink(
        in.resolve("a.symbols"), Files.writeString(directory.resolve("names"), "0:secret"));
    assertThat(trap(WasmModule.load(module).instantiate(), "f").guestStack())
        .containsExactly("f (byte 0x1f)");
    assertThat(
            trap(WasmModule.loader().sourceMap(link).load(module).instantiate(), "f").guestStack())
        .containsExactly("f (src/mäin.ts:8)");
  }

  @Test
  void aNameCannotForgeALineOfTheLog() {
    Trap trap =
        trap(
            Guests.instance("(func (export \"a\\nERROR \\1b[2J\") unreachable)"),
            "a\nERROR \u001b[2J");
    assertThat(printed(trap).get(1)).startsWith("at wasm.a\\u{a}ERROR \\u{1b}[2J(byte 0x");
  }
}
