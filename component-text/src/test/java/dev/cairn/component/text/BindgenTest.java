package dev.cairn.component.text;

import static dev.cairn.component.text.ReadersTest.refusal;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.component.Component;
import dev.cairn.component.text.bindgen.JavaPackage;
import dev.cairn.core.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Names that clash in Java, and WIT that is small but stands for much Java. */
class BindgenTest {
  private static Map<String, String> sources(String items) {
    return JavaPackage.generate(WitFuzzer.read("package a:b; interface i { " + items + " }"), "p");
  }

  private static String repeated(int count, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(joining(" "));
  }

  @Test
  void aTupleHidesNoClassThatItsFileUses(@TempDir Path directory) throws IOException {
    Map<String, String> sources =
        sources(
            """
            type %result = result<tuple<u8, u8>, string>;
            type %string = option<tuple<u64>>;
            f: func(a: %result, b: %string);
            """);
    JavaSources.compile(sources, directory).close();
    assertThat(sources.get("p/I.java"))
        .contains("void f(Result<ResultTuple, String> a, Optional<StringTuple> b);");
  }

  @Test
  void namesThatAreEqualInJavaAreToldApart(@TempDir Path directory) throws IOException {
    Map<String, String> sources =
        sources("a12: func(); a1-2: func(); a-1-2: func(); enum ab { x } enum a-b { x }");
    JavaSources.compile(sources, directory).close();
    assertThat(sources.get("p/I.java"))
        .contains("void a12();", "void a12_();", "void a12__();", "enum Ab {", "enum ABValue {");
  }

  @Test
  void aComponentMayImportLessOfAnInterfaceThanItExports(@TempDir Path directory)
      throws IOException {
    Component component =
        Component.load(
            ComponentText.assemble(
                """
                (component
                  (import "a:b/i" (instance $i (export "get" (func))))
                  (instance (export "a:b/i") (export "get" (func $i "get")) (export "put" (func $i "get"))))
                """));
    Map<String, String> sources = Bindgen.of(component, "w").sources("p");
    JavaSources.compile(sources, directory).close();
    assertThat(sources.get("p/I.java")).contains("void get();", "void put();");
    StringBuilder wit = new StringBuilder();
    ComponentText.printWorld(component, wit);
    assertThat(wit).contains("get: func();", "put: func();");
  }

  @Test
  void anImportedAndAnExportedTypeOfOneNameStayApart(@TempDir Path directory) throws IOException {
    Component component =
        Component.load(
            ComponentText.assemble(
                """
                (component
                  (type $a (enum "a")) (import "t" (type (eq $a)))
                  (type $b (enum "b")) (export $t "t" (type $b))
                  (core module (func (export "f") (param i32))) (core instance (instantiate 0))
                  (func (export "f") (param "x" $t) (canon lift (core func 0 "f"))))
                """));
    Map<String, String> sources = Bindgen.of(component, "w").sources("p");
    JavaSources.compile(sources, directory).close();
    assertThat(sources.get("p/W.java")).contains("void f(TValue x);", "enum TValue {\n    B\n");
  }

  @Test
  void manyClassesOfOneNameAreNumbered() {
    int count = 1 << 16;
    IntFunction<String> label =
        i -> "a" + Integer.toBinaryString(count + i).replace("1", "-a").replace('0', 'a');
    assertThat(sources(repeated(count, i -> "enum " + label.apply(i) + " { x }")).get("p/I.java"))
        .contains("Value" + (count - 1) + " {");
  }

  @Test
  void aLargeTypeThatIsUsedOftenIsRefused() {
    String types =
        "type t0 = string; "
            + repeated(17, i -> "type t%d = result<t%d, t%2$d>;".formatted(i + 1, i));
    InputException refused =
        refusal(() -> sources(types + repeated(10_000, i -> "g" + i + ": func(x: t17);")));
    assertThat(refused).hasMessageContaining("characters of Java");
    assertThat(refused.kind()).isEqualTo(InputException.Kind.TOO_LARGE);
  }

  @Test
  void theLargestEnumCompiles(@TempDir Path directory) throws IOException {
    String cases = repeated(3000, i -> "c" + i + ",");
    JavaSources.compile(sources("enum e { " + cases + " }"), directory).close();
    assertThat(refusal(() -> sources("enum e { " + cases + " last }")))
        .hasMessageContaining("e has more than 3000 cases");
  }
}
