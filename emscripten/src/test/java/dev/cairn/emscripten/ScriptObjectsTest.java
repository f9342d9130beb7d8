package dev.cairn.emscripten;

import static dev.cairn.emscripten.TestGuest.OUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.GuestException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.wasm.WasmModule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a guest can do with an {@code emscripten::val} gives what it would in JavaScript. */
class ScriptObjectsTest {
  // The ids of types. Those of the views follow in the order of their kinds.
  private static final int INT = 100;
  private static final int BOOL = 104;
  private static final int STRING = 108;
  private static final int VALUE = 112;
  private static final int VIEWS = 120;

  private static final int METHOD = 1;
  private static final int CONSTRUCTOR = 2;
  private static final int CAST = 3;
  private static final int DATA = OUT + 64;

  private static final WasmModule MODULE =
      TestGuest.module(
          """
          _embind_register_integer:viiiii _embind_register_bool:viiii _embind_register_emval:vi
          _embind_register_std_string:vii _embind_register_memory_view:viii
          _embind_register_function:viiiiii _emval_create_invoker:iiii _emval_invoke:diiiii
          _emval_get_global:ii _emval_get_property:iii _emval_set_property:viii _emval_incref:vi
          _emval_take_value:iii _emval_new_array:i _emval_new_array_from_memory_view:ii
          _emval_array_to_memory_view:vii _emval_strictly_equals:iii _emval_instanceof:iii
          _emval_in:iii _emval_throw:ii
          """,
          """
          (table (export "t") funcref (elem $same))
          (func $same (param i32 i32) (result i32) (local.get 1))
          """);

  private final Emscripten host = Emscripten.builder().build();
  private final TestGuest guest =
      new TestGuest(host.instantiate(MODULE, Limits.DEFAULT.withMemory(1 << 20)));
  private final Embind embind = host.embind(guest.instance);

  @BeforeEach
  void register() {
    guest.call("_embind_register_integer", INT, "int", 4, Integer.MIN_VALUE, Integer.MAX_VALUE);
    guest.call("_embind_register_bool", BOOL, "bool", 1, 0);
    guest.call("_embind_register_std_string", STRING, "std::string");
    guest.call("_embind_register_emval", VALUE);
    for (int kind = 0; kind < 10; kind++) {
      guest.call("_embind_register_memory_view", VIEWS + kind, kind, "view");
    }
    guest.call("_embind_register_function", "give", 2, guest.ints(INT, VALUE), 0, 0, 0);
    guest.call("_embind_register_function", "take", 2, guest.ints(VALUE, INT), 0, 0, 0);
  }

  private int handle(Object value) {
    return (int) embind.call("give", value);
  }

  private Object value(int handle) {
    guest.call("_emval_incref", handle);
    return embind.call("take", handle);
  }

  private int view(int kind, int address, int length) {
    return guest.call("_emval_take_value", VIEWS + kind, guest.ints(length, address));
  }

  private int get(int object, Object key) {
    return guest.call("_emval_get_property", object, handle(key));
  }

  private void set(int object, Object key, Object value) {
    guest.call("_emval_set_property", object, handle(key), handle(value));
  }

  /** Each argument has the same type. */
  private int invoke(int kind, int result, int receiver, String method, int type, int... values) {
    int invoker =
        guest.call(
            "_emval_create_invoker", values.length + 1, guest.ints(result, type, type), kind);
    for (int i = 0; i < values.length; i++) {
      guest.memory.writeLong(OUT + 8L * i, values[i]);
    }
    long bits = guest.callWide("_emval_invoke", invoker, receiver, method, 0, OUT);
    return (int) Double.longBitsToDouble(bits);
  }

  private int call(int receiver, String method, int... handles) {
    for (int argument : handles) {
      guest.call("_emval_incref", argument);
    }
    return invoke(METHOD, VALUE, receiver, method, VALUE, handles);
  }

  @ParameterizedTest
  @CsvSource({"0, -1", "1, 255", "2, -1", "3, 65535", "4, -1", "5, 4294967295", "6, NaN", "8, -1"})
  void anElementOfAViewHasTheSignOfItsKind(int kind, String expected) {
    guest.memory.writeLong(DATA, -1);
    int view = view(kind, DATA, 1);
    assertThat(value(get(view, 0))).hasToString(expected);
    assertThat(value(guest.call("_emval_new_array_from_memory_view", view)))
        .hasToString("[" + expected + "]");
  }

  @Test
  void aCopyKeepsToItsOffsetAlsoWhereItOverlaps() {
    guest.call("_emval_array_to_memory_view", view(4, DATA, 4), handle(List.of(1, 2, 3, 4)));
    call(view(4, DATA, 4), "set", view(4, DATA, 3), handle(1));
    assertThat(guest.readInts(DATA, 4)).containsExactly(1, 1, 2, 3);
    call(view(1, DATA, 4), "set", handle(new byte[] {1}), handle(1));
    assertThat(guest.readInts(DATA, 1)).containsExactly(257);
    assertThatThrownBy(() -> call(view(4, DATA, 1), "set", handle(List.of(1, 2))))
        .hasMessageContaining("does not fit");
  }

  @Test
  void aTypedArrayIsMadeByItsLengthAndWritten() {
    int constructor = guest.call("_emval_get_global", "Int16Array");
    int array = invoke(CONSTRUCTOR, VALUE, constructor, "", INT, 3);
    call(array, "set", handle(List.of(7, 65535)), handle(1));
    assertThat(value(array)).isEqualTo(new short[] {0, 7, -1});
    assertThat(guest.call("_emval_instanceof", array, constructor)).isOne();
    assertThatThrownBy(() -> invoke(CONSTRUCTOR, VALUE, constructor, "", INT, 1 << 20))
        .isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void aKeyIsItsText() {
    Map<String, Object> map = new HashMap<>();
    for (Object key : List.<Object>of(true, 4e9, 1.5, 2.0)) {
      set(handle(map), key, 0);
    }
    assertThat(map).containsOnlyKeys("true", "4000000000", "1.5", "2");
    int list = handle(List.of("a", "bc"));
    assertThat(value(get(get(list, "1"), 1))).isEqualTo("c");
    for (Object key : List.<Object>of(0.5, 1L << 32, Double.NaN, "01")) {
      assertThat(value(get(list, key))).isNull();
    }
  }

  @Test
  void anObjectTellsWhatItHasAndIs() {
    int map = handle(Map.of("a", 1));
    int hasOwn = get(get(guest.call("_emval_get_global", "Object"), "prototype"), "hasOwnProperty");
    assertThat(value(call(hasOwn, "call", map, handle("a")))).isEqualTo(true);
    assertThat(guest.call("_emval_in", handle("b"), map)).isZero();
    int array = guest.call("_emval_get_global", "Array");
    assertThat(guest.call("_emval_instanceof", map, array)).isZero();
    assertThat(guest.call("_emval_instanceof", handle(List.of()), array)).isOne();
  }

  @Test
  void everyValueIsTrueOrFalse() {
    assertThat(invoke(CAST, BOOL, 0, "", VALUE, get(handle(Map.of()), "absent"))).isZero();
    assertThat(invoke(CAST, BOOL, 0, "", VALUE, handle("text"))).isOne();
  }

  @Test
  void wideIntegersAreComparedExactly() {
    assertThat(guest.call("_emval_strictly_equals", handle(1L << 60), handle((1L << 60) + 1)))
        .isZero();
  }

  @Test
  void aCollectionThatRefusesAChangeEndsTheGuest() {
    int sorted = handle(new TreeMap<>(Map.of(1, 2)));
    assertThat(value(get(sorted, "a"))).isNull();
    for (int object : new int[] {handle(Map.of()), handle(List.of(1)), sorted}) {
      assertThatThrownBy(() -> set(object, 0, 0))
          .isInstanceOf(GuestException.class)
          .hasMessageContaining("does not let the guest set 0");
    }
  }

  @Test
  void stringsInAnArrayCountAgainstTheLimit() {
    guest.memory.writeInt(DATA, 50_000);
    int array = guest.call("_emval_new_array");
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 100; i++) {
                invoke(METHOD, INT, array, "push", STRING, DATA);
              }
            })
        .isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void aThrownTextIsCut() {
    assertThatThrownBy(() -> guest.call("_emval_throw", handle("x".repeat(10_000))))
        .hasMessage("the guest threw " + "x".repeat(200));
  }
}
