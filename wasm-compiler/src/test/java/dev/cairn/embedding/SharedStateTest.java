package dev.cairn.embedding;

import static dev.cairn.embedding.Guests.call;
import static dev.cairn.embedding.Guests.instance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.MemoryLimitException;
import dev.cairn.wasm.Allocator;
import dev.cairn.wasm.Global;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.Table;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.ValueType;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SharedStateTest {
  private static final String SHARING =
      """
      (import "env" "memory" (memory 1))
      (import "env" "table" (table 1 funcref))
      (import "env" "global" (global $g (mut i64)))
      (func (export "grow") (result i32) (memory.grow (i32.const 1)))
      (func (export "load") (param i32) (result i32) (i32.load (local.get 0)))
      (func (export "one") (result i32) (i32.const 1))
      (func (export "two") (result i32) (i32.const 2))
      (func (export "hook") (result i32) (call_indirect (result i32) (i32.const 0)))
      (func (export "bump") (global.set $g (i64.add (global.get $g) (i64.const 1))))
      """;

  @Test
  void instancesShareWhatTheHostMade() {
    Memory memory = Memory.create(1, 2);
    Table table = Table.create(ValueType.FUNCREF, 1, -1);
    Global global = Global.variable(ValueType.I64, 40L);
    Imports.Builder imports =
        Imports.builder()
            .memory("env", "memory", memory)
            .table("env", "table", table)
            .global("env", "global", global);
    Instance first = instance(SHARING, imports);
    Instance second = instance(SHARING, imports);
    assertThat(call(first, "grow")).isEqualTo(1);
    memory.writeInt(70_000, 5);
    assertThat(call(second, "load", 70_000)).isEqualTo(5);
    assertThat(call(second, "grow")).isEqualTo(-1);
    table.set(0, first.function("one"));
    assertThat(call(second, "hook")).isEqualTo(1);
    table.set(0, first.function("two"));
    assertThat(call(second, "hook")).isEqualTo(2);
    first.function("bump").call();
    second.function("bump").call();
    assertThat(global.get()).isEqualTo(42L);
    first.close();
    assertThat(call(second, "load", 70_000)).isEqualTo(5);
    assertThatThrownBy(() -> table.set(0, "text")).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Global.constant(ValueType.I32, 1).set(2))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aHostileLengthTrapsBeforeAnythingIsAllocatedOrWritten() {
    Memory memory = Memory.create(1, 1);
    assertThatThrownBy(() -> memory.readString(0, Integer.MAX_VALUE)).isInstanceOf(Trap.class);
    assertThatThrownBy(() -> memory.readBytes(0, -1)).isInstanceOf(Trap.class);
    assertThatThrownBy(() -> memory.readInt(-1)).isInstanceOf(Trap.class);
    assertThatThrownBy(() -> memory.writeString(65_535, "ab")).isInstanceOf(Trap.class);
    assertThat(memory.readByte(65_535)).isZero();
    memory.writeByte(65_535, (byte) 1);
    assertThatThrownBy(() -> memory.readCString(65_535)).isInstanceOf(Trap.class);
  }

  @Test
  void aPointerAbove2GiBIsUnsigned() {
    Memory memory = Memory.create(40_000, -1);
    int pointer = 0x9000_0000;
    memory.writeString(pointer - 2, "größe");
    assertThat(memory.readCString(0x9000_0000L - 2)).isEqualTo("größe");
  }

  @Test
  void aPagedMemoryCopiesLikeAnArray() {
    int size = 4 << 16;
    String copy =
        "(func (export \"copy\") (param i32 i32 i32) (memory.copy (local.get 0) (local.get 1) (local.get 2)))";
    Instance paged = instance("(memory 40000) " + copy);
    byte[] expected = new byte[size];
    Random random = new Random(3);
    for (int round = 0; round < 200; round++) {
      int at = random.nextInt(size);
      expected[at] = (byte) round;
      paged.memory().writeByte(at, (byte) round);
      int length = random.nextInt(size);
      int to = random.nextInt(size - length);
      int from = random.nextInt(size - length);
      System.arraycopy(expected, from, expected, to, length);
      paged.function("copy").call(to, from, length);
      assertThat(paged.memory().readBytes(0, size)).isEqualTo(expected);
    }
  }

  @Test
  void buffersAreMadeAndFreedByTheGuest() {
    Instance instance =
        instance(
            """
            (memory 1)
            (global $freed (export "freed") (mut i32) (i32.const 0))
            (func (export "alloc") (param i32) (result i32)
              (select (i32.const 16) (i32.const 0) (i32.lt_u (local.get 0) (i32.const 100))))
            (func (export "dealloc") (param i32 i32) (global.set $freed (i32.add (global.get $freed) (local.get 1))))
            """);
    Allocator allocator = instance.allocator("alloc", "dealloc");
    Allocator.Buffer text = allocator.copy("né");
    assertThat(text.pointer()).isEqualTo(16);
    assertThat(allocator.adoptPacked(16L << 32 | 3).readString()).isEqualTo("né");
    text.close();
    text.close();
    assertThat(instance.global("freed").get()).isEqualTo(3);
    assertThatThrownBy(() -> allocator.allocate(100)).isInstanceOf(MemoryLimitException.class);
    assertThatThrownBy(() -> instance.allocator("dealloc", "alloc"))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
