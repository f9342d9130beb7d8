package dev.cairn.embedding;

import static dev.cairn.embedding.Guests.call;
import static dev.cairn.embedding.Guests.module;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.AllocationLimitException;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.wasm.GuestObject;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmModule;
import org.junit.jupiter.api.Test;

class JsStringsTest {
  private static final Imports STRINGS = Imports.builder().jsStrings("'").build();
  private static final WasmModule GUEST =
      module(
          "(type $units (array (mut i16)))"
              + builtin("cast", "externref", "(ref extern)")
              + builtin("test", "externref", "i32")
              + builtin("fromCharCodeArray", "(ref null $units) i32 i32", "(ref extern)")
              + builtin("intoCharCodeArray", "externref (ref null $units) i32", "i32")
              + builtin("fromCharCode", "i32", "(ref extern)")
              + builtin("fromCodePoint", "i32", "(ref extern)")
              + builtin("charCodeAt", "externref i32", "i32")
              + builtin("codePointAt", "externref i32", "i32")
              + builtin("length", "externref", "i32")
              + builtin("concat", "externref externref", "(ref extern)")
              + builtin("substring", "externref i32 i32", "(ref extern)")
              + builtin("equals", "externref externref", "i32")
              + builtin("compare", "externref externref", "i32")
              + """
              (global $hi (import "'" "h\\u{e9} ") (ref extern))
              (global $text (export "text") (mut externref) (global.get $hi))
              (func (export "units") (param i32) (result (ref $units)) (array.new_default $units (local.get 0)))
              (func $double (export "double") (global.set $text (call $concat (global.get $text) (global.get $text))))
              (table $hoard 0 externref)
              (func (export "hoard") (param externref)
                (drop (table.grow $hoard (call $concat (local.get 0) (local.get 0)) (i32.const 1))))
              (func (export "explode") (loop (call $double) (br 0)))
              """);

  private final Instance guest = GUEST.instantiate(STRINGS);

  private static String builtin(String name, String parameters, String result) {
    return "(func $%1$s (export \"%1$s\") (import \"wasm:js-string\" \"%1$s\") (param %2$s) (result %3$s))"
        .formatted(name, parameters, result);
  }

  private void traps(String name, Object... arguments) {
    assertThatThrownBy(() -> guest.function(name).call(arguments), name).isInstanceOf(Trap.class);
  }

  @Test
  void stringsAreUtf16() {
    assertThat(call(guest, "length", "a😀")).isEqualTo(3);
    assertThat(call(guest, "charCodeAt", "a😀", 1)).isEqualTo(0xD83D);
    assertThat(call(guest, "codePointAt", "a😀", 1)).isEqualTo(0x1F600);
    assertThat(call(guest, "codePointAt", "a😀", 2)).isEqualTo(0xDE00);
    assertThat(call(guest, "fromCharCode", 0x1_0041)).isEqualTo("A");
    assertThat(call(guest, "fromCodePoint", 0x1F600)).isEqualTo("😀");
    assertThat(call(guest, "fromCodePoint", 0xD800)).isEqualTo("\uD800");
    traps("fromCodePoint", 0x110000);
    traps("fromCodePoint", -1);
    traps("charCodeAt", "a", 1);
    traps("codePointAt", "a", -1);
  }

  @Test
  void substringClampsUnsignedBounds() {
    assertThat(call(guest, "substring", "hello", 1, 3)).isEqualTo("el");
    assertThat(call(guest, "substring", "hello", 1, -1)).isEqualTo("ello");
    assertThat(call(guest, "substring", "hello", -1, 3)).isEqualTo("");
    assertThat(call(guest, "substring", "hello", 3, 1)).isEqualTo("");
  }

  @Test
  void onlyEqualsAndTestTakeNull() {
    assertThat(call(guest, "equals", null, null)).isEqualTo(1);
    assertThat(call(guest, "equals", "a", null)).isEqualTo(0);
    assertThat(call(guest, "equals", "a", new String(new char[] {'a'}))).isEqualTo(1);
    assertThat(call(guest, "compare", "a", "z")).isEqualTo(-1);
    assertThat(call(guest, "test", new Object[] {null})).isEqualTo(0);
    assertThat(call(guest, "test", "")).isEqualTo(1);
    assertThat(call(guest, "cast", "a")).isEqualTo("a");
    traps("cast", 1);
    traps("equals", null, 1);
    traps("compare", "a", null);
    traps("concat", null, "a");
  }

  @Test
  void arraysHoldCodeUnits() {
    GuestObject units = (GuestObject) call(guest, "units", 4);
    assertThat(call(guest, "intoCharCodeArray", "\uFFFDb", units, 1)).isEqualTo(2);
    assertThat(units.toArray(char[].class)).containsExactly('\0', '\uFFFD', 'b', '\0');
    assertThat(call(guest, "fromCharCodeArray", units, 1, 3)).isEqualTo("\uFFFDb");
    traps("intoCharCodeArray", "ab", units, 3);
    traps("intoCharCodeArray", "", units, -1);
    traps("fromCharCodeArray", units, 2, 1);
    traps("fromCharCodeArray", units, 0, 5);
    traps("fromCharCodeArray", null, 0, 0);
  }

  @Test
  void constantsAndResultsSurviveASnapshot() {
    guest.function("double").call();
    assertThat(guest.snapshot().instantiate().global("text").get()).isEqualTo("hé hé ");
  }

  @Test
  void stringsCountInLimits() {
    assertThatThrownBy(() -> explode(Limits.DEFAULT.withMemory(1 << 16)))
        .isInstanceOf(MemoryLimitException.class);
    assertThatThrownBy(() -> explode(Limits.DEFAULT.withAllocation(1 << 16)))
        .isInstanceOf(AllocationLimitException.class);
    assertThatThrownBy(() -> explode(Limits.DEFAULT.withFuel(10_000)))
        .isInstanceOf(FuelExhaustedException.class);
  }

  @Test
  void stringsThatAreHeldCountTogether() {
    Instance limited = GUEST.instantiate(STRINGS, Limits.DEFAULT.withMemory(1 << 20));
    assertThatThrownBy(
            () -> {
              for (int i = 1; i <= 200; i++) {
                limited.function("hoard").call("x".repeat(50_000));
                // What has outlived a collection is checked at once, however recent the last check
                // was.
                if (i % 30 == 0) {
                  System.gc();
                }
              }
            })
        .isInstanceOf(MemoryLimitException.class);
  }

  private static void explode(Limits limits) {
    GUEST.instantiate(STRINGS, limits).function("explode").call();
  }

  @Test
  void anotherTypeDoesNotLink() {
    assertThatThrownBy(() -> module(builtin("length", "i32", "i32")).instantiate(STRINGS))
        .hasMessageContaining("found (func (param externref) (result i32))");
    assertThatThrownBy(
            () -> module("(global (import \"'\" \"a\") (mut externref))").instantiate(STRINGS))
        .hasMessageContaining("incompatible import");
  }
}
