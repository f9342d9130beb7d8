package dev.cairn.emscripten;

import static dev.cairn.emscripten.TestGuest.OUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.SnapshotException;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SideModuleTest {
  private static final String SHARED =
      """
      (import "env" "memory" (memory 4 10))
      (import "env" "__indirect_function_table" (table 1 funcref))
      (import "env" "__memory_base" (global $base i32))
      (import "env" "__table_base" (global $slots i32))
      """;

  /** Never change these two: a stored snapshot belongs to them. */
  static final WasmModule MAIN =
      Wat.load(
          """
          (@dylink.0 (mem-info (memory 8 2) (table 1 0))
            (import-info "env" "next" binding-weak) (import-info "GOT.mem" "count" binding-weak))
          (func (export "dlopen") (import "env" "_dlopen_js") (param i32) (result i32))
          (func (export "dlsym") (import "env" "_dlsym_js") (param i32 i32 i32) (result i32))
          (import "env" "next" (func $next (result i32)))
          (import "GOT.mem" "count" (global $count (mut i32)))
          (import "GOT.mem" "__heap_base" (global $heap (mut i32)))
          """
              + SHARED
              + """
              (global (export "step") i32 (i32.const 4))
              (data (global.get $base) "\\00\\00\\00\\00\\03")
              (elem (global.get $slots) $twice)
              (func $twice (export "twice") (param i32) (result i32) (i32.shl (local.get 0) (i32.const 1)))
              (func (export "malloc") (param i32) (result i32)
                (global.get $heap) (global.set $heap (i32.add (global.get $heap) (local.get 0))))
              (func (export "free") (param i32))
              (func (export "direct") (result i32) (call $next))
              (func (export "indirect") (param i32) (result i32) (call_indirect (result i32) (local.get 0)))
              (func (export "counted") (result i32) (i32.load (global.get $count)))
              """);

  private static final byte[] SIDE_BYTES =
      Wat.assemble(
          """
          (@dylink.0 (mem-info (memory 4 4) (table 1 0)))
          (import "env" "twice" (func $twice (param i32) (result i32)))
          (import "GOT.mem" "step" (global $step (mut i32)))
          (import "GOT.func" "twice" (global $twice (mut i32)))
          (import "GOT.func" "emscripten_get_heap_max" (global $max (mut i32)))
          """
              + SHARED
              + """
              (global (export "count") i32 (i32.const 0))
              (data (global.get $base) "\\0a")
              (elem (global.get $slots) $next)
              (func (export "__wasm_call_ctors") (drop (call $next)))
              (func $next (export "next") (result i32)
                (i32.store (global.get $base)
                  (i32.add (i32.load (global.get $base)) (call $twice (i32.load (global.get $step)))))
                (i32.load (global.get $base)))
              (func (export "pointers") (result i32 i32 i32)
                (global.get $twice) (global.get $slots) (global.get $max))
              (func (export "spin") (loop (br 0)))
              """);
  static final WasmModule SIDE = WasmModule.load("lib/side.so", SIDE_BYTES);
  private static final int NEXT_SLOT = 2;

  private final Emscripten host = Emscripten.builder().sideModule(SIDE).build();

  @Test
  void modulesShareSymbolsInBothDirections() {
    try (Instance main = host.instantiate(MAIN)) {
      assertThat(main.function("counted").call()).containsExactly(16);
      assertThat(main.function("direct").call()).containsExactly(22);
      assertThat(host.sideModule(main, SIDE).function("pointers").call())
          .containsExactly(1, NEXT_SLOT, 3);
      assertThat(main.function("indirect").call(3)).containsExactly(10 << 16);
    }
  }

  @Test
  void aSideModuleSpendsTheMainModulesFuel() {
    try (Instance main = host.instantiate(MAIN, Limits.DEFAULT.withFuel(10_000))) {
      assertThatThrownBy(() -> host.sideModule(main, SIDE).function("spin").call())
          .isInstanceOf(FuelExhaustedException.class);
      assertThat(main.fuel()).isLessThan(10);
    }
  }

  @Test
  void aSnapshotHoldsItsSideModules() {
    Instance first = host.instantiate(MAIN);
    first.function("direct").call();
    Snapshot snapshot = first.snapshot();
    Instance side = host.sideModule(first, SIDE);
    first.function("direct").call();
    first.reset(snapshot);
    assertThat(side.function("next").call()).containsExactly(28);
    first.close();

    assertContinues(snapshot.instantiate());
    assertThatThrownBy(() -> Emscripten.builder().build().instantiate(snapshot, Limits.DEFAULT))
        .isInstanceOf(SnapshotException.class)
        .hasMessageContaining("side modules");
  }

  @Test
  void aStoredSnapshotOfVersion1Opens() throws IOException {
    try (InputStream stored = getClass().getResourceAsStream("side-module-1.snapshot")) {
      assertContinues(host.instantiate(Snapshot.load(MAIN, stored), Limits.DEFAULT));
    }
  }

  private static void assertContinues(Instance restored) {
    assertThat(restored.function("counted").call()).containsExactly(22);
    assertThat(restored.function("indirect").call(NEXT_SLOT)).containsExactly(28);
    assertThat(restored.function("indirect").call(3)).containsExactly(10 << 16);
  }

  private static int open(TestGuest guest, String name) {
    int handle = guest.call("malloc", 100);
    guest.memory.writeString(handle + 36, name);
    return guest.call("dlopen", handle) == 0 ? 0 : handle;
  }

  @Test
  void dlopenLoadsFromAGrantAndIntoSnapshots(@TempDir Path plugins) throws IOException {
    Files.write(plugins.resolve("p.so"), SIDE_BYTES);
    Files.writeString(plugins.resolve("text"), "no module");
    Emscripten granted = Emscripten.builder().readOnlyDirectory(plugins, "/lib").build();
    TestGuest guest = new TestGuest(granted.instantiate(MAIN));
    assertThat(open(guest, "/lib/absent.so")).isZero();
    assertThat(open(guest, "/lib/text")).isZero();
    assertThat(open(guest, plugins.resolve("p.so").toString())).isZero();
    int handle = open(guest, "/lib/p.so");
    assertThat(guest.call("dlsym", handle, "absent", OUT)).isZero();
    assertThat(guest.memory.readInt(guest.call("dlsym", handle, "count", OUT))).isEqualTo(16);

    ByteArrayOutputStream file = new ByteArrayOutputStream();
    guest.instance.snapshot().save(file);
    Snapshot loaded = Snapshot.load(MAIN, new ByteArrayInputStream(file.toByteArray()));
    guest = new TestGuest(Emscripten.builder().build().instantiate(loaded, Limits.DEFAULT));
    assertThat(guest.call("indirect", guest.call("dlsym", handle, "next", OUT))).isEqualTo(22);
  }

  @Test
  void dlopenFindsTheHostsModuleByItsFileName() {
    TestGuest guest = new TestGuest(host.instantiate(MAIN));
    assertThat(guest.call("dlsym", open(guest, "./side.so"), "next", OUT)).isEqualTo(NEXT_SLOT);
  }

  @Test
  void undefinedSymbolsAreNamedTogether() {
    WasmModule needy =
        Wat.load(
            """
            (@dylink.0)
            (import "env" "absent" (func))
            (import "GOT.mem" "unknown" (global (mut i32)))
            """);
    assertThatThrownBy(() -> Emscripten.builder().sideModule(needy).build().instantiate(MAIN))
        .hasMessageContainingAll("env.absent", "GOT.mem.unknown");
    assertThatThrownBy(() -> Emscripten.builder().sideModule(Wat.load("(module)")))
        .hasMessageContaining("dylink.0");
    WasmModule damaged = Wat.load("(@custom \"dylink.0\" \"\\01\\09\")");
    assertThatThrownBy(() -> Emscripten.builder().sideModule(damaged))
        .hasMessageContaining("dylink section is damaged");
  }
}
