package dev.cairn.emscripten;

import static dev.cairn.emscripten.TestGuest.OUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.wasm.WasmModule;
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

  // Slots of the table.
  private static final int SAME = 0;
  private static final int NEW = 1;
  private static final int GET = 2;
  private static final int SET = 3;
  private static final int BYTES = 4;
  private static final int NEW_WITH = 5;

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
          _emval_take_value:iii _emval_decref:vi
          """,
          """
          (table (export "t") funcref (elem $same $new $get $set $bytes $newWith))
          (data (i32.const 8) "Uint8Array\\00\\00\\70")
          (func $same (param i32 i32) (result i32) (local.get 1))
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
    guest.call("_embind_register_class", BOX, BOX + 1, BOX + 2, 0, 0, 0, 0, 0, 0, 0, "Box", 0, NEW);
    guest.call(
        "_embind_register_class_constructor", BOX, 2, guest.ints(BOX + 1, INT), 0, NEW_WITH, 0);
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
