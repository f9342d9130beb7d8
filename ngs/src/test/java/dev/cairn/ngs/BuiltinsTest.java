package dev.cairn.ngs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.Limits;
import java.io.ByteArrayOutputStream;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the programs do not reach, and where the original has a plain bug. */
class BuiltinsTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Clock clock =
      Clock.fixed(Instant.ofEpochSecond(1000), ZoneId.of("Europe/Helsinki"));
  private final NgsInstance guest =
      Guests.program(Guests.HELPERS)
          .instantiate(NgsHost.builder().stderr(err).clock(clock).environment("A", "b").build());

  private NgsValue call(Object receiver, String method, Object... arguments) {
    return guest.call("callMethod", receiver, method, List.of(arguments));
  }

  private String text(Object receiver, String method, Object... arguments) {
    return call(receiver, method, arguments).asString();
  }

  @Test
  void mathFollowsTheManual() {
    NgsValue math = guest.global("Math");
    assertThat(text(math, "max", 1, 5, 3)).isEqualTo("5");
    assertThat(text(math, "min", 4, 2)).isEqualTo("2");
    assertThat(text(math, "pow", 2, 10)).isEqualTo("1024");
    assertThat(text(math, "atan2", 1, 2)).isEqualTo("0.463648");
    assertThat(text(math, "round", -2.7)).isEqualTo("-3");
    assertThat(guest.call("isNaN", call(math, "sqrt", -1)).asBoolean()).isTrue();
    assertThat(guest.global("Number").get("MIN_VALUE").asDouble()).isEqualTo(Double.MIN_VALUE);
    guest.call("put", math, "mine", "kept");
    assertThat(math.get("mine").asString()).isEqualTo("kept");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          parseInt => 0x1F => 31
          parseInt => 010 => 8
          parseInt => -99999999999 => -2147483648
          parseInt => x => NaN
          parseFloat => .5e => 0.5
          parseFloat => 0x1.8p1 => 3
          parseFloat => -INF => -inf
          parseFloat => 999999.5 => 1e+06
          parseFloat => 0.00001234565 => 1.23456e-05
          Number => .5 => NaN
          Number => 12e1x => 120
          isFinite => Infinity => false
          int => 7.9 => 7
          escape => a b/é => a%20b/%c3%a9
          unescape => %u0141%4g%41% => A%4gA%
          """)
  void conversions(String function, String argument, String expected) {
    assertThat(guest.call(function, argument).asString()).isEqualTo(expected);
  }

  @Test
  void arraysFollowTheManual() {
    NgsValue array = guest.call("Array", 1, 2, 3);
    assertThat(text(array, "unshift", 7, 8)).isEqualTo("5");
    assertThat(text(array, "slice", -4, 99)).isEqualTo("8,1,2,3");
    assertThat(text(array, "splice", 6, 1, 9)).isEqualTo("undefined");
    assertThat(array.asString()).isEqualTo("7,8,1,2,3,undefined,9");
    assertThat(guest.call("Boolean", array).asBoolean()).isTrue();
    assertThat(guest.call("equal", array, List.of()).asBoolean()).isFalse();
    assertThat(guest.global("Array").get("length").isNull()).isTrue();
  }

  @Test
  void stringsFollowTheManual() {
    assertThat(text("abc", "split", "")).isEqualTo("a,b,c");
    assertThat(text("abc", "substring", 1, -1)).isEqualTo("bc");
    assertThat(call("æßÿ÷".getBytes(ISO_8859_1), "toUpperCase").asBytes())
        .isEqualTo("Æßÿ÷".getBytes(ISO_8859_1));
    assertThat(text(guest.global("File"), "stringToByte", "A")).isEqualTo("65");
    assertThat(text("ab", "match", guest.call("RegExp", "(x)?(b)"))).isEqualTo("b,undefined,b");
    assertThat(guest.global("RegExp").get("$2").asString()).isEqualTo("b");
  }

  @Test
  void aTableKeepsTheOriginalsOrderThroughChanges() {
    NgsValue table = guest.call("Object");
    for (String key : List.of("b", "a", "\u0004a", "c", "gone")) {
      guest.call("put", table, key, key);
    }
    assertThat(keys(table)).containsExactly("gone", "\u0004a", "a", "b", "c");
    guest.call("remove", table, "gone");
    guest.call("remove", table, 1);
    guest.call("put", table, "a", 1);
    assertThat(keys(table)).containsExactly("a", "\u0004a", "b", "c");
    assertThat(table.get("c").asString()).isEqualTo("c");
    assertThat(table.get(5).asInt()).isEqualTo(1);
  }

  private List<String> keys(NgsValue table) {
    List<String> keys = new ArrayList<>();
    while (!guest.call("nth", table, keys.size()).isNull()) {
      keys.add(guest.call("nth", table, keys.size()).asString());
    }
    return keys;
  }

  @Test
  void cyclesRaiseErrors() {
    NgsValue object = guest.call("Object");
    guest.call("put", object, "__proto__", object);
    assertThatThrownBy(() -> object.get("x")).hasMessageContaining("circular");
    NgsInstance shallow = Guests.start(Guests.HELPERS, Limits.DEFAULT);
    NgsValue array = shallow.call("Array");
    shallow.call("put", array, 0, array);
    assertThatThrownBy(array::asString).hasMessageMatching(".*stack (overflow|exhausted)");
  }

  @Test
  void anObjectConvertsThroughItsOwnMethods() {
    NgsValue object = guest.call("Object", Map.of("toString", guest.global("name")));
    assertThat(guest.call("plus", "a ", object).asString()).isEqualTo("a named");
    assertThat(guest.call("equal", object, "named").asBoolean()).isTrue();
  }

  @Test
  void datesUseTheHostsClockAndZone() {
    NgsValue date = guest.call("make", guest.global("Date"));
    assertThat(date.asString()).isEqualTo("Thu Jan  1 02:16:40 1970");
    assertThat(call(date, "setYear", 2040).isNull()).isTrue();
    assertThat(text(date, "format", "%F %I%p %z %Z %j %U %V %-d %^a %q"))
        .isEqualTo("2040-01-01 02AM +0200 EET 001 01 52 1 SUN %q");
    assertThat(text(date, "toGMTString")).isEqualTo("Sun, 01 Jan 2040 00:16:40 GMT");
  }

  @Test
  void processesAndNativeCodeAreRefused() {
    NgsValue system = guest.global("System");
    assertThatThrownBy(() -> call(system, "system", "true")).hasMessageContaining("not start");
    assertThatThrownBy(() -> call(system, "popen", "true", "r")).hasMessageContaining("not start");
    assertThatThrownBy(() -> guest.call("loadClass", "x.so")).hasMessageContaining("native code");
    assertThat(text(system, "getenv", "A")).isEqualTo("b");
    assertThat(text(system, "getenv", "PATH")).isEqualTo("undefined");
    assertThat(system.get("canonicalHost").asString()).isEqualTo("jvm-cairn-none");
  }

  @Test
  void evalRunsWhatTheLoadedCompilerReturns() {
    assertThat(guest.call("eval", 7).asInt()).isEqualTo(7);
    assertThat(guest.call("eval", "6 * 7").asInt()).isEqualTo(42);

    // This compiler's source language is byte-code.
    NgsInstance compiling =
        Guests.start(".function JSC$compile_string | load_arg 2 | return", Limits.DEFAULT);
    Object source = Guests.assemble(".function .global | const 5");
    assertThat(compiling.call("eval", source).asInt()).isEqualTo(5);
    assertThatThrownBy(() -> compiling.call("eval", "junk")).hasMessageContaining("at byte 0");
  }

  @Test
  void vmListsTheRunningFunctions() {
    guest.call("callMethod", Map.of("m", guest.global("trace.me")), "m", List.of());
    assertThat(err.toString(ISO_8859_1)).isEqualTo("VM: stacktrace: depth=2\n#0 trace.me\n");
    NgsValue vm = guest.global("VM");
    assertThat(vm.get("heapAllocated").asInt()).isPositive();
    call(vm, "garbageCollect");
    assertThat(vm.get("gcCount").asInt()).isEqualTo(1);
    assertThatThrownBy(() -> guest.call("put", vm, "verbose", "x")).hasMessageEndingWith("value");
  }
}
