package dev.cairn.embedding;

import static dev.cairn.embedding.Guests.call;
import static dev.cairn.embedding.Guests.instance;
import static dev.cairn.embedding.Guests.module;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.Limits;
import dev.cairn.wasm.HostFunction;
import dev.cairn.wasm.HostModule;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.SnapshotException;
import dev.cairn.wasm.WasmFunction;
import dev.cairn.wasm.WasmModule;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

/** Snapshots of instances that hold what is not their own. */
class HostValuesTest {
  private static final WasmModule HOLDER =
      module(
          """
          (table (export "values") 16 externref)
          (table $hooks (export "hooks") 1 funcref)
          (func (export "hook") (result i32) (call_indirect $hooks (result i32) (i32.const 0)))
          """);
  private static final List<Object> PLAIN =
      List.of("a\uD800", true, 1, 2L, 3f, 4d, BigInteger.TEN.pow(30), (byte) 5, (short) 6, 'c');

  private static Snapshot throughFile(Snapshot snapshot) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    snapshot.save(file);
    return Snapshot.load(snapshot.module(), new ByteArrayInputStream(file.toByteArray()));
  }

  @Test
  void plainValuesInATableGoThroughAFile() throws IOException {
    Instance first = HOLDER.instantiate();
    for (int i = 0; i < PLAIN.size(); i++) {
      first.table("values").set(i, PLAIN.get(i));
    }
    Instance second = throughFile(first.snapshot()).instantiate();
    for (int i = 0; i < PLAIN.size(); i++) {
      assertThat(second.table("values").get(i)).isEqualTo(PLAIN.get(i));
    }
  }

  @Test
  void aSnapshotOfFormatVersion2Loads() throws IOException {
    Object marker = new Object();
    Imports imports = Imports.builder().namedValue("marker", marker).build();
    try (InputStream in = Samples.open("holder-2.snapshot")) {
      Instance instance =
          Snapshot.load(Samples.module("holder.wasm"), in).instantiate(imports, Limits.DEFAULT);
      for (int i = 0; i < PLAIN.size(); i++) {
        assertThat(instance.table("values").get(i)).isEqualTo(PLAIN.get(i));
      }
      assertThat(instance.table("values").get(PLAIN.size())).isSameAs(marker);
    }
  }

  @Test
  void markersAreSharedButNeedANameInAFile() {
    Object undefined = new Object();
    Instance first = HOLDER.instantiate();
    first.table("values").set(0, undefined);
    first.table("values").set(1, TimeUnit.DAYS);
    Snapshot snapshot = first.snapshot();
    assertThat(snapshot.instantiate().table("values").get(0)).isSameAs(undefined);
    assertThat(snapshot.instantiate().table("values").get(1)).isSameAs(TimeUnit.DAYS);
    assertThatThrownBy(() -> throughFile(snapshot))
        .isInstanceOf(SnapshotException.class)
        .hasMessageContaining("namedValue");
  }

  @Test
  void aMutableObjectNeedsAName() throws IOException {
    List<String> log = new ArrayList<>();
    Instance unnamed = HOLDER.instantiate();
    unnamed.table("values").set(0, log);
    assertThatThrownBy(unnamed::snapshot).hasMessageContaining("class java.util.ArrayList");

    Instance named = HOLDER.instantiate(Imports.builder().namedValue("log", log).build());
    named.table("values").set(0, log);
    Snapshot loaded = throughFile(named.snapshot());
    List<String> other = new ArrayList<>();
    Imports imports = Imports.builder().namedValue("log", other).build();
    assertThat(loaded.instantiate(imports, Limits.DEFAULT).table("values").get(0)).isSameAs(other);
    assertThatThrownBy(loaded::instantiate).hasMessageContaining("a value named log");
  }

  @Test
  void aCallbackIsWrappedAgainForEachCopy() throws IOException {
    List<Instance> callers = new ArrayList<>();
    HostFunction hook =
        HostFunction.numeric(
            HOLDER.instantiate().function("hook").type(),
            (caller, arguments) -> callers.add(caller.instance()) ? 7 : 0);
    Imports named = Imports.builder().namedValue("hook", hook).build();
    Instance first = HOLDER.instantiate();
    first.table("hooks").set(0, first.wrap(hook));
    Instance second = first.snapshot().instantiate(named, Limits.DEFAULT);
    Instance third = throughFile(second.snapshot()).instantiate(named, Limits.DEFAULT);
    assertThat(call(second, "hook")).isEqualTo(7);
    assertThat(call(third, "hook")).isEqualTo(7);
    assertThat(callers).containsExactly(second, third);
  }

  @Test
  void aSessionRestoresAnotherInstancesFunction() throws IOException {
    WasmModule side = module("(func (export \"f\") (result i32) (i32.const 9))");
    List<Instance> attached = new ArrayList<>();
    HostModule loader =
        new HostModule() {
          @Override
          public String name() {
            return "loader";
          }

          @Override
          public Session open() {
            return new Session() {
              @Override
              public HostFunction function(String name) {
                return HostFunction.of(IntSupplier.class, () -> 0);
              }

              @Override
              public void attach(Instance instance) {
                attached.add(instance);
              }

              @Override
              public byte[] saveValue(Object value) {
                return value instanceof WasmFunction ? new byte[] {'f'} : null;
              }

              @Override
              public Object restoreValue(byte[] saved) {
                return side.instantiate().function(Character.toString(saved[0]));
              }
            };
          }
        };
    Imports.Builder imports = Imports.builder().add(loader);
    Instance first =
        instance(
            """
            (import "loader" "load" (func (result i32))) (table (export "hooks") 1 funcref)
            (func (export "hook") (result i32) (call_indirect (result i32) (i32.const 0)))
            """,
            imports);
    first.table("hooks").set(0, side.instantiate().function("f"));
    Instance second = throughFile(first.snapshot()).instantiate(imports.build(), Limits.DEFAULT);
    assertThat(call(second, "hook")).isEqualTo(9);
    assertThat(attached).containsExactly(first, second);
  }

  @Test
  void anOwnGlobalIsFreshAndCaptured() throws IOException {
    WasmModule module = module("(import \"env\" \"sp\" (global (mut i32)))");
    Imports own = Imports.builder().ownGlobal("env", "sp", 64).build();
    Instance first = module.instantiate(own);
    first.importedGlobal("env", "sp").set(32);
    assertThat(module.instantiate(own).importedGlobal("env", "sp").get()).isEqualTo(64);
    Instance second = throughFile(first.snapshot()).instantiate(own, Limits.DEFAULT);
    assertThat(second.importedGlobal("env", "sp").get()).isEqualTo(32);
    assertThatThrownBy(
            () -> module.instantiate(Imports.builder().ownGlobal("env", "sp", 1f).build()))
        .hasMessageContaining("found a global of its own, of java.lang.Float");
  }
}
