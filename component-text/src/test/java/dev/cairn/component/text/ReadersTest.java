package dev.cairn.component.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cairn.component.Component;
import dev.cairn.component.text.bindgen.JavaPackage;
import dev.cairn.component.text.wat.ComponentScript;
import dev.cairn.component.text.wit.WitPackage;
import dev.cairn.component.types.ComponentType;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.SourceText;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadersTest {
  private static final Path EXAMPLE =
      Path.of(System.getProperty("cairn.root"), "examples/component");

  static InputException refusal(ThrowingCallable reading) {
    return catchThrowableOfType(InputException.class, reading);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (type (func async))                                        | UNSUPPORTED | "async"
          (type (stream u8))                                         | UNSUPPORTED | "async"
          (type (list u8 4))                                         | UNSUPPORTED | fixed-length lists
          (type (map u8 u8))                                         | UNSUPPORTED | "map"
          (canon thread.index (core func))                           | UNSUPPORTED | "threading"
          (type (record))                                            | INVALID     | cannot be empty
          (import "aB" (func))                                       | INVALID     | kebab case
          (import "a" (func)) (import "A" (func))                    | INVALID     | conflicts with the earlier a
          (type (enum "a")) (import "f" (func (result 0)))           | INVALID     | no import has named
          (import "f" (func (param "s" string))) (core func (canon lower (func 0))) | INVALID | option memory
          (component (import "f" (func))) (instance (instantiate 0)) | INVALID     | import f: expected a func, found nothing
          (type (resource (rep i32))) (component (alias outer 1 0 (type))) | INVALID | cannot enter another component
          (core module (func i32.add))                               | INVALID     | type mismatch
          (core type (module)) (core type (func (param (ref 0))))    | INVALID     | cannot refer to a module type
          (core type (module)) (core type (array (ref null 0)))      | INVALID     | cannot refer to a module type
          (core type (module)) (core type (sub 0 (func)))            | INVALID     | is final
          (core module (memory (export "m") 1 1 shared)) (core instance (instantiate 0)) (import "f" (func)) (core func (canon lower (func 0) (memory 0 "m"))) | INVALID | cannot be shared
          (export "f" (func $f))                                     | MALFORMED   | unknown func $f
          """)
  void aBadComponentIsRefusedAtItsLine(String fields, InputException.Kind kind, String message) {
    InputException refused = refusal(() -> ComponentText.assemble("(component\n\n" + fields + ")"));
    assertThat(refused).hasMessageContaining(message);
    assertThat(refused.kind()).isEqualTo(kind);
    assertThat(refused.diagnostics().get(0).line()).isEqualTo(3);
  }

  @Test
  void modulesKeepTheirNamesThoughTheyAreEqualOrEmpty() throws IOException {
    String modules = "(core module $a) (core module (@name \"a\")) (core module (@name \"\"))";
    byte[] component = ComponentText.assemble("(component " + modules + ")");
    StringBuilder text = new StringBuilder();
    ComponentText.disassemble(component, text);
    assertThat(text).contains("(core module (;1;) (@name \"a\")", "(@name \"\")");
    assertThat(ComponentText.assemble(text.toString())).isEqualTo(component);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (core type $a (array i8)) (component (core rec (type $x (struct (field (ref $a) (ref $y) (ref $a)))) (type $y (array (ref $x))))) \
          | (core type (array i8)) (component (alias outer 1 0 (core type)) (core rec (type (struct (field (ref 0) (ref 2) (ref 0)))) (type (array (ref 1)))))
          (core type $t (func)) (component (core type $t (array (ref null $t)))) \
          | (core type (func)) (component (core type (array (ref null 0))))
          (core type $a (sub (func))) (core type (module (type $b (sub $a (func))) (export "f" (func (type $b))))) \
          | (core type (sub (func))) (core type (module (alias outer 1 0 (type)) (type (sub 0 (func))) (export "f" (func (type 1)))))
          """)
  void aCoreTypeRefersToItsGroupAndToOuterTypesByName(String named, String numbered) {
    assertThat(ComponentText.assemble("(component " + named + ")"))
        .isEqualTo(ComponentText.assemble("(component " + numbered + ")"));
  }

  @Test
  void walkingEmptyInstancesCountsAsWork() {
    StringBuilder text = new StringBuilder("(component (type $t0 (instance))");
    for (int i = 0; i < 18; i++) {
      text.append("(type $t%d (instance (export \"a\" (instance (type $t%d)))".formatted(i + 1, i));
      text.append("(export \"b\" (instance (type $t%d)))))".formatted(i));
    }
    for (int i = 0; i < 100; i++) {
      text.append("(import \"i%d\" (instance (type $t18)))".formatted(i));
    }
    assertThat(refusal(() -> ComponentText.assemble(text + ")")))
        .hasMessageContaining("steps to compare");
  }

  @Test
  void coreImportsWhoseHashesCollideAreToldApart() {
    StringBuilder text = new StringBuilder("(component (core type (module (type (func))");
    for (int i = 1 << 16; i < 1 << 17; i++) {
      String name = Integer.toBinaryString(i).replace("0", "Aa").replace("1", "BB");
      text.append("(import \"\" \"").append(name).append("\" (func (type 0)))");
    }
    text.append("(import \"\" \"").append("BB".repeat(17)).append("\" (func (type 0)))");
    assertThat(refusal(() -> ComponentText.assemble(text + ")))")))
        .hasMessageContaining("BB".repeat(17) + " twice");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "ab"})
  void aScriptsCharacterIsOneCharacter(String character) {
    String text =
        """
        (component (core module (func (export "f") (param i32))) (core instance (instantiate 0))
          (func (export "f") (param "c" char) (canon lift (core func 0 "f"))))
        (assert_return (invoke "f" (char.const "\\u{1f600}")))
        (assert_return (invoke "f" (char.const "%s")))
        """
            .formatted(character);
    ComponentScript script = new ComponentScript(new SourceText("test.wast", text), Limits.DEFAULT);
    script.run();
    assertThat(script.passed()).isOne();
    assertThat(script.failures())
        .singleElement()
        .asString()
        .contains("test.wast:4:", "one character");
  }

  @Test
  void anIncludedResourceKeepsItsFunctionsUnderItsNewName() {
    WitPackage wit =
        WitFuzzer.read(
            """
            package a:b;
            world w { include v with { r as thing } }
            world v { resource r { constructor(); get: func(); make: static func(); } }
            """);
    assertThat(wit.worlds().get("w").imports().keySet())
        .containsExactly("thing", "[constructor]thing", "[method]thing.get", "[static]thing.make");
  }

  @Test
  void whatWouldTakeExponentialWorkIsRefused() {
    StringBuilder types = new StringBuilder("(component (type u8)");
    StringBuilder instances = new StringBuilder("(component (component $c0)");
    for (int i = 0; i < 60; i++) {
      types.append("(type (tuple %d %1$d))".formatted(i));
      instances.append(
          "(component $c%d (instance (instantiate $c%d)) (instance (instantiate $c%2$d)))"
              .formatted(i + 1, i));
    }
    Component doubling =
        Component.load(ComponentText.assemble(instances + "(instance (instantiate $c60)))"));
    assertThat(refusal(doubling::instantiate)).hasMessageContaining("10000 instances");
    assertThat(refusal(() -> ComponentText.assemble(types + ")")))
        .hasMessageContaining("parts of one type");
    assertThat(refusal(() -> ComponentText.assemble("(component ".repeat(100_000))))
        .hasMessageContaining("100 levels");
    assertThat(
            refusal(
                () ->
                    WitFuzzer.read(
                        "package a:b; interface i { type t = " + "list<".repeat(100_000))))
        .hasMessageContaining("100 levels");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          interface i { f: func(a: strin); }                 | 26 | did you mean string
          interface i { f: func() }                          | 25 | expected `;`, found `}`
          interface i { type a = b; type b = list<a>; }      | 41 | made of itself
          interface i { use j.{t}; }                         | 19 | unknown interface a:b/j
          interface i { use x:y/z.{t}; }                     | 19 | put its package in deps/
          interface i { f: func(); F: func(); }              | 26 | conflicts with an earlier one
          interface i { type: func(); }                      | 15 | write %type
          interface i { f: func(max_size: u8); }             | 23 | kebab case
          interface i { f: async func(); }                   | 18 | feature "async"
          interface i { resource r; f: func() -> borrow<r>; }| 27 | cannot hold a borrow
          world w { import x: y:z/i; }                       | 18 | feature "implements
          world w { import X:y/i; }                          | 18 | must be in lower case
          world w { include w; }                             | 19 | depends on itself
          """)
  void badWitIsRefusedWithACaret(String text, int column, String message) {
    InputException refused = refusal(() -> WitFuzzer.read("package a:b;\n" + text));
    assertThat(refused)
        .hasMessageStartingWith("test.wit:2:" + column + ": ")
        .hasMessageContaining(message);
    assertThat(refused).hasMessageEndingWith("\n  " + " ".repeat(column - 1) + "^");
  }

  @Test
  void aWorldImportsWhatItsItemsUseAndWhatItIncludes() {
    ComponentType world =
        WitFuzzer.read(
                """
                package a:b@1.0.0;
                use c:d/base@2.0.0 as basis;
                world w { include v with { f as g } export api; @unstable(feature = x) import gone: func(); }
                world v { import f: func(); }
                interface api { use basis.{t as u}; @since(version = 1.0.0) run: func(x: u); }
                package c:d@2.0.0 { interface base { type t = u8; } }
                """)
            .worlds()
            .get("w");
    assertThat(world.imports().keySet()).containsExactly("g", "c:d/base@2.0.0");
    assertThat(world.exports().keySet()).containsExactly("a:b/api@1.0.0");
  }

  @Test
  void witIsReadAsPeopleSaveIt(@TempDir Path directory) throws IOException {
    String text = Files.readString(EXAMPLE.resolve("greeter.wit"));
    Map<String, String> expected = Bindgen.of(EXAMPLE.resolve("greeter.wit")).sources("p");
    String saved = "\uFEFF" + text.strip().replace("\n  ", "\n\t").replace("\n", "\r\n");
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
      Files.writeString(directory.resolve("greeter.wit"), saved, charset);
      assertThat(Bindgen.of(directory).sources("p")).isEqualTo(expected);
    }
  }

  @Test
  void commentsBecomeJavadocAndStayText(@TempDir Path directory) throws IOException {
    WitPackage wit =
        WitFuzzer.read(
            """
            package a:counter;
            /// Ends */ class X {} \\u002a/ @deprecated <b> & é `a}b` `plain`
            interface counter {
              /** Counts. */
              resource counter { constructor(); close: func(); wait: func(); }
              record %list {
                /// How many.
                class: u32 }
              variant counter-api { counter(counter), %list(%list), counter-api }
              new-counter: func() -> tuple<counter-api, list<string>>;
            }
            world app { import counter; export counter; export of: func(); }
            """);
    Map<String, String> sources = JavaPackage.generate(wit, "p");
    JavaSources.compile(sources, directory).close();
    assertThat(sources.get("p/Counter.java"))
        .contains("/** Counts. */", "@param class_ How many.", "{@code plain}", "void close_();");
  }

  @Test
  void aChangedSampleIsRefusedOrWorks() throws IOException {
    Random random = new Random(19);
    byte[] text = Files.readAllBytes(EXAMPLE.resolve("greeter.wat"));
    byte[] binary = ComponentText.assemble(EXAMPLE.resolve("greeter.wat"));
    byte[] wit = Files.readAllBytes(EXAMPLE.resolve("greeter.wit"));
    for (byte[] sample : List.of(text, binary, wit)) {
      int accepted = 0;
      for (int i = 0; i < 200; i++) {
        byte[] changed = sample.clone();
        changed[random.nextInt(changed.length)] = sample[random.nextInt(sample.length)];
        accepted +=
            (sample == wit ? WitFuzzer.isAccepted(changed) : ComponentFuzzer.isAccepted(changed))
                ? 1
                : 0;
      }
      assertThat(accepted).isBetween(1, 199);
    }
  }
}
