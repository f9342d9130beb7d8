package dev.cairn.wasm.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.runtime.Embedding;
import dev.cairn.wasm.text.Wat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Code without a check of the size must never meet an array with spare capacity. */
class ExactArrayTest {
  private static final String READ =
      """
      (func (export "read") (param i32) (result i32) (i32.load8_u offset=1 (local.get 0)))
      """;

  private static WasmModule exact(String memory) {
    WasmModule module = Wat.load(memory + READ);
    Embedding.of(WasmModule.class).keepArrayExact(module);
    return module;
  }

  private static void assertEndsAt(Instance instance, int pages) {
    int last = (pages << 16) - 2;
    assertThat(instance.function("read").call(last)).containsExactly(0);
    for (int outside : new int[] {last + 1, -1, Integer.MAX_VALUE}) {
      assertThatThrownBy(() -> instance.function("read").call(outside)).isInstanceOf(Trap.class);
    }
  }

  /** HotSpot soon throws one exception without a trace for an array's own check. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(drop (i32.load8_u (local.get 0)))",
        "(i32.store8 (local.get 0) (i32.const 1))",
        "(loop (br_if 0 (i32.load8_u (local.get 0))))"
      })
  void aByteThatIsOftenOutOfBoundsKeepsItsPlace(String body) {
    Instance instance =
        Wat.load("(memory 1 1) (func (export \"touch\") (param i32) " + body + ")").instantiate();
    for (int i = 0; i < 400_000; i++) {
      if (i % 100 != 0) {
        instance.function("touch").call(0);
      } else {
        assertThatThrownBy(() -> instance.function("touch").call(1 << 16))
            .isInstanceOfSatisfying(Trap.class, trap -> assertThat(trap.guestStack()).hasSize(1));
      }
    }
  }

  @Test
  void growingAndResettingKeepItExact() {
    Instance instance = exact("(memory (export \"memory\") 4)").instantiate();
    Snapshot small = instance.snapshot();
    instance.memory().grow(1);
    assertEndsAt(instance, 5);
    instance.reset(small);
    assertEndsAt(instance, 4);
    assertEndsAt(small.instantiate(), 4);
  }

  @Test
  void anImportedMemoryLosesItsSpareCapacity() {
    Instance owner = Wat.load("(memory (export \"memory\") 4)").instantiate();
    owner.memory().grow(1);
    Imports imports = Imports.builder().instance("m", owner).build();
    Instance reader = exact("(import \"m\" \"memory\" (memory 1))").instantiate(imports);
    assertEndsAt(reader, 5);
    owner.memory().grow(1);
    assertEndsAt(reader, 6);
  }

  @Test
  void aMemoryOfOneSizeStaysExactWhenItsOwnerIsReset() {
    Instance owner = Wat.load("(memory (export \"memory\") 4 8)").instantiate();
    Snapshot small = owner.snapshot();
    owner.memory().grow(4);
    Imports imports = Imports.builder().instance("m", owner).build();
    Instance reader =
        Wat.load("(import \"m\" \"memory\" (memory 8 8))" + READ).instantiate(imports);
    assertEndsAt(reader, 8);
    owner.reset(small);
    assertEndsAt(reader, 4);
    owner.memory().grow(1);
    assertEndsAt(reader, 5);
  }

  @Test
  void aModuleThatHasCodeKeepsItsChecks() {
    WasmModule module = Wat.load("(memory (export \"memory\") 4)" + READ);
    Instance early = module.instantiate();
    early.memory().grow(1);
    Embedding.of(WasmModule.class).keepArrayExact(module);
    assertEndsAt(early, 5);
  }
}
