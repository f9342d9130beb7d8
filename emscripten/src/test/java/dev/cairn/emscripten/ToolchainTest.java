package dev.cairn.emscripten;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Builds programs with the Emscripten that {@code -Dcairn.emcc} names, and compares with node. */
class ToolchainTest {
  private static final String EMCC = System.getProperty("cairn.emcc", "");
  private static final String ZONE = "America/New_York";

  private record Outcome(int status, String output) {}

  @TempDir Path temp;

  @BeforeEach
  void needsEmscripten() {
    assumeTrue(!EMCC.isEmpty(), "-Dcairn.emcc does not name an emcc");
  }

  private Outcome run(List<String> command) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(temp.toFile());
    builder.environment().put("TZ", ZONE);
    // Debian's emcc finds its JavaScript parser here.
    builder.environment().putIfAbsent("NODE_PATH", "/usr/share/nodejs");
    Process process = builder.redirectError(temp.resolve("errors").toFile()).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), output);
  }

  private void build(String source, String flags) throws IOException, InterruptedException {
    try (InputStream in = getClass().getResourceAsStream("/programs/" + source)) {
      Files.copy(in, temp.resolve(source));
    }
    boolean cpp = source.endsWith(".cpp");
    List<String> command = new ArrayList<>();
    command.add(cpp ? EMCC.replaceFirst("emcc$", "em++") : EMCC);
    command.addAll(Arrays.asList((source + (cpp ? " -std=c++17 " : " ") + flags).split(" ", -1)));
    assertThat(run(command).status()).as(Files.readString(temp.resolve("errors"))).isZero();
  }

  private void assertSameAsNode(Emscripten.Builder builder) throws Exception {
    // Old glue takes a node that has fetch for a browser.
    Files.writeString(temp.resolve("old.js"), "delete globalThis.fetch");
    Outcome expected = run(List.of("node", "--require", "./old.js", "app.js"));
    assertThat(expected.output()).isNotEmpty();

    ByteArrayOutputStream out = new ByteArrayOutputStream();
    builder.glue(temp.resolve("app.js")).stdout(out).timeZone(ZoneId.of(ZONE)).threads(8);
    Emscripten host = builder.directory(Files.createDirectory(temp.resolve("tmp")), "/tmp").build();
    try (Instance instance = host.instantiate(WasmModule.load(temp.resolve("app.wasm")))) {
      int status = host.start(instance);
      assertThat(new Outcome(status, out.toString(UTF_8))).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "files.c, -O1 -sWASM_BIGINT=1",
    "files.c, -O3 -sWASM_BIGINT=0",
    "time.c, -O0 -sWASM_BIGINT=0",
    "jump.c, -O1 -sWASM_BIGINT=1",
    "jump.c, -O3 -sWASM_BIGINT=0",
    "exceptions.cpp, -O3 -fexceptions",
    "loop.c, -O1 -sEXIT_RUNTIME",
    "threads.c, -O1 -pthread -sPTHREAD_POOL_SIZE=4 -sEXIT_RUNTIME"
  })
  void aProgramDoesWhatItDoesOnNode(String source, String flags) throws Exception {
    build(source, flags + " -o app.js");
    assertSameAsNode(Emscripten.builder());
  }

  @Test
  void aSideModuleIsLinked() throws Exception {
    build("side.c", "-O1 -sSIDE_MODULE -o side.wasm");
    build("main.c", "-O1 -sMAIN_MODULE=2 side.wasm -o app.js");
    assertSameAsNode(Emscripten.builder().sideModule(WasmModule.load(temp.resolve("side.wasm"))));
  }

  @Test
  void bindingsAreCalledFromASnapshot() throws Exception {
    build("bindings.cpp", "-O3 --bind -o app.js");
    Emscripten host = Emscripten.builder().glue(temp.resolve("app.js")).build();
    Instance first = host.instantiate(WasmModule.load(temp.resolve("app.wasm")));
    Embind app = host.embind(first.snapshot().instantiate());

    assertThat(app.call("move", Map.of("x", 1, "y", 0.5, "n", "é"), List.of(2, 0.25)))
        .isEqualTo(Map.of("x", 3, "y", 0.75, "n", "é!"));
    assertThat(app.call("next", "RED")).isEqualTo("GREEN");
    assertThat(app.call("shout", "caf")).isEqualTo("café");
    assertThat(app.call("neg", true)).isEqualTo(false);
    assertThat(app.call("big")).isEqualTo(4_000_000_000L);
    assertThat(app.call("bytes", "ab")).isEqualTo(new byte[] {'a', 'b'});
    assertThat(app.call("describe", Map.of("n", 1, "l", List.of(1, 2, 3))))
        .hasToString("{n=2, a=[x, true], none=null, len=3, u=true}");
    assertThat(app.call("survey", Map.of("l", List.of(1, 2.5), "c", "NONE")))
        .isEqualTo(List.of(-1, 65535, false, true, true, true, 2.5));
    assertThat(app.call("padded", "ab")).isEqualTo(new byte[] {0, 'a', 'b'});
    assertThat(app.constant("ANSWER")).isEqualTo(42);
    assertThat(app.constant("NAME")).isEqualTo("nm");
    assertThat(app.invoke(app.call("range", 5), "get", 3)).isEqualTo(3);
    assertThat(app.call("Counter.kind")).isEqualTo("counter");

    Object counter = app.call("Counter", 4);
    assertThat(app.invoke(counter, "add", 2)).isEqualTo(6);
    assertThat(app.invoke(counter, "twice")).isEqualTo(14);
    app.set(counter, "v", 9);
    assertThat(app.call("peek", counter)).isEqualTo(9);
    Object shared = app.call("shared", 8);
    assertThat(app.call("peek2", shared)).isEqualTo(8);
    app.delete(counter);
    app.delete(shared);
  }
}
