package dev.cairn.avm2.fuzz;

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
}
