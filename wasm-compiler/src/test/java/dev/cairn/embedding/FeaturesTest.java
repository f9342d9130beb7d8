package dev.cairn.embedding;

import static dev.cairn.embedding.Guests.binary;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.InputException;
import dev.cairn.wasm.WasmFeature;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.format.Feature;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FeaturesTest {
  private static final String[][] USES = {
    {"SIGN_EXTENSION", "(func (drop (i32.extend8_s (i32.const 0))))"},
    {"SATURATING_TRUNCATION", "(func (drop (i32.trunc_sat_f32_s (f32.const 0))))"},
    {"MULTI_VALUE", "(func (i32.const 0) (block (param i32) (drop)))"},
    {"BULK_MEMORY", "(data \"\")"},
    {"REFERENCE_TYPES", "(func (local externref))"},
    {"REFERENCE_TYPES", "(type (struct))"},
    {"SIMD", "(func (local v128))"},
    {"SIMD", "(func (block (result v128) unreachable) drop)"},
    {"SIMD", "(func unreachable i8x16.relaxed_swizzle drop)"},
    {"RELAXED_SIMD", "(func unreachable i8x16.relaxed_swizzle drop)"},
    {"TAIL_CALLS", "(func (return_call 0))"},
    {"EXCEPTIONS", "(func try catch_all end)"},
    {"LEGACY_EXCEPTIONS", "(func try catch_all end)"},
    {"FUNCTION_REFERENCES", "(type (func)) (func (local (ref null 0)))"},
    {"GC", "(func (drop (ref.null any)))"},
    {"GC", "(global funcref (ref.null nofunc))"},
    {"GC", "(elem anyref)"},
    {"MULTI_MEMORY", "(memory 0) (memory 0)"},
    {"MEMORY64", "(memory i64 0)"},
    {"EXTENDED_CONSTANTS", "(global i32 (i32.add (i32.const 0) (i32.const 0)))"},
    {"THREADS", "(memory 1 1 shared)"},
    {"THREADS", "(func atomic.fence)"},
  };

  @Test
  void eachUseIsRefused() {
    for (String[] use : USES) {
      byte[] module = binary(use[1]);
      WasmModule.load(module);
      assertThatThrownBy(
              () -> WasmModule.loader().without(WasmFeature.valueOf(use[0])).load(module), use[1])
          .isInstanceOf(InputException.class)
          .hasMessageContaining(
              "feature " + Feature.valueOf(use[0]).text() + ", which is turned off");
    }
  }

  @Test
  void theRefusalSaysWhere() {
    byte[] module = binary("(func) (func $sum (drop (i32x4.splat (i32.const 0))))");
    assertThatThrownBy(() -> WasmModule.loader().without(WasmFeature.SIMD).load(module))
        .hasMessageContaining("in function 1 (sum): i32x4.splat needs the feature simd");
  }

  @Test
  void version1NeedsNone() {
    byte[] module =
        binary(
            """
            (memory 1) (table 1 funcref) (elem (i32.const 0) 0) (data (i32.const 0) "a")
            (func (export "f") (result i32) (block (result i32) (call_indirect (result i32) (i32.const 0))))
            """);
    assertThat(WasmModule.loader().without(WasmFeature.values()).load(module).exports()).hasSize(1);
  }

  @Test
  void everyFeatureCanBeTurnedOff() {
    assertThat(Arrays.stream(WasmFeature.values()).map(Enum::name))
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(Feature.values()).skip(1).map(Enum::name).toList());
  }
}
