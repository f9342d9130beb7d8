package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.wasm.text.Wat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
  @TempDir Path directory;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  /**
   * In each, {@code outer} calls {@code inner}, which has a loop; only {@code other} has a string.
   */
  private Path sample(String extension) throws IOException {
    String script =
        """
        function inner(n) { while (n > 0) { n = n - 1; } return n; }
        %s function outer() { return inner(3); }
        function other() { return "two\\nlines"; }
        """;
    return write(
        "sample." + extension,
        switch (extension) {
          case "wat" ->
              """
              (module (memory 1) (data (i32.const 64) "\\01\\02two\\nlines\\00\\ffab")
                (func $inner (param i32) (loop (br_if 0 (local.get 0))))
                (func $outer (call $inner (i32.const 3)))
                (func $other (result i32) (i32.const 66)))
              """;
          case "abcasm" ->
              """
              script %init
                class game::Board %Board
              end
              class %Board game::Board extends Object
                constructor %make
                initializer %static
                method inner %inner
                method outer %outer
                method other %other
              end
              function %init ()
                returnvoid
              end
              function %make ()
                returnvoid
              end
              function %static ()
                returnvoid
              end
              function %inner (*)
              again:
                label
                getlocal1
                iftrue again
                returnvoid
              end
              function %outer ()
                getlocal0
                pushbyte 3
                callproperty inner, 1
                returnvalue
              end
              function %other ()
                pushstring "two\\nlines"
                returnvalue
              end
              """;
          default -> script.formatted(extension.equals("wmls") ? "extern" : "");
        });
  }

  private static String out(Object... words) {
    Cairn run = Cairn.run(words);
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  private static List<String> edges(String dot) {
    return dot.lines().filter(line -> line.contains(" -> ")).map(String::strip).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"wat", "abcasm", "wmls", "js"})
  void everyFormatCanBeStudied(String extension) throws IOException {
    Path file = sample(extension);
    String one = out("dis", file, "--only", "inner");
    assertThat(one).contains("inner").doesNotContain("outer", "other");
    assertThat(out("dis", file)).contains(one);

    String dot = out("dis", file, "--only", "inner", "--syntax", "dot");
    assertThat(dot).startsWith("digraph \"").endsWith("}\n");
    assertThat(edges(dot))
        .as("a loop")
        .map(edge -> edge.split("\\D+"))
        .anyMatch(ends -> Integer.parseInt(ends[2]) <= Integer.parseInt(ends[1]));

    assertThat(out("inspect", file, "--strings")).isEqualTo("two\\nlines\n");
    assertThat(out("inspect", file, "--strings", "--json"))
        .contains("\"text\": \"two\\u000alines\"");
    assertThat(out("inspect", file, "--uses", "inner").lines())
        .singleElement()
        .asString()
        .endsWith("outer");
    assertThat(out("inspect", file, "--uses", "two\nlines").lines())
        .singleElement()
        .asString()
        .endsWith("other");
    assertThat(out("inspect", file, "--uses", "nothing")).isEmpty();

    Path page = directory.resolve("sizes.html");
    assertThat(out("inspect", file, "-o", page)).isEmpty();
    assertThat(page).content().contains("\"inner\"", "\"code\"").doesNotContain("http:", "https:");

    Cairn missing = Cairn.run("dis", file, "--only", "nothing");
    assertThat(missing.status()).isEqualTo(2);
    assertThat(missing.err()).contains("defines no function or class nothing");
    assertThat(Cairn.run("dis", file, "--syntax", "dot").err()).contains("name it with --only");
  }

  @Test
  void aClassComesWithItsMethodsAlsoFromAMovie() throws IOException {
    Path movie = directory.resolve("board.swf");
    out("asm", sample("abcasm"), "-o", movie);
    assertThat(out("dis", movie, "--only", "game.Board"))
        .contains("class %Board", "pushbyte 3")
        .doesNotContain("script0");
    assertThat(out("dis", movie, "--only", "Board/outer"))
        .contains("pushbyte 3")
        .doesNotContain("class");
    assertThat(Cairn.run("dis", movie, "--only", "Board", "--syntax", "dot").err())
        .contains("has no code of its own");
    out("inspect", movie, "-o", directory.resolve("movie.html"));
    assertThat(directory.resolve("movie.html"))
        .content()
        .contains("\"ActionScript\"", "\"game\"", "\"Board\"");
  }

  @Test
  void structuredControlBecomesEdges() throws IOException {
    Path file =
        write(
            "flow.wat",
            """
            (module (func (export "f") (param i32)
              local.get 0
              if nop else return end
              block
                local.get 0
                br_table 0 1 0
              end
              block try_table (catch_all 0) local.get 0 if unreachable end end end))
            """);
    assertThat(edges(out("dis", file, "--only", "f", "--syntax", "dot")))
        .containsExactly(
            "b0 -> b3 [label=\"false\"];",
            "b0 -> b2;",
            "b2 -> b5;",
            "b5 -> b9 [label=\"0, default\"];",
            "b5 -> b18 [label=\"1\"];",
            "b9 -> b17 [label=\"catch\", style=dashed];",
            "b9 -> b12;",
            "b12 -> b15 [label=\"false\"];",
            "b12 -> b14;",
            "b15 -> b17;",
            "b17 -> b18;");
  }

  @Test
  void aFunctionIsFoundByAnyOfItsNames() throws IOException {
    Path file =
        write(
            "names.wat",
            """
            (module (import "env" "log" (func))
              (func $_ZN3geo4areaEi (export "a") (call 0)) (func $_ZN3geo4areaEd) (func $"q\\"\\\\N&amp;\\1b"))
            """);
    String first = out("dis", file, "--only", "1");
    for (String name : List.of("a", "geo::area(int)", "area(int)", "_ZN3geo4areaEi", "#0")) {
      assertThat(out("dis", file, "--only", name)).isEqualTo(first);
    }
    assertThat(out("dis", file, "--only", "a", "--syntax", "wasmin")).startsWith(".func");
    assertThat(Cairn.run("dis", file, "--only", "area").err())
        .contains("#0  geo::area(int)", "#1  geo::area(double)");
    assertThat(out("inspect", file, "--uses", "env.log")).isEqualTo("geo::area(int)\n");
    assertThat(out("dis", file, "--only", "3", "--syntax", "dot"))
        .startsWith("digraph \"q\\\"\\\\N&amp;amp;\\\\u{1b}\" {");
  }

  @Test
  void aFunctionOfAnInvalidModuleIsShownWithItsFault() throws IOException {
    byte[] module = Wat.assemble("(module (func (export \"f\") nop))");
    module[module.length - 2] = 0x6a;
    Path file = Files.write(directory.resolve("bad.wasm"), module);
    Cairn run = Cairn.run("dis", file, "--only", "f");
    assertThat(run.out()).contains("i32.add");
    assertThat(run.status()).isEqualTo(65);
    assertThat(Cairn.run("dis", file, "--only", "f", "--syntax", "dot").status()).isEqualTo(65);
  }

  @Test
  void aDeckIsStudiedByItsCards() throws IOException {
    Path deck =
        write(
            "shop.wml",
            """
            <wml><card id="home"><p><a href="#pay">Buy</a></p></card>
            <card id="pay"><p>Pay $(sum)</p></card></wml>
            """);
    assertThat(out("dis", deck, "--only", "pay"))
        .startsWith("<card id=\"pay\">")
        .doesNotContain("Buy");
    assertThat(out("inspect", deck, "--uses", "pay")).isEqualTo("home\n");
    assertThat(out("inspect", deck, "--uses", "sum")).isEqualTo("pay\n");
    assertThat(out("inspect", deck, "--strings").lines()).contains("Buy", "#pay");
    out("inspect", deck, "-o", directory.resolve("deck.html"));
    assertThat(directory.resolve("deck.html")).content().contains("\"home\"", "\"pay\"");
  }

  /** Damage gives a result or an error about the file, and never one about Cairn. */
  @ParameterizedTest
  @CsvSource({"wat, wasm", "abcasm, abc", "wmls, wmlsc", "js, jsc"})
  void damagedFilesAreStudiedOrRefused(String source, String binary) throws IOException {
    Path file = directory.resolve("damaged." + binary);
    out("asm", sample(source), "-o", file);
    byte[] whole = Files.readAllBytes(file);
    Path page = directory.resolve("page.html");
    Random random = new Random(Long.getLong("study.seed", 3));
    for (int round = 0; round < Integer.getInteger("study.rounds", 40); round++) {
      byte[] bytes = whole.clone();
      for (int left = 1 + random.nextInt(2); left > 0; left--) {
        int at = random.nextInt(bytes.length);
        bytes[at] =
            (byte) (random.nextBoolean() ? random.nextInt(256) : bytes[at] + random.nextInt(5) - 2);
      }
      Files.write(file, bytes);
      String only = "#" + random.nextInt(7);
      for (Cairn run :
          List.of(
              Cairn.run("dis", file, "--only", only),
              Cairn.run("dis", file, "--only", only, "--syntax", "dot"),
              Cairn.run("inspect", file, "--uses", "inner"),
              round % 8 == 0
                  ? Cairn.run("inspect", file, "-o", page)
                  : Cairn.run("inspect", file, "--strings"))) {
        assertThat(run.status()).as(run.err() + HexFormat.of().formatHex(bytes)).isIn(0, 2, 65);
      }
    }
  }

  @Test
  void aComponentIsStudiedThroughItsModules() throws IOException {
    Path module = directory.resolve("core.wasm");
    out("asm", write("core.wat", "(module (func $inside))"), "-o", module);
    byte[] core = Files.readAllBytes(module);
    Path component =
        Files.write(
            directory.resolve("c.wasm"),
            new byte[] {0, 'a', 's', 'm', 13, 0, 1, 0, 1, (byte) core.length});
    Files.write(component, core, StandardOpenOption.APPEND);
    assertThat(out("dis", component, "--only", "inside")).contains("(func $inside");
  }
}
