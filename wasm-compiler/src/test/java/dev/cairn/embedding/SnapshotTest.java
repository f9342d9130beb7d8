package dev.cairn.embedding;

import static dev.cairn.embedding.Guests.call;
import static dev.cairn.embedding.Guests.instance;
import static dev.cairn.embedding.Guests.module;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.SnapshotException;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.V128;
import dev.cairn.wasm.WasmModule;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotTest {
  private static final WasmModule STATEFUL = Samples.module("stateful.wasm");

  private static Snapshot prepared() {
    Instance instance = STATEFUL.instantiate();
    instance.function("prepare").call();
    return instance.snapshot();
  }

  private static void assertPrepared(Instance instance) {
    assertThat(instance.function("report").call())
        .containsExactly(1, 2.5, new V128(3, 4), 2, 1, 77, -5, 9, 1234);
    assertThat(instance.memory().readString(65536, 5)).isEqualTo("hello");
    assertThat(instance.memory().pages()).isEqualTo(2);
    assertThatThrownBy(() -> instance.function("use_dropped").call()).isInstanceOf(Trap.class);
  }

  @Test
  void freshInstancesHaveAllTheStateAndShareNone() {
    Snapshot snapshot = prepared();
    Instance first = snapshot.instantiate();
    Instance second = snapshot.instantiate();
    first.function("spoil").call();
    assertPrepared(second);
    assertPrepared(snapshot.instantiate());
    assertThat(call(first, "report")).isEqualTo(100);
  }

  @Test
  void resetLeavesNothingOfLaterWorkEvenAfterGrowingAgain() {
    Snapshot snapshot = prepared();
    for (Limits limits :
        new Limits[] {
          Limits.DEFAULT.withFuel(100_000), Limits.DEFAULT.withFuel(100_000).withMemory(3L << 30)
        }) {
      Instance instance = snapshot.instantiate(Imports.NONE, limits);
      Memory memory = instance.memory();
      instance.function("spoil").call();
      assertThat(memory.readInt(2 << 16)).isEqualTo(-1);
      instance.reset(snapshot);
      assertThat(instance.fuel()).isEqualTo(100_000);
      assertPrepared(instance);
      memory.grow(1);
      assertThat(memory.readInt(2 << 16)).isZero();
      assertThat(memory.readInt(0)).isZero();
    }
  }

  @Test
  void aSavedSnapshotLoads(@TempDir Path directory) throws IOException {
    Path file = directory.resolve("first state.snapshot");
    prepared().save(file);
    assertPrepared(Snapshot.load(STATEFUL, file).instantiate());
    assertThat(directory.toFile().list()).hasSize(1);
    assertThatThrownBy(() -> Snapshot.load(module(""), file))
        .isInstanceOf(InputException.class)
        .hasMessageEndingWith("the snapshot belongs to another module");
  }

  @Test
  void aSnapshotOfFormatVersion1Loads() throws IOException {
    try (InputStream in = Samples.open("stateful-1.snapshot")) {
      assertPrepared(Snapshot.load(STATEFUL, in).instantiate());
    }
  }

  private static byte[] saved() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    prepared().save(out);
    return out.toByteArray();
  }

  private static Snapshot load(byte[] file) throws IOException {
    return Snapshot.load(STATEFUL, new ByteArrayInputStream(file));
  }

  @Test
  void damageIsNamed() throws IOException {
    byte[] file = saved();
    assertThatThrownBy(() -> load(new byte[0])).hasMessageContaining("not a snapshot");
    assertThatThrownBy(() -> load(Arrays.copyOf(file, file.length - 1)))
        .hasMessageContaining("ends too soon");
    file[1000]++;
    assertThatThrownBy(() -> load(file)).hasMessageContaining("checksum");
    file[11] = 9;
    assertThatThrownBy(() -> load(file)).hasMessageContaining("has version 9");
  }

  @Test
  void aForgedSnapshotIsRefusedOrRunsInTheSandbox() throws IOException {
    Random random = new Random(7);
    int ran = 0;
    for (int round = 0; round < 1500; round++) {
      byte[] edits = new byte[3 + 3 * random.nextInt(3)];
      random.nextBytes(edits);
      edits[2] = (byte) random.nextInt(8);
      ran += SnapshotFuzzer.runs(edits) ? 1 : 0;
    }
    assertThat(ran).isBetween(100, 1400);
  }

  @Test
  void theLimitsOfTheNewInstanceApply() {
    assertThatThrownBy(
            () -> prepared().instantiate(Imports.NONE, Limits.DEFAULT.withMemory(1 << 16)))
        .isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void aLongListNeedsNoStack() {
    Instance instance =
        instance(
            """
            (type $node (struct (field (ref null $node))))
            (global $head (mut (ref null $node)) (ref.null $node))
            (func (export "build") (param i32)
              (loop (global.set $head (struct.new $node (global.get $head)))
                (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 1))))))
            (func (export "length") (result i32) (local i32)
              (loop (local.set 0 (i32.add (local.get 0) (i32.const 1)))
                (global.set $head (struct.get $node 0 (global.get $head)))
                (br_if 0 (i32.eqz (ref.is_null (global.get $head)))))
              (local.get 0))
            """);
    instance.function("build").call(200_000);
    assertThat(call(instance.snapshot().instantiate(), "length")).isEqualTo(200_000);
  }

  @Test
  void stateThatCannotBeCapturedIsRefusedByName() {
    Instance holder =
        instance(
            "(global (export \"session\") (mut externref) (ref.null extern)) (table $hooks (export \"hooks\") 1 funcref)");
    holder.global("session").set("secret");
    assertThatThrownBy(holder::snapshot)
        .isInstanceOf(SnapshotException.class)
        .hasMessage(
            "cannot capture global session: it refers to a host object of class java.lang.String");
    holder.global("session").set(null);
    holder.table("hooks").set(0, STATEFUL.instantiate().function("report"));
    assertThatThrownBy(holder::snapshot)
        .hasMessage("cannot capture table hooks: it refers to a function of another instance");
    Instance sharing =
        instance(
            "(import \"env\" \"heap\" (memory 1))",
            Imports.builder().memory("env", "heap", Memory.create(1, 1)));
    assertThatThrownBy(sharing::snapshot).hasMessageContaining("the imported memory env.heap");
  }

  @Test
  void aRunningInstanceCannotBeCaptured() {
    Instance instance =
        instance(
            "(func (export \"f\") (import \"env\" \"f\"))",
            Imports.builder()
                .function("env", "f", (Caller caller) -> caller.instance().snapshot()));
    assertThatThrownBy(() -> instance.function("f").call()).hasMessage("the instance is running");
  }
}
