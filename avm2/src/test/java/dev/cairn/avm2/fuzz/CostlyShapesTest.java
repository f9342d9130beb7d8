package dev.cairn.avm2.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.Avm2Program;
import dev.cairn.avm2.text.Samples;
import dev.cairn.core.InputException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small files that would cost the square of their size are refused, by a message that says why. */
class CostlyShapesTest {
  /** The lines once for each number, which stands for #. A semicolon ends a line. */
  private static String times(int count, String lines) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> lines.replace("#", Integer.toString(i)) + ";")
        .collect(Collectors.joining());
  }

  private static String script(String code) {
    return "script %m;end;function %m ();" + code + "returnvoid;end";
  }

  private static void assertRefused(String text, String reason) {
    assertThatThrownBy(() -> Avm2Program.load("big", Samples.abc(text.replace(';', '\n'))).verify())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void deepScopes() {
    assertRefused(script(times(513, "getlocal0;pushwith")), "Scopes nest deeper than 512");
  }

  @Test
  void manyBlocksWithAHugeFrame() {
    assertRefused(script("body locals 60000;" + times(100, "label")), "too many branches");
  }

  @Test
  void manyNestedHandlers() {
    String handlers = times(1500, "catch Error from s# to h1 at h#");
    String code =
        times(1500, "s#: getlocal0;getproperty x;pop")
            + "returnvoid;"
            + times(1500, "h#: returnvoid");
    assertRefused(script(handlers + code), "too many branches");
  }

  @Test
  void manyMembersOfOneName() {
    String members = "script %m;" + times(1025, "slot p#::x") + "end;";
    assertRefused(members + "function %m ();returnvoid;end", "more than 1024 members of one name");
  }

  @Test
  void hugeNamespaceSet() {
    assertRefused("set %s {" + "p, ".repeat(2048) + "p};" + script(""), "past the limit of 2048");
  }

  @Test
  void longName() {
    assertRefused(script("getlex " + "x".repeat(4097) + ";"), "longer than 4096 characters");
  }

  @Test
  void oneLongFunctionInManyPlaces() {
    String members = "script %m;" + times(500, "method f# %f") + "end;";
    String functions = "function %m ();returnvoid;end;function %f ();" + times(10_000, "nop");
    assertRefused(members + functions + "returnvoid;end", "serve in several places");
  }

  @Test
  void deepVectorTypes() {
    String vectors =
        times(1025, "getlex __AS3__.vec::Vector") + "getlex String;" + times(1025, "applytype 1");
    assertRefused(script("getlocal0;pushscope;" + vectors), "Vector types nest deeper than 1024");
  }

  private static String type(String name, String heading, String members) {
    String constructor = heading.contains("interface") ? "%none" : "%empty";
    return "class %"
        + name
        + " "
        + name
        + " "
        + heading
        + ";constructor "
        + constructor
        + ";initializer %empty;"
        + members
        + "end;";
  }

  private static String making(String types, String code) {
    return types + "function %none ();end;function %empty ();returnvoid;end;" + script(code);
  }

  private static String implementing(int interfaces, String members) {
    String names = times(interfaces, "I#").replace(";", ",").replaceFirst(",$", "");
    return making(
        times(interfaces, type("I#", "interface", members)) + type("C", "implements " + names, ""),
        "pushnull;newclass %C;");
  }

  @Test
  void manyInterfaces() {
    assertRefused(implementing(1025, ""), "more than 1024 interfaces");
  }

  @Test
  void manyMethodsOfInterfaces() {
    assertRefused(implementing(9, times(900, "method m# %none")), "C has more than 8000 methods");
  }

  @Test
  void manyHeirsOfALargeClass() {
    String types =
        type("B", "", times(7000, "method m# %empty")) + times(2500, type("C#", "extends B", ""));
    assertRefused(making(types, times(2500, "pushnull;newclass %C#;pop")), "inherit more than");
  }

  @Test
  void manyFaultsAreCutShort() {
    String members = "script %m;" + times(1500, "method f# %f") + "end;";
    String functions = "function %m ();returnvoid;end;function %f ();pop;returnvoid;end";
    byte[] file = Samples.abc((members + functions).replace(';', '\n'));
    assertThatThrownBy(() -> Avm2Program.load("big", file).verify())
        .isInstanceOfSatisfying(
            InputException.class, e -> assertThat(e.diagnostics()).hasSize(1000));
  }
}
