package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.wasm.text.Wat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmscriptenRunTest {
  @TempDir Path directory;

  private Path module(String name, String text) throws IOException {
    return Files.write(directory.resolve(name), Wat.assemble(text));
  }

  @Test
  void aMinifiedCommandIsReadWithTheGlueBesideIt() throws IOException {
    Path app =
        module(
            "app.wasm",
            """
            (import "a" "a" (func $print (param i32)))
            (memory (export "b") 1)
            (func (export "c"))
            (func (export "d") (param i32 i32) (result i32)
              (call $print (i32.load offset=4 (local.get 1))) (local.get 0))
            (func (export "e") (param i32) (result i32) (i32.const 64))
            """);
    assertThat(Cairn.run("run", app).err()).contains("minified", ".js");
    Files.writeString(
        directory.resolve("app.js"),
        "var wasmImports={a:_emscripten_out};_main=wasmExports.d;stackAlloc=wasmExports.e");
    Cairn run = Cairn.run("run", app, "--", "word");
    assertThat(run.out()).isEqualTo("word\n");
    assertThat(run.status()).isEqualTo(2);
    assertThat(Cairn.run("run", app, "--invoke", "stackAlloc", "--", "1").out()).isEqualTo("64\n");
  }

  @Test
  void sideModulesAreFoundBesideTheProgramOrLoaded() throws IOException {
    Path app =
        module(
            "app.wasm",
            """
            (@dylink.0 (needed "../elsewhere/side.so"))
            (import "env" "memory" (memory 4))
            (import "env" "__indirect_function_table" (table 1 funcref))
            (import "env" "__memory_base" (global i32))
            (import "env" "answer" (func $answer (result i32)))
            (func (export "main") (result i32) (call $answer))
            """);
    String side = "(@dylink.0) (func (export \"answer\") (result i32) (i32.const 42))";
    assertThat(Cairn.run("run", app).err()).contains("missing import env.answer");
    assertThat(Cairn.run("run", app, "--load", module("other.wasm", side)).status()).isEqualTo(42);
    module("side.so", side);
    assertThat(Cairn.run("run", app).status()).isEqualTo(42);
  }

  @Test
  void anAbortIsAFailureOfTheGuest() throws IOException {
    Path app =
        module(
            "app.wasm",
            "(import \"env\" \"_abort_js\" (func)) (func (export \"main\") (result i32) (call 0) (i32.const 0))");
    Cairn run = Cairn.run("run", app);
    assertThat(run.err()).contains("the guest called abort");
    assertThat(run.status()).isEqualTo(134);
  }

  /** They need packages from npm to run, but must not fall behind the API. */
  @Test
  void theLibraryExamplesAndTheirBenchmarkCompile() throws IOException {
    Path root = Path.of(System.getProperty("cairn.root"));
    List<String> words = new ArrayList<>(List.of("-proc:none", "-d", directory.toString()));
    words.addAll(List.of("-cp", System.getProperty("java.class.path")));
    words.add(root.resolve("bench/libraries/Rounds.java").toString());
    try (Stream<Path> sources = Files.list(root.resolve("examples/libraries/src/example"))) {
      sources.forEach(source -> words.add(source.toString()));
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, null, errors, words.toArray(String[]::new));
    assertThat(status).as("%s", errors).isZero();
  }
}
