package dev.cairn.avm2.library;

import static dev.cairn.avm2.library.Machines.make;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.Operators;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XmlTest {
  private final Avm avm = Machines.latest();

  @Test
  void externalEntitiesStayText(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("entity.txt"), "from the file");
    String text = "<!DOCTYPE a [<!ENTITY e SYSTEM '" + file.toUri() + "'>]><a>&e;</a>";
    assertThat(make(avm, "XML", text).invoke("toString")).isEqualTo("&e;");
  }

  @Test
  void deepNestingNeedsNoStack() {
    int depth = 100_000;
    String text = "<a>".repeat(depth) + "x" + "</a>".repeat(depth);
    avm.type("XML").classObject().set("prettyPrinting", false);
    ScriptObject deep = make(avm, "XML", text);
    ScriptObject copy = (ScriptObject) deep.invoke("copy");
    assertThat(Operators.looselyEqual(deep, copy.invoke("normalize"))).isTrue();
    assertThat(((ScriptObject) deep.invoke("descendants", "a")).invoke("length"))
        .isEqualTo(depth - 1);
    assertThat(copy.invoke("toXMLString")).isEqualTo(text);
  }

  @Test
  void cycleThroughASharedNodeEndsInAnError() {
    Avm old = Machines.of(10, Limits.DEFAULT);
    ScriptObject first = make(old, "XML", "<first/>");
    ScriptObject shared = make(old, "XML", "<shared/>");
    first.invoke("appendChild", shared);
    make(old, "XML", "<second/>").invoke("appendChild", shared);
    shared.invoke("appendChild", first);
    assertThatThrownBy(() -> first.invoke("descendants", "none")).hasMessageContaining("#1023");
  }

  @Test
  void appendedStringsWereMarkupBeforeVersion10() {
    for (int version : List.of(9, 10)) {
      ScriptObject x = make(Machines.of(version, Limits.DEFAULT), "XML", "<a/>");
      x.invoke("appendChild", "<b/>");
      assertThat(x.invoke("hasComplexContent")).isEqualTo(version == 9);
    }
  }

  @Test
  void appendingMovesANodeFromVersion21() {
    for (int version : List.of(20, 21)) {
      Avm machine = Machines.of(version, Limits.DEFAULT);
      ScriptObject from = make(machine, "XML", "<a><b/></a>");
      make(machine, "XML", "<c/>")
          .invoke("appendChild", ((ScriptObject) from.get("b")).getIndex(0));
      assertThat(from.invoke("hasComplexContent")).isEqualTo(version == 20);
    }
  }

  @Test
  void limitsReachIntoParsingAndPrinting() {
    String text = "<a>".repeat(2000) + "</a>".repeat(2000);
    assertThatThrownBy(() -> make(Machines.of(21, Limits.DEFAULT.withFuel(1000)), "XML", text))
        .isInstanceOf(FuelExhaustedException.class);
    ScriptObject indented = make(Machines.of(21, Limits.DEFAULT.withMemory(1 << 20)), "XML", text);
    assertThatThrownBy(() -> indented.invoke("toXMLString"))
        .isInstanceOf(MemoryLimitException.class);
  }

  @Property(tries = 3000, seed = "1")
  void anyTextIsParsedOrRefusedWithATypeError(@ForAll("fragments") List<String> fragments) {
    ScriptObject list;
    try {
      list = make(avm, "XMLList", String.join("", fragments));
    } catch (AvmError refusal) {
      assertThat(refusal).hasMessageStartingWith("TypeError: Error #1");
      return;
    }
    assertThat(Operators.looselyEqual(list, list.invoke("copy"))).isTrue();
  }

  @Provide
  Arbitrary<List<String>> fragments() {
    return Arbitraries.of(
            "<a",
            "<p:b",
            "</a>",
            "</p:b>",
            ">",
            "/>",
            "<a>",
            " x='1'",
            " p:x=\"&#",
            " xmlns:p='u'",
            " xmlns='",
            "'",
            "\"",
            "<!--",
            "-->",
            "<![CDATA[",
            "]]>",
            "<?",
            "?>",
            "<!DOCTYPE",
            "&",
            ";",
            "text",
            " ",
            "=",
            ":",
            "<")
        .list()
        .ofMaxSize(10);
  }

  @Property(tries = 300, seed = "2")
  void printedTreesParseToEqualOnes(@ForAll("elements") String text) {
    ScriptObject tree = make(avm, "XML", "<root xmlns:p='urn:p'>" + text + "</root>");
    assertThat(Operators.looselyEqual(tree, make(avm, "XML", tree.invoke("toXMLString")))).isTrue();
  }

  @Provide
  Arbitrary<String> elements() {
    Arbitrary<String> leaves = Arbitraries.of("<e/>", "<e>&lt;&amp;é</e>", "<![CDATA[ <& ]]>");
    Arbitrary<String> names = Arbitraries.of("a", "p:a", "b");
    Arbitrary<String> attributes =
        Arbitraries.of("", " k='&quot;&#10;'", " p:k='' k='2'", " xmlns:q='urn:q' q:k='3'");
    return Arbitraries.recursive(
        () -> leaves,
        inner ->
            net.jqwik.api.Combinators.combine(names, attributes, inner.list().ofMaxSize(3))
                .as((n, a, c) -> "<" + n + a + ">" + String.join("", c) + "</" + n + ">"),
        0,
        4);
  }
}
