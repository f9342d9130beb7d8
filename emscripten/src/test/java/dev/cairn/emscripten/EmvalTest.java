package dev.cairn.emscripten;

import static dev.cairn.emscripten.TestGuest.OUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.CairnException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The newest builds make each call and conversion of a {@code val} through an invoker. */
class EmvalTest {
  // The ids of types.
  private static final int INT = 100;
  private static final int LONG = 104;
  private static final int STRING = 108;
  private static final int VALUE = 112;

  // The kinds of an invoker.
  private static final int FUNCTION = 0;
  private static final int METHOD = 1;
  private static final int CONSTRUCTOR = 2;
  private static final int CAST = 3;

  private static final int CLEANUPS = OUT;
  private static final int SLOTS = OUT + 8;

  private final TestGuest guest =
      TestGuest.of(
          Emscripten.builder(),
          """
          _embind_register_integer:viiiii _embind_register_bigint:viiijj
          _embind_register_std_string:vii _embind_register_emval:vi
          _emval_create_invoker:iiii _emval_invoke:diiiii _emval_invoke_i64:jiiiii
          _emval_get_global:ii _emval_new_cstring:ii _emval_get_property:iii _emval_run_destructors:vi
          """);

  @BeforeEach
  void register() {
    guest.call("_embind_register_integer", INT, "int", 4, Integer.MIN_VALUE, Integer.MAX_VALUE);
    guest.call("_embind_register_bigint", LONG, "int64_t", 8, Long.MIN_VALUE, Long.MAX_VALUE);
    guest.call("_embind_register_std_string", STRING, "std::string");
    guest.call("_embind_register_emval", VALUE);
  }

  @AfterEach
  void close() {
    guest.close();
  }

  /** The first type is the result's. */
  private int invoker(int kind, int... types) {
    return guest.call("_emval_create_invoker", types.length, guest.ints(types), kind);
  }

  private int invoke(int invoker, int receiver, String method, long... arguments) {
    for (int i = 0; i < arguments.length; i++) {
      guest.memory.writeLong(SLOTS + 8L * i, arguments[i]);
    }
    long bits = guest.callWide("_emval_invoke", invoker, receiver, method, CLEANUPS, SLOTS);
    return (int) Double.longBitsToDouble(bits);
  }

  @Test
  void anArrayIsConstructedFilledAndRead() {
    int array = invoke(invoker(CONSTRUCTOR, VALUE), guest.call("_emval_get_global", "Array"), "");
    assertThat(invoke(invoker(METHOD, INT, INT, INT), array, "push", 5, -7)).isEqualTo(2);
    int index = invoke(invoker(CAST, VALUE, INT), 0, "", 1);
    int element = guest.call("_emval_get_property", array, index);
    assertThat(invoke(invoker(CAST, INT, VALUE), 0, "", element)).isEqualTo(-7);
  }

  @Test
  void aStringIsTheGuestsUntilItRunsTheDestructors() {
    int text = invoke(invoker(CAST, STRING, VALUE), 0, "", guest.call("_emval_new_cstring", "né"));
    assertThat(guest.memory.readString(text + 4, guest.memory.readInt(text))).isEqualTo("né");
    assertThat(guest.instance.global("freed").get()).isEqualTo(0);
    guest.call("_emval_run_destructors", guest.memory.readInt(CLEANUPS));
    assertThat(guest.instance.global("freed").get()).isEqualTo(1);
  }

  @Test
  void aWideResultKeepsTheBitsThatADoubleWouldLose() {
    long wide = (1L << 60) + 1;
    guest.memory.writeLong(SLOTS, wide);
    int invoker = invoker(CAST, LONG, LONG);
    assertThat(guest.callWide("_emval_invoke_i64", invoker, 0, 0, CLEANUPS, SLOTS)).isEqualTo(wide);
  }

  @Test
  void whatCannotBeDoneFailsAsTheGuest() {
    int array = guest.call("_emval_get_global", "Array");
    assertThatThrownBy(() -> invoke(invoker(FUNCTION, VALUE), array, ""))
        .isInstanceOf(CairnException.class)
        .hasMessageContaining("calls a JavaScript function");
    assertThatThrownBy(() -> invoke(999, array, ""))
        .isInstanceOf(CairnException.class)
        .hasMessageContaining("999");
    for (String name : new String[] {"_emval_invoke", "_emval_invoke_i64"}) {
      guest.memory.writeLong(SLOTS, guest.call("_emval_new_cstring", "text"));
      assertThatThrownBy(() -> guest.call(name, invoker(CAST, LONG, VALUE), 0, 0, CLEANUPS, SLOTS))
          .isInstanceOf(CairnException.class)
          .hasMessageContaining("expected int64_t");
    }
  }
}
