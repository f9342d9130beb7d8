package dev.cairn.embedding;

import static dev.cairn.embedding.Guests.call;
import static dev.cairn.embedding.Guests.module;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.TableLimitException;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Global;
import dev.cairn.wasm.HostFunction;
import dev.cairn.wasm.HostModule;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.ValueType;
import dev.cairn.wasm.WasmModule;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

class OwnImportsTest {
  static final WasmModule LIBRARY =
      module(
          """
          (import "env" "memory" (memory 2 100))
          (import "env" "table" (table 2 funcref))
          (data (i32.const 0) "\\07")
          (func (export "grow") (param i32) (result i32) (memory.grow (local.get 0)))
          (func (export "apply") (param i32 i32) (result i32)
            (call_indirect (param i32) (result i32) (local.get 1) (local.get 0)))
          """);
  static final Imports OWN =
      Imports.builder().ownMemory("env", "memory").ownTable("env", "table").build();

  interface Callback {
    int apply(Caller caller, int value);
  }

  @Test
  void eachInstanceGetsItsOwn() {
    Instance first = LIBRARY.instantiate(OWN);
    Instance second = LIBRARY.instantiate(OWN);
    first.memory("memory").writeString(0, "x");
    first.table("table").grow(1, null);
    assertThat(second.memory().readBytes(0, 1)).containsExactly(7);
    assertThat(second.table("table").size()).isEqualTo(2);
  }

  @Test
  void theyCountInLimits() {
    Instance instance = LIBRARY.instantiate(OWN, Limits.DEFAULT.withMemory(3 << 16));
    assertThat(call(instance, "grow", 2)).isEqualTo(-1);
    assertThat(call(instance, "grow", 1)).isEqualTo(2);
    assertThatThrownBy(() -> LIBRARY.instantiate(OWN, Limits.DEFAULT.withMemory(1 << 16)))
        .isInstanceOf(MemoryLimitException.class);
    assertThatThrownBy(() -> LIBRARY.instantiate(OWN, Limits.DEFAULT.withTableSize(1)))
        .isInstanceOf(TableLimitException.class);
  }

  @Test
  void snapshotsHoldThemAndClosingFreesThem() {
    Instance instance = LIBRARY.instantiate(OWN);
    Memory memory = instance.memory();
    memory.writeString(8, "kept");
    Snapshot snapshot = instance.snapshot();
    instance.close();
    assertThatThrownBy(() -> memory.readString(8, 4)).isInstanceOf(Trap.class);
    assertThat(snapshot.instantiate().memory().readString(8, 4)).isEqualTo("kept");
    Imports shared =
        Imports.builder().addAll(OWN).memory("env", "memory", Memory.create(2, 2)).build();
    assertThatThrownBy(() -> snapshot.instantiate(shared, Limits.DEFAULT))
        .hasMessageContaining("the imported memory env.memory");
  }

  @Test
  void anotherKindIsNamed() {
    Imports swapped = Imports.builder().addAll(OWN).ownTable("env", "memory").build();
    assertThatThrownBy(() -> LIBRARY.instantiate(swapped))
        .hasMessageContaining("expected (memory 2 100), found a table of its own");
  }

  @Test
  void aWrappedFunctionIsCalledThroughATable() {
    Instance instance = LIBRARY.instantiate(OWN);
    HostFunction callback =
        HostFunction.of(Callback.class, (caller, n) -> caller.instance() == instance ? 2 * n : -1);
    instance.table("table").set(0, instance.wrap(callback));
    instance.table("table").set(1, instance.wrap(HostFunction.of(LongUnaryOperator.class, n -> n)));
    assertThat(call(instance, "apply", 0, 21)).isEqualTo(42);
    assertThat(instance.wrap(callback).call(4)).containsExactly(8);
    assertThatThrownBy(() -> call(instance, "apply", 1, 0))
        .hasMessageContaining("indirect call type mismatch");
  }

  @Test
  void minifiedNamesCanBeUndone() {
    WasmModule minified =
        module(
            """
            (import "a" "a" (table 1 funcref)) (import "a" "b" (func (result i32)))
            (export "c" (func 0))
            """);
    Imports.Builder imports =
        Imports.builder()
            .addAll(OWN)
            .redirect("a", "a", "env", "table")
            .redirect("a", "b", "env", "now")
            .exportAlias("time", "c");
    assertThatThrownBy(() -> minified.instantiate(imports.build()))
        .hasMessageContaining("missing import env.now");
    Instance instance =
        minified.instantiate(imports.function("env", "now", (Caller caller) -> 5).build());
    assertThat(call(instance.snapshot().instantiate(), "time")).isEqualTo(5);
    assertThat(instance.table("table").size()).isEqualTo(1);
  }

  @Test
  void aSessionsGlobalIsTheInstancesOwn() {
    class Stack implements HostModule.Session {
      final Global pointer = Global.variable(ValueType.I32, 64);

      @Override
      public HostFunction function(String name) {
        return null;
      }

      @Override
      public Global global(String name) {
        return pointer;
      }
    }
    HostModule env =
        new HostModule() {
          @Override
          public String name() {
            return "env";
          }

          @Override
          public Session open() {
            return new Stack();
          }
        };
    Instance first =
        Guests.instance("(import \"env\" \"sp\" (global (mut i32)))", Imports.builder().add(env));
    first.importedGlobal("env", "sp").set(32);
    Instance second = first.snapshot().instantiate();
    assertThat(((Stack) second.session("env").orElseThrow()).pointer.get()).isEqualTo(32);
  }

  @Test
  void customSectionsComeInOrderAndAreCopies() {
    WasmModule module = module("(@custom \"a\" \"1\") (@custom \"b\" \"2\") (@custom \"a\" \"3\")");
    module.customSections("a").get(0)[0] = 0;
    assertThat(module.customSections("a")).map(b -> new String(b, UTF_8)).containsExactly("1", "3");
    assertThat(module.customSections("type")).isEmpty();
  }
}
