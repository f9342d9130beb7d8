package dev.cairn.wmlscript;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cairn.core.AllocationLimitException;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.GuestException;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each error of WAP-193, 12.3. */
class FatalErrorsTest {
  private static final String OTHER = "http://b.test/other";
  private static final WmlUnit CALLER =
      Scripts.unit(
              """
              use url OtherScript "http://b.test/other";
              extern function main() {
                var param = 2;
                var a = 3*OtherScript#doThis(param);
                return a;
              }
              """)
          .withUrl("http://a.test/main");

  private static GuestException fails(int code, ThrowingCallable call) {
    GuestException failure = catchThrowableOfType(GuestException.class, call);
    assertThat(failure).hasMessageStartingWith("fatal error " + code + " (");
    assertThat(FatalError.of(failure).code()).isEqualTo(code);
    return failure;
  }

  private static GuestException callFails(int code, WmlHost host) {
    GuestException failure = fails(code, () -> Scripts.run(CALLER, host));
    assertThat(failure.guestStack()).containsExactly("main (t.wmls:4)");
    assertThat(failure).hasStackTraceContaining("at wmlscript.main(t.wmls:4)");
    return failure;
  }

  private static WmlHost other(String source) {
    return Scripts.serving(Map.of(OTHER, source));
  }

  @Test
  void aCalledUnitThatDoesNotVerifyIsError1() {
    byte[] damaged = Bytecode.parse("01 .. 00 6a 00 01 01 00 01 66 00 00 .. 3f");
    assertThat(callFails(1, WmlHost.NONE.withLoader(url -> Resource.of("", damaged))))
        .hasMessageContaining(OTHER + ": at byte 13 (0xd): 0x3f is not an instruction");
    assertThat(callFails(1, other("extern function doThis(x) { return y; }")))
        .hasMessageContaining(OTHER + ":1:36: the variable 'y' is not declared");
  }

  @Test
  void anExceptionInAServiceIsError2() {
    RuntimeException broken = new IllegalStateException("no card reader");
    WmlHost host =
        WmlHost.NONE.withSigner(
            (text, options, type, id) -> {
              throw broken;
            });
    WmlUnit unit = Scripts.main("Crypto.signText('a', 0, 0, '');");
    assertThat(fails(2, () -> Scripts.run(unit, host)))
        .hasMessageContaining("Crypto.signText")
        .hasCause(broken);
    fails(2, () -> Scripts.run(unit, WmlHost.NONE.withSigner((text, options, type, id) -> null)));
  }

  @Test
  void aWrongNumberOfArgumentsIsError3() {
    assertThat(callFails(3, other("extern function doThis(a, b) {}")))
        .hasMessageEndingWith("doThis takes 2 arguments, not 1");
    fails(3, () -> CALLER.instantiate().call("main", 1));
  }

  @Test
  void aFunctionThatIsNotExternIsError4() {
    assertThat(callFails(4, other("function doThis(a) {} extern function doThat() {}")))
        .hasMessageEndingWith("has no extern function doThis; did you mean doThat?");
  }

  @Test
  void aUnitThatCannotBeLoadedIsError5() {
    callFails(5, WmlHost.NONE);
    assertThat(callFails(5, Scripts.serving(Map.of()))).hasMessageEndingWith("not found (404)");
    ResourceLoader failing =
        url -> {
          throw new IOException("no signal");
        };
    assertThat(callFails(5, WmlHost.NONE.withLoader(failing))).hasMessageContaining("no signal");
  }

  @Test
  void anOverlongUrlNeverReachesTheLoader() {
    WmlHost host = WmlHost.NONE.withLoader(url -> Resource.of("text/plain", new byte[0]));
    String load = "URL.loadString(String.format('%%.%dd', 0), 'text/plain')";
    assertThat(Scripts.evaluate(load.formatted(8000), host)).isEqualTo("\"\"");
    assertThat(Scripts.evaluate(load.formatted(9000), host)).isEqualTo("414");
  }

  @Test
  void aProtectedUnitIsError6BeforeItsFunctionsAreLookedUp() {
    assertThat(callFails(6, other("use access domain 'b.test'; extern function another() {}")))
        .hasMessageContaining("http://a.test/main may not call " + OTHER);
  }

  @Test
  void anUnderflowIsError7AtItsByte() {
    WmlUnit unit = WmlUnit.load("u.wmlsc", Scripts.assembled("const_1 add").bytecode());
    assertThat(fails(7, () -> Scripts.run(unit)).guestStack())
        .containsExactly("main (u.wmlsc, byte 17)");
  }

  @Test
  void abortIsError8WithTheStackOfEveryUnit() {
    WmlHost host =
        other(
            """
            function stop() { Lang.abort("Unrecoverable error"); }
            extern function doThis(x) {
              stop();
            }
            """);
    WmlException failure = (WmlException) fails(8, () -> Scripts.run(CALLER, host));
    assertThat(failure.detail()).isEqualTo("Unrecoverable error");
    assertThat(failure.guestStack())
        .containsExactly("stop (" + OTHER + ":1)", "doThis (" + OTHER + ":3)", "main (t.wmls:4)");
    assertThat(fails(8, () -> Scripts.run(Scripts.main("Lang.abort(invalid);"))))
        .hasMessageEndingWith(": invalid");
  }

  @Test
  void endlessRecursionIsError9AndLeavesTheInstanceUsable() {
    WmlInstance instance =
        Scripts.unit("extern function f(x) { f(x+1); }; extern function g() { return 1; }")
            .instantiate();
    GuestException failure = fails(9, () -> instance.call("f", 0));
    assertThat(failure).isInstanceOf(StackExhaustedException.class);
    assertThat(failure.guestStack()).containsOnly("f (t.wmls:1)");
    assertThat(instance.call("g")).isEqualTo(1);
  }

  @Test
  void theDepthLimitIsExact() {
    WmlInstance instance =
        Scripts.unit("extern function f(n) { return n == 1 ? 1 : 1 + f(n - 1); }")
            .instantiate(WmlHost.NONE, Limits.DEFAULT.withStackDepth(100));
    assertThat(fails(9, () -> instance.call("f", 101)).guestStack()).hasSize(100);
    assertThat(instance.call("f", 100)).isEqualTo(100);
  }

  @Test
  void pushingWithoutEndIsError9() {
    fails(9, () -> Scripts.run(Scripts.assembled("again: const_1 jump again")));
  }

  @Test
  void aGrowingStringIsError10() {
    WmlUnit unit =
        Scripts.unit("extern function f(x) { x=x+\"abcdefghijklmnopqrstuvzyxy\"; f(x); };");
    WmlInstance capped = unit.instantiate(WmlHost.NONE, Limits.DEFAULT.withMemory(1000));
    assertThat(fails(10, () -> capped.call("f", ""))).isInstanceOf(MemoryLimitException.class);
    WmlInstance counted = unit.instantiate(WmlHost.NONE, Limits.DEFAULT.withAllocation(5000));
    assertThat(fails(10, () -> counted.call("f", ""))).isInstanceOf(AllocationLimitException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var s = 'x'; while (true) s += s;",
        "String.format('%2000000000d', 1);",
        "String.format('%.99999999999f', 1);",
        "String.format('%.2000000000d', 1);",
        "var s = String.format('%90000s', ''); String.replace(s, ' ', s);",
        "var s = ' '; while (true) s = URL.escapeString(s + s);",
        "var s = ' '; while (true) s = String.insertAt(s, s, 0, ',');"
      })
  void noWayToGrowAStringEscapesTheLimit(String body) {
    assertThat(fails(10, () -> Scripts.run(Scripts.main(body), Limits.DEFAULT.withMemory(1 << 20))))
        .hasMessageContaining("past the limit of 524288");
  }

  @Test
  void anInterruptIsError11() {
    WmlUnit unit = Scripts.main("for (;;) {}");
    Thread.currentThread().interrupt();
    try {
      assertThat(fails(11, () -> Scripts.run(unit, Limits.DEFAULT.withInterruption())))
          .isInstanceOf(GuestInterruptedException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void theDeadlineIsError12() {
    Limits limits = Limits.DEFAULT.withTimeout(Duration.ofMillis(20));
    assertThat(fails(12, () -> Scripts.run(Scripts.main("while (true);"), limits)))
        .isInstanceOf(DeadlineExceededException.class);
  }

  @Test
  void fuelIsOneUnitForEachInstruction() {
    WmlUnit unit = Scripts.assembled("const_1 const_1 add return");
    WmlInstance instance = unit.instantiate(WmlHost.NONE, Limits.DEFAULT.withFuel(11));
    assertThat(instance.call("main")).isEqualTo(2);
    assertThat(instance.call("main")).isEqualTo(2);
    assertThat(instance.fuel()).isEqualTo(3);
    assertThat(fails(12, () -> instance.call("main"))).isInstanceOf(FuelExhaustedException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s == s;",
        "s * 1;",
        "String.find(s, 'x');",
        "1 + s;",
        "URL.isValid(s);",
        "String.format('%s%', s);"
      })
  void workOnLongStringsCostsFuel(String statement) {
    WmlInstance instance =
        Scripts.unit("extern function f(s) {" + statement + "}")
            .instantiate(WmlHost.NONE, Limits.DEFAULT.withFuel(1000));
    instance.call("f", "1");
    fails(12, () -> instance.call("f", "1".repeat(100_000)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"String.format('%100000d%', 1);", "URL.loadString('a', 'text/html');"})
  void workThatGivesNoStringCostsFuel(String statement) {
    WmlHost host = WmlHost.NONE.withLoader(url -> Resource.of("text/plain", new byte[100_000]));
    WmlUnit unit = Scripts.main(statement);
    fails(12, () -> unit.instantiate(host, Limits.DEFAULT.withFuel(1000)).call("main"));
  }

  @Test
  void theCopiesOfAnAppendedStringCountAsAllocation() {
    WmlInstance instance =
        Scripts.unit("extern function f(s, n) { String.find(s, 'y'); if (n) f(s + 'x', n - 1); }")
            .instantiate(WmlHost.NONE, Limits.DEFAULT.withAllocation(1_000_000));
    fails(10, () -> instance.call("f", "x".repeat(100_000), 20));
  }

  @Test
  void calledUnitsCountAsAllocation() {
    WmlHost host = other("extern function doThis(x) { return '" + "x".repeat(5000) + "'; }");
    fails(10, () -> CALLER.instantiate(host, Limits.DEFAULT.withAllocation(1000)).call("main"));
  }

  @Test
  void appendingInALoopCostsLinearFuel() {
    WmlUnit unit =
        Scripts.main(
            "var s; while (String.length(s) < 200000 && s != 'x') s += 'ab'; return String.length(s);");
    assertThat(Scripts.run(unit, Limits.DEFAULT.withFuel(2_000_000))).isEqualTo(200_000);
  }
}
