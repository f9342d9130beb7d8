package dev.cairn.wasm.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The text format of WebAssembly 1.0. */
class FormerTextTest {
  @ParameterizedTest
  @CsvSource({
    "get_local 0, local.get 0",
    "set_local 0, local.set 0",
    "(tee_local 0), (local.tee 0)",
    "get_global 0, global.get 0",
    "set_global 0, global.set 0",
    "current_memory, memory.size",
    "grow_memory, memory.grow",
    "i32.wrap/i64, i32.wrap_i64",
    "i64.extend_s/i32, i64.extend_i32_s",
    "i64.trunc_u/f64, i64.trunc_f64_u",
    "i32.trunc_s:sat/f32, i32.trunc_sat_f32_s",
    "f32.convert_u/i64, f32.convert_i64_u",
    "f32.demote/f64, f32.demote_f64",
    "f64.promote/f32, f64.promote_f32",
    "f64.reinterpret/i64, f64.reinterpret_i64",
  })
  void anInstructionHasItsOldName(String old, String current) {
    String module =
        "(memory 1) (global (mut i32) (i32.const 0)) (func (local i32) unreachable %s unreachable)";
    assertThat(Wat.assemble(module.formatted(old)))
        .isEqualTo(Wat.assemble(module.formatted(current)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(table 1 2 %s)",
        "(table %s (elem 0)) (func)",
        "(import \"a\" \"b\" (table 1 %s))"
      })
  void anyfuncIsFuncref(String module) {
    assertThat(Wat.assemble(module.formatted("anyfunc")))
        .isEqualTo(Wat.assemble(module.formatted("funcref")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(data $m (i32.const 0)) (data %s (offset (i32.const 1)) \"a\") (memory $m 1)",
        "(table $m 2 funcref) (func) (elem $m (i32.const 0) 0) (elem %s (i32.const 1) 0)"
      })
  void segmentsMayNameTheirMemoryOrTable(String module) {
    assertThat(Wat.assemble(module.formatted("$m"))).isEqualTo(Wat.assemble(module.formatted("")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(memory 1) (data $m (i32.const 0)) (data $m (i32.const 0))",
        "(memory 1) (memory $m 1) (data $m (i32.const 0)) (data $m (i32.const 0))",
        "(memory $m 1) (data $m \"\") (data $m \"\")"
      })
  void anyOtherRepeatedNameIsRefused(String module) {
    assertThatThrownBy(() -> Wat.assemble(module))
        .hasMessageContaining("already a data segment named $m");
  }
}
