package dev.cairn.emscripten;

import static dev.cairn.emscripten.TestGuest.OUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.GuestException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.wasm.WasmModule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EmbindTest {
  // The ids of types.
  private static final int INT = 100;
  private static final int STRING = 104;
  private static final int VALUE = 108;
  private static final int VIEW = 112;
  private static final int POINT = 116;
  private static final int COLOUR = 120;
  private static final int BOX = 124;
  private static final int OTHER = 128;

  // Slots of the table.
  private static final int SAME = 0;
  private static final int NEW = 1;
  private static final int GET = 2;
  private static final int SET = 3;
  private static final int BYTES = 4;
  private static final int NEW_WITH = 5;
  private static final int CONTEXT = 6;
  private static final int REGISTERS = 7;

  private static final WasmModule MODULE =
      TestGuest.module(
          """
          _embind_register_integer:viiiii _embind_register_std_string:vii _embind_register_emval:vii
          _embind_register_memory_view:viii _embind_register_function:viiiiii
          _embind_register_value_object:viiiiii _embind_register_value_object_field:viiiiiiiiii
          _embind_register_enum:viiii _embind_register_enum_value:viii
          _embind_register_class:viiiiiiiiiiiii _embind_register_class_constructor:viiiiii
          _embind_register_class_property:viiiiiiiiii _embind_register_class_function:viiiiiiii
          _emval_get_global:ii _emval_new:iiiii _emval_new_array:i _emval_set_property:viii
          _emval_take_value:iii _emval_decref:vi _emval_as:diii _embind_register_bool:viiii
          _embind_register_iterable:viiii _embind_register_user_type_definition:viii
          _embind_register_value_array:viiiiii _embind_register_value_array_element:viiiiiiiii
          """,
          """
          (table (export "t") funcref (elem $same $new $get $set $bytes $newWith $context $registers))
          (data (i32.const 8) "Uint8Array\\00\\00\\70")
          (func $same (param i32 i32) (result i32) (local.get 1))
          (func $context (param i32) (result i32) (local.get 0))
          (func $registers (param i32) (result i32)
            (call $_embind_register_enum_value (local.get 0) (i32.const 8) (i32.const 0))
            (i32.const 1))
          (func $new (result i32) (call $malloc (i32.const 8)))
          (func $newWith (param i32 i32) (result i32) (local $box i32)
            (i32.store (local.tee $box (call $new)) (local.get 1)) (local.get $box))
          (func $get (param i32 i32) (result i32) (i32.load (i32.add (local.get 0) (local.get 1))))
          (func $set (param i32 i32 i32) (i32.store (i32.add (local.get 0) (local.get 1)) (local.get 2)))
          (func $bytes (param i32 i32) (result i32)
            (i32.store (i32.const 32) (i32.load (local.get 1)))
            (i32.store (i32.const 36) (i32.add (local.get 1) (i32.const 4)))
            (call $_emval_new (call $_emval_get_global (i32.const 8)) (i32.const 1) (i32.const 20) (i32.const 32)))
          """);

  private final Emscripten host = Emscripten.builder().build();
  private final TestGuest guest =
      new TestGuest(host.instantiate(MODULE, Limits.DEFAULT.withMemory(1 << 20)));
  private final Embind embind = host.embind(guest.instance);

  @BeforeEach
  void register() {
    guest.call("_embind_register_integer", INT, "int", 4, Integer.MIN_VALUE, Integer.MAX_VALUE);
    guest.call("_embind_register_std_string", STRING, "std::string");
    guest.call("_embind_register_emval", VALUE, "val");
    guest.call("_embind_register_memory_view", VIEW, 1, "view");
    guest.call("_embind_register_enum", COLOUR, "Colour", 4, 0);
    guest.call("_embind_register_enum_value", COLOUR, "RED", 5);
    guest.call("_embind_register_value_object", POINT, "Point", 0, NEW, 0, NEW);
    guest.call("_embind_register_value_object_field", POINT, "x", INT, 0, GET, 0, INT, 0, SET, 0);
    guest.call(
        "_embind_register_value_object_field", POINT, "c", COLOUR, 0, GET, 4, COLOUR, 0, SET, 4);
    function("echo", STRING, STRING, SAME);
    function("point", POINT, POINT, SAME);
    function("bytes", VALUE, STRING, BYTES);
  }

  private void function(String name, int result, int parameter, int invoker) {
    guest.call("_embind_register_function", name, 2, guest.ints(result, parameter), 0, invoker, 0);
  }

  @Test
  void valuesPassInBothDirectionsAlsoAfterASnapshot() {
    Embind restored = host.embind(guest.instance.snapshot().instantiate());
    assertThat(restored.call("echo", "naïve")).isEqualTo("naïve");
    assertThat(restored.call("point", Map.of("x", -3, "c", "RED")))
        .isEqualTo(Map.of("x", -3, "c", "RED"));
    assertThat(restored.call("bytes", (Object) new byte[] {0, -1})).isEqualTo(new byte[] {0, -1});
  }

  @Test
  void anObjectLivesUntilItIsDeleted() {
    registerBox();
    guest.call("_embind_register_class_property", BOX, "n", INT, 0, GET, 0, INT, 0, SET, 0);
    guest.call(
        "_embind_register_class_function", BOX, "peek", 2, guest.ints(INT, BOX + 1), 0, GET, 0, 0);
    Object box = embind.call("Box", 4);
    assertThat(embind.get(box, "n")).isEqualTo(4);
    embind.set(box, "n", 5);
    assertThat(embind.invoke(box, "peek")).isEqualTo(5);
    embind.delete(box);
    assertThatThrownBy(() -> embind.get(box, "n")).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> embind.call("ecko", "")).hasMessageContainingAll("ecko", "echo");
    assertThatThrownBy(() -> embind.call("echo")).hasMessageContaining("number of arguments");
    assertThatThrownBy(() -> embind.call("echo", 1)).hasMessageContaining("expected std::string");
    assertThatThrownBy(() -> embind.call("point", Map.of("x", 1))).hasMessageContaining("field c");
  }

  @Test
  void anIntegerFitsWithASignOrWithoutAndIsElseRefused() {
    guest.call("_embind_register_integer", OTHER, "uint8_t", 1, 0, 255);
    function("widen", INT, OTHER, SAME);
    assertThat(embind.call("widen", 255)).isEqualTo(255);
    assertThat(embind.call("widen", (byte) -128)).isEqualTo(128);
    for (Number outside : List.<Number>of(256, -129, 1L << 32, 1e30)) {
      assertThatThrownBy(() -> embind.call("widen", outside))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessage("expected uint8_t, found " + outside);
    }
  }

  @Test
  void anyNumberButZeroIsTrue() {
    guest.call("_embind_register_bool", OTHER, "bool", 1, 0);
    function("truth", OTHER, OTHER, SAME);
    assertThat(embind.call("truth", 0.5)).isEqualTo(true);
    assertThat(embind.call("truth", 1L << 32)).isEqualTo(true);
    assertThat(embind.call("truth", 0)).isEqualTo(false);
  }

  @Test
  void aNegativeValueOfAnEnumKeepsItsSign() {
    guest.call("_embind_register_enum", OTHER, "Sign", 4, 1);
    guest.call("_embind_register_enum_value", OTHER, "MINUS", -1);
    guest.memory.writeInt(OUT, -1);
    long bits = guest.callWide("_emval_as", guest.call("_emval_take_value", OTHER, OUT), OTHER, 0);
    assertThat(Double.longBitsToDouble(bits)).isEqualTo(-1);
  }

  private void registerBox() {
    guest.call("_embind_register_class", BOX, BOX + 1, BOX + 2, 0, 0, 0, 0, 0, 0, 0, "Box", 0, NEW);
    guest.call(
        "_embind_register_class_constructor", BOX, 2, guest.ints(BOX + 1, INT), 0, NEW_WITH, 0);
  }

  @Test
  void whatNewBuildsRegisterIsUnderstood() {
    registerBox();
    guest.call("_embind_register_iterable", BOX, INT, "size", "get");
    guest.call("_embind_register_user_type_definition", OTHER, "Id", "string | number");
    function("same(id)", OTHER, OTHER, SAME);
    assertThat(embind.call("same", "x")).isEqualTo("x");
    assertThat(embind.call("Box", 1).toString()).startsWith("Box@");
  }

  @Test
  void aRefusedArgumentLeavesNothingAllocated() {
    registerBox();
    guest.call("_embind_register_value_array", OTHER, "Names", 0, NEW, 0, NEW);
    element(OTHER, STRING, GET, 0);
    element(OTHER, BOX, GET, 0);
    guest.call("_embind_register_class_property", BOX, "names", OTHER, 0, GET, 0, OTHER, 0, SET, 0);
    function("take", INT, OTHER, SAME);
    Object box = embind.call("Box", 1);
    Object deleted = embind.call("Box", 2);
    embind.delete(deleted);
    assertThatThrownBy(() -> embind.set(box, "names", List.of("a", 1)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> embind.call("take", List.of("a", deleted)))
        .isInstanceOf(IllegalStateException.class);
    assertThat(guest.instance.global("freed").get()).isEqualTo(2);
  }

  private void element(int array, int type, int getter, int context) {
    guest.call(
        "_embind_register_value_array_element", array, type, 0, getter, context, type, 0, SET, 0);
  }

  @Test
  void aValueThatContainsItselfIsRefused() {
    guest.call("_embind_register_value_array", OTHER, "Ring", 0, NEW, 0, NEW);
    element(OTHER, OTHER, SAME, 0);
    function("take", INT, OTHER, SAME);
    List<Object> ring = new ArrayList<>();
    ring.add(ring);
    assertThatThrownBy(() -> embind.call("take", ring)).hasMessageContaining("nested");
  }

  @Test
  void aGetterMayRegisterMore() {
    guest.call("_embind_register_value_array", OTHER, "Grows", 0, NEW, 0, NEW);
    element(OTHER, INT, REGISTERS, OTHER);
    function("make", OTHER, INT, SAME);
    assertThat(embind.call("make", 0)).isEqualTo(List.of(1));
  }

  @Test
  void aResultCountsAgainstTheLimitWhileItIsMade() {
    int text = 70_000;
    guest.memory.writeInt(text, 50_000);
    guest.call("_embind_register_value_array", OTHER, "Texts", 0, NEW, 0, NEW);
    element(OTHER, STRING, CONTEXT, text);
    function("make", OTHER, INT, SAME);
    for (int i = 0; i < 100; i++) {
      assertThat(embind.call("make", 0)).isEqualTo(List.of("\0".repeat(50_000)));
    }
    for (int i = 0; i < 100; i++) {
      element(OTHER, STRING, CONTEXT, text);
    }
    assertThatThrownBy(() -> embind.call("make", 0)).isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void aViewOfNoKnownKindEndsTheGuest() {
    guest.call("_embind_register_memory_view", OTHER, -2, "view");
    assertThatThrownBy(() -> guest.call("_emval_take_value", OTHER, OUT))
        .isInstanceOf(GuestException.class);
  }

  @Test
  void onlyValuesThatAreKeptCountAgainstTheLimit() {
    for (int i = 0; i < 40_000; i++) {
      guest.call("_emval_decref", guest.call("_emval_new_array"));
    }
    guest.memory.writeInt(OUT, Integer.MAX_VALUE);
    int index = guest.call("_emval_take_value", INT, OUT);
    int array = guest.call("_emval_new_array");
    assertThatThrownBy(() -> guest.call("_emval_set_property", array, index, index))
        .isInstanceOf(MemoryLimitException.class);
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 40_000; i++) {
                guest.call("_emval_new_array");
              }
            })
        .isInstanceOf(MemoryLimitException.class);
  }
}
