package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.WasmModule;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AotTest {
  private static final String USE_FEATURES =
      """
      for (Limits limits : new Limits[] {Limits.DEFAULT, Limits.DEFAULT.withFuel(100_000).withStackDepth(50)}) {
        Imports imports = Imports.builder().function("env", "twice", (Caller c, int x) -> 2 * x).build();
        sample.Features f = sample.Features.of(sample.Features.module().instantiate(imports, limits));
        System.out.println(f.numbers(7, 2.5f) + " " + f.bytes(5) + " " + f.calls(4) + " " + f.objects(6) + " "
            + f.exceptions(8) + " " + f.vectors(new V128(1, 2)).high() + " " + f.pair("a", 3L).result0());
        try {
          f.calls(-1);
        } catch (Trap trap) {
          System.out.println(trap.guestStack().get(0).split(" ")[0]);
        }
        if (limits.fuel().isPresent()) {
          try {
            f.spin();
          } catch (FuelExhaustedException e) {
            System.out.println(e.getMessage());
          }
        }
      }
      """;

  private static final String RESULTS = "20.0 1290 18 19 9 4 3";
  private static final List<String> EXPECTED =
      List.of(RESULTS, "calls", RESULTS, "calls", "out of fuel");

  @TempDir Path directory;

  private Path stored(String name) throws IOException {
    try (InputStream in = AotTest.class.getResourceAsStream("/stored/" + name)) {
      return Files.write(directory.resolve(name), in.readAllBytes());
    }
  }

  private Path compile(Path source, String className) {
    Path jar = directory.resolve(className + ".jar");
    assertThat(Cairn.run("aot", source, "--class", className, "-o", jar).err()).isEmpty();
    return jar;
  }

  /** Runs statements with a jar, and with neither the compiler nor ASM. */
  private JavaProcess runWith(Path jar, String statements, String... options) throws Exception {
    String classPath =
        String.join(
            File.pathSeparator,
            directory.toString(),
            jar.toString(),
            JavaProcess.classPath(Limits.class, WasmModule.class));
    Path source =
        Files.writeString(
            directory.resolve("User.java"),
            "import dev.cairn.core.*; import dev.cairn.wasm.*; class User { public static void main(String[] args) throws Exception {"
                + statements
                + "}}");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
        .isZero();
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-cp", classPath, "User"));
    return JavaProcess.run(directory, arguments.toArray(String[]::new));
  }

  @Test
  void aLibraryRunsWithNoCompilerAndNoGeneratedClass() throws Exception {
    Path jar = compile(stored("features.wat"), "sample.Features");
    JavaProcess run = runWith(jar, USE_FEATURES, "-Xlog:class+load:file=classes.log");
    assertThat(run.output().lines()).containsExactlyElementsOf(EXPECTED);
    assertThat(Files.readAllLines(directory.resolve("classes.log")))
        .filteredOn(line -> line.matches(".*] (sample|wasm)\\..*"))
        .isNotEmpty()
        .allMatch(line -> line.endsWith("sample.Features.jar"));
  }

  @Test
  void aJarOfFormatVersion1Runs() throws Exception {
    assertThat(runWith(stored("features-1.jar"), USE_FEATURES).output().lines())
        .containsExactlyElementsOf(EXPECTED);
  }

  @Test
  void theSameInputGivesTheSameJar() throws IOException {
    Path source = stored("features.wat");
    byte[] first = Files.readAllBytes(compile(source, "sample.Features"));
    assertThat(compile(source, "sample.Features")).hasBinaryContent(first);
  }

  @Test
  void anyExportNameStaysText() throws Exception {
    List<String> names =
        List.of(
            "",
            "class",
            "toString",
            "of",
            "a-b",
            "a_b",
            "aB",
            "ab",
            "1",
            "*/ \\\" \\\\u000a \\0a",
            "\\u{1F600}",
            "%s",
            "function$",
            "instance");
    StringBuilder text = new StringBuilder("(module");
    for (int i = 0; i < names.size(); i++) {
      text.append(
          "(func (export \""
              + names.get(i)
              + "\") (result i32 i32) (i32.const "
              + i
              + ") (i32.const 0))");
    }
    Path jar = compile(Files.writeString(directory.resolve("names.wat"), text + ")"), "odd.Names");
    String statements =
        """
        odd.Names names = odd.Names.of(odd.Names.module().instantiate());
        java.util.Set<String> results = new java.util.HashSet<>();
        for (java.lang.reflect.Method method : odd.Names.class.getMethods()) {
          if (method.isAnnotationPresent(WasmName.class)) {
            results.add(method.invoke(names).toString().replaceAll(".*result0", ""));
          }
        }
        System.out.print(results.size());
        """;
    assertThat(runWith(jar, statements).output()).isEqualTo(Integer.toString(names.size()));
  }

  @Test
  void aCommandRunsFromItsJarAlone() throws Exception {
    Path jar =
        compile(Path.of(System.getProperty("cairn.root"), "examples", "sha256sum.wat"), "app.Sum");
    Files.writeString(directory.resolve("abc.txt"), "abc");
    JavaProcess granted =
        JavaProcess.run(directory, "-Dcairn.dir-ro=.", "-jar", jar.toString(), "abc.txt");
    assertThat(granted.output()).startsWith("ba7816bf8f01cfea414140de5dae2223");
    assertThat(granted.status()).isZero();
    assertThat(JavaProcess.run(directory, "-jar", jar.toString(), "abc.txt").status()).isEqualTo(1);
  }

  @Test
  void aTrapInACommandShowsTheGuestsStack() throws Exception {
    Path source =
        Files.writeString(
            directory.resolve("t.wat"),
            "(module (func $boom unreachable) (func (export \"_start\") (call $boom)))");
    JavaProcess run = JavaProcess.run(directory, "-jar", compile(source, "app.T").toString());
    assertThat(run.output()).contains("unreachable", "at boom").doesNotContain("dev.cairn");
    assertThat(run.status()).isEqualTo(134);
  }

  @Test
  void aLaterFormatVersionIsRefusedByNumber() throws IOException {
    Files.writeString(
        Files.createDirectories(directory.resolve("META-INF/cairn")).resolve("a.B"), "CAIRNAOT\7");
    try (URLClassLoader loader = new URLClassLoader(new URL[] {directory.toUri().toURL()})) {
      assertThatThrownBy(() -> WasmModule.loadCompiled(loader, "a.B"))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("format version 7");
    }
  }

  @Test
  void aBadClassNameIsWrongUsageAndWritesNothing() throws IOException {
    Path jar = directory.resolve("out.jar");
    assertThat(Cairn.run("aot", stored("features.wat"), "--class", "../Evil", "-o", jar).status())
        .isEqualTo(2);
    assertThat(jar).doesNotExist();
  }
}
