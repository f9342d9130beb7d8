package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentImports;
import dev.cairn.component.ComponentInstance;
import dev.cairn.component.text.ComponentText;
import dev.cairn.component.value.Result;
import dev.cairn.core.Limits;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComponentCommandsTest {
  private static final Path EXAMPLE =
      Path.of(System.getProperty("cairn.root"), "examples/component");

  /** Prints its first argument, and fails if it has a second. */
  private static final String COMMAND =
      """
      (component
        (import "wasi:cli/environment@0.2.0" (instance $env (export "get-arguments" (func (result (list string))))))
        (import "wasi:io/streams@0.2.6" (instance $io
          (export "output-stream" (type $out (sub resource)))
          (type $e (variant (case "last-operation-failed" u32) (case "closed")))
          (export "stream-error" (type $error (eq $e)))
          (export "[method]output-stream.blocking-write-and-flush"
            (func (param "self" (borrow $out)) (param "contents" (list u8)) (result (result (error $error)))))))
        (alias export $io "output-stream" (type $out))
        (import "wasi:cli/stdout@0.2.99" (instance $stdout (export "get-stdout" (func (result (own $out))))))
        (core module $heap (memory (export "m") 1) (global $next (mut i32) (i32.const 0))
          (func (export "r") (param i32 i32 i32 i32) (result i32)
            (global.set $next (i32.add (global.get $next) (i32.const 1024))) (global.get $next)))
        (core instance $heap (instantiate $heap))
        (core func $args (canon lower (func $env "get-arguments") (memory $heap "m") (realloc (core func $heap "r"))))
        (core func $get (canon lower (func $stdout "get-stdout")))
        (core func $write (canon lower (func $io "[method]output-stream.blocking-write-and-flush") (memory $heap "m")))
        (core module $main
          (import "" "m" (memory 1)) (import "" "args" (func $args (param i32)))
          (import "" "get" (func $get (result i32))) (import "" "write" (func $write (param i32 i32 i32 i32)))
          (func (export "run") (result i32)
            (call $args (i32.const 0))
            (call $write (call $get)
              (i32.load offset=8 (i32.load (i32.const 0))) (i32.load offset=12 (i32.load (i32.const 0))) (i32.const 8))
            (i32.gt_u (i32.load (i32.const 4)) (i32.const 2))))
        (core instance $main (instantiate $main (with "" (instance (export "m" (memory $heap "m"))
          (export "args" (func $args)) (export "get" (func $get)) (export "write" (func $write))))))
        (func $run (result (result)) (canon lift (core func $main "run")))
        (instance (export "wasi:cli/run@0.2.3") (export "run" (func $run))))
      """;

  private static final String LIBRARY =
      """
      (component
        (type $box (resource (rep i32)))
        (core func $new (canon resource.new $box))
        (core module $m (func (export "same") (param i32) (result i32) (local.get 0)) (func $spin (export "spin") (loop (br 0))))
        (core instance $i (instantiate $m))
        (export $b "box" (type $box))
        (func (export "[constructor]box") (param "n" u32) (result (own $b)) (canon lift (core func $new)))
        (func (export "[method]box.number") (param "self" (borrow $b)) (result u32) (canon lift (core func $i "same")))
        (func $letter (param "n" u32) (result char) (canon lift (core func $i "same")))
        (instance (export "my:lib/text@1.0.0") (export "letter" (func $letter)))
        (func (export "spin") (canon lift (core func $i "spin"))))
      """;

  @TempDir Path directory;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  @Test
  void aCommandRunsWithAnyVersionOfWasi() throws IOException {
    Path command = write("echo.wat", COMMAND);
    assertThat(Cairn.run("run", command, "--no-cache", "--", "später"))
        .isEqualTo(new Cairn(0, "später", ""));
    assertThat(Cairn.run("run", command, "--no-cache", "--", "a", "b").status()).isEqualTo(1);
    Cairn later =
        Cairn.run("run", write("later.wat", COMMAND.replace("0.2.99", "0.3.0")), "--no-cache");
    assertThat(later.status()).isEqualTo(65);
    assertThat(later.err()).contains("missing import wasi:cli/stdout@0.3.0#get-stdout");
    Cairn mistyped =
        Cairn.run(
            "run", write("odd.wat", COMMAND.replace("(list string)", "(list u64)")), "--no-cache");
    assertThat(mistyped.status()).isEqualTo(134);
    assertThat(mistyped.err()).contains("another type than WASI");
  }

  @Test
  void callsAreMadeInWave() throws IOException {
    Path library = write("library.wat", LIBRARY);
    assertThat(Cairn.run("run", library, "--no-cache", "--invoke", "text#letter(27)").out())
        .isEqualTo("'\\u{1b}'\n");
    assertThat(Cairn.run("run", library, "--no-cache", "--invoke", "letter(55296)").status())
        .isEqualTo(134);
    assertThat(Cairn.run("run", library, "--no-cache", "--invoke", "letter(x)").status())
        .isEqualTo(2);
    assertThat(
            Cairn.run("run", library, "--no-cache", "--invoke", "spin()", "--fuel", "1000")
                .status())
        .isEqualTo(124);
    String calls =
        "\uFEFF# a session\r\n$b = [constructor]box(65)\r\n\r\n$n = [method]box.number($b)\nletter($n)\ndrop $b\n  letter($b)";
    Cairn session = Cairn.runWithInput(calls, "run", library, "--no-cache", "--calls", "-");
    assertThat(session.out()).isEqualTo("<box>\n65\n'A'\n()\n");
    assertThat(session.err()).startsWith("standard input:7:10: $b has no value");
  }

  @Test
  void theToolsTakeComponents() throws IOException {
    Path binary = directory.resolve("library.wasm");
    assertThat(Cairn.run("asm", write("library.wat", LIBRARY), "-o", binary).status()).isZero();
    String text = Cairn.run("dis", binary).out();
    assertThat(Cairn.run("dis", write("again.wat", text)).out())
        .contains("(canon resource.new 0)")
        .isEqualTo(text);
    assertThat(Cairn.run("dis", binary, "--syntax", "wit").out())
        .contains("export my:lib/text@1.0.0;", "letter: func(n: u32) -> char;");
    assertThat(Cairn.run("inspect", binary, "--json").out()).contains("my:lib/text@1.0.0#letter");
    assertThat(Cairn.run("check", binary, EXAMPLE.resolve("greeter.wit")))
        .isEqualTo(new Cairn(0, "", ""));
    assertThat(Cairn.run("serve", binary).err()).contains("wasi:http/incoming-handler");
    String assertions = "(assert_return (invoke \"letter\" (u32.const 65)) (char.const \"%s\"))";
    Path script = write("t.wast", LIBRARY + assertions.formatted("A") + assertions.formatted("B"));
    assertThat(Cairn.run("wast", script).out()).isEqualTo("1 passed, 1 failed\n");
  }

  @Test
  void aCommandsJarRunsAlone() throws Exception {
    Path jar = directory.resolve("echo.jar");
    assertThat(Cairn.run("aot", write("echo.wat", COMMAND), "-o", jar).status()).isZero();
    assertThat(java("-jar", jar.toString(), "compiled")).isEqualTo("compiled");
  }

  @Test
  void aHandlersJarServesAlone() throws Exception {
    Path handler =
        EXAMPLE.resolve(
            "../../component-wasi/src/test/resources/dev/cairn/component/wasi/handler.wat");
    Path jar = directory.resolve("handler.jar");
    assertThat(Cairn.run("aot", handler, "-o", jar).status()).isZero();
    Process server = launcher("-Dcairn.listen=127.0.0.1:0", "-jar", jar.toString()).start();
    try {
      String line =
          server
              .errorReader()
              .lines()
              .filter(each -> !each.startsWith("Picked up"))
              .findFirst()
              .orElseThrow();
      assertThat(line).startsWith("listening on http://127.0.0.1:");
      URI uri = URI.create(line.substring("listening on ".length()) + "/count");
      for (int i = 0; i < 2; i++) {
        try (InputStream in = uri.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
          assertThat(in).hasContent("global 1 memory 1");
        }
      }
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  @Test
  void aLibrarysJarHasItsBindingsAndSoHasTheStoredOne() throws Exception {
    Path fresh = directory.resolve("greeter.jar");
    assertThat(
            Cairn.run(
                    "aot", EXAMPLE.resolve("greeter.wat"), "--class", "stored.Greeter", "-o", fresh)
                .status())
        .isZero();
    Path stored = EXAMPLE.resolve("../../cli/src/test/resources/stored/component-1/greeter.jar");
    ComponentImports imports =
        ComponentImports.builder().function("example:greeter/log", "write", line -> null).build();
    for (Path jar : List.of(fresh, stored)) {
      try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()});
          ComponentInstance instance =
              Component.loadCompiled(loader, "stored.Greeter")
                  .instantiate(imports, Limits.DEFAULT.withFuel(1_000_000))) {
        Class<?> world = loader.loadClass("stored.Greeter");
        Object exports = world.getMethod("of", ComponentInstance.class).invoke(null, instance);
        Object greetings = world.getMethod("greetings").invoke(exports);
        assertThat(
                loader
                    .loadClass("stored.Greetings")
                    .getMethod("greet", String.class)
                    .invoke(greetings, "Ada"))
            .isEqualTo(Result.ok("Hello, Ada"));
      }
    }
  }

  @Test
  void precompiledCodeGoesToTheCacheAndALaterLoadUsesIt() throws IOException {
    byte[] binary = ComponentText.assemble(LIBRARY);
    Component.Loader loader = Component.loader().cache(directory.resolve("cache"));
    Component first = loader.load(binary);
    assertThat(letter(first)).isEqualTo("'A'");
    first.saveCache();
    String called = cached();
    first.precompile(Limits.DEFAULT);
    first.saveCache();
    String precompiled = cached();
    assertThat(precompiled).isNotEqualTo(called);
    // A load that generated its code anew would save less than that.
    Component second = loader.load(binary);
    assertThat(letter(second)).isEqualTo("'A'");
    second.saveCache();
    assertThat(cached()).isEqualTo(precompiled);
  }

  private static String letter(Component library) {
    try (ComponentInstance instance = library.instantiate()) {
      return instance.function("letter").callWave("(65)");
    }
  }

  /** The sizes of the cache's files. */
  private String cached() throws IOException {
    try (Stream<Path> files = Files.walk(directory.resolve("cache"))) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> file.toFile().length())
          .sorted()
          .toList()
          .toString();
    }
  }

  @Test
  void aProfileNamesTheCoreFunctions() throws IOException {
    Path profile = directory.resolve("stacks.txt");
    Cairn.run(
        "run",
        write("library.wat", LIBRARY),
        "--no-cache",
        "--invoke",
        "spin()",
        "--fuel",
        "500000000",
        "--profile",
        profile);
    assertThat(profile).content().containsPattern("(?m)^spin [0-9]+$");
  }

  @Test
  void theDocsLeadFromWitToACall() throws Exception {
    String docs = Files.readString(EXAMPLE.resolve("../../docs/components.md"));
    String program = Files.readString(EXAMPLE.resolve("Hello.java"));
    assertThat(docs).contains(Files.readString(EXAMPLE.resolve("greeter.wit")));
    assertThat(program)
        .containsIgnoringWhitespaces(docs.split("```java\n", -1)[1].split("```", -1)[0]);
    Path binary = directory.resolve("greeter.wasm");
    Cairn.run("asm", EXAMPLE.resolve("greeter.wat"), "-o", binary);
    Cairn.run(
        "bindgen", EXAMPLE.resolve("greeter.wit"), "--package", "example.greeter", "-o", directory);
    String classPath = System.getProperty("java.class.path") + File.pathSeparator + directory;
    String[] javac = {
      "-proc:none",
      "-cp",
      classPath,
      "-d",
      directory.toString(),
      EXAMPLE.resolve("Hello.java").toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac)).isZero();

    assertThat(java("-cp", classPath, "Hello", binary.toString()).lines())
        .containsExactly("log: Ada", "Hello, Ada", "EMPTY");
  }

  private static ProcessBuilder launcher(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  private static String java(String... arguments) throws Exception {
    Process process = launcher(arguments).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    return out;
  }
}
