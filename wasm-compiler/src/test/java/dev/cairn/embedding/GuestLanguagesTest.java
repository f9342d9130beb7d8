package dev.cairn.embedding;

import static dev.cairn.embedding.Guests.call;
import static dev.cairn.embedding.Guests.instance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.wasm.Allocator;
import dev.cairn.wasm.FunctionType;
import dev.cairn.wasm.GuestObject;
import dev.cairn.wasm.HostFunction;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.V128;
import dev.cairn.wasm.ValueType;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What guests written in Rust and in garbage-collected languages need of the host. */
class GuestLanguagesTest {
  @Test
  void anAllocatorPassesSizeAndAlignment() {
    Instance rust =
        instance(
            """
            (memory 1) (global $freed (export "freed") (mut i32) (i32.const 0))
            (func (export "alloc") (param i32 i32) (result i32) (i32.mul (local.get 1) (i32.const 3)))
            (func (export "aligned_alloc") (param i32 i32) (result i32) (local.get 0))
            (func (export "malloc") (param i32) (result i32) (i32.const 8))
            (func (export "free") (param i32 i32 i32)
              (global.set $freed (i32.add (i32.mul (local.get 1) (i32.const 100)) (local.get 2))))
            """);
    Allocator heap = rust.allocator("alloc", "free");
    try (Allocator.Buffer buffer = heap.allocate(5, 16)) {
      assertThat(buffer.pointer()).isEqualTo(48);
    }
    assertThat(rust.global("freed").get()).isEqualTo(516);
    heap.copy("ab").close();
    assertThat(rust.global("freed").get()).isEqualTo(201);
    assertThat(rust.allocator("aligned_alloc", "free").allocate(5, 64).pointer()).isEqualTo(64);
    assertThatThrownBy(() -> rust.allocator("malloc", "free").allocate(5, 16))
        .hasMessageContaining("does not align to 16");
    assertThatThrownBy(() -> heap.allocate(5, 3)).hasMessageContaining("power of two");
  }

  @Test
  void structsAndArraysCanBeRead() {
    Instance guest =
        instance(
            """
            (type $bytes (array i8)) (type $reals (array f64))
            (type $row (struct (field i8 f32 v128 i64 (ref $bytes) (ref $reals) funcref)))
            (func $make (export "make") (result anyref)
              (struct.new $row (i32.const -1) (f32.const 1.5) (v128.const i64x2 1 2) (i64.const -2)
                (array.new_fixed $bytes 2 (i32.const 1) (i32.const 255))
                (array.new_fixed $reals 1 (f64.const 0.25)) (ref.func $make)))
            """);
    GuestObject row = (GuestObject) call(guest, "make");
    assertThat(row.length()).isEqualTo(7);
    assertThat(IntStream.range(0, 4).mapToObj(row::get))
        .containsExactly(255, 1.5f, new V128(1, 2), -2L);
    assertThat(row.get(6)).isSameAs(guest.function("make"));
    GuestObject bytes = (GuestObject) row.get(4);
    assertThat(bytes.get(1)).isEqualTo(255);
    assertThat(bytes.toArray(byte[].class)).containsExactly(1, -1);
    assertThat(((GuestObject) row.get(5)).toArray(double[].class)).containsExactly(0.25);
    assertThatThrownBy(() -> bytes.get(2)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> bytes.toArray(int[].class))
        .hasMessage("cannot read (array i8) as int[]");
  }

  private static Instance naming(ValueType parameter, ValueType result, Object name) {
    FunctionType type = FunctionType.of(List.of(parameter), List.of(result));
    return instance(
        """
        (type $point (struct))
        (import "env" "name" (func $name (param (ref $point)) (result (ref extern))))
        (func (export "f") (result externref) (call $name (struct.new $point)))
        """,
        Imports.builder()
            .function(
                "env",
                "name",
                HostFunction.dynamic(
                    type, (caller, arguments) -> Collections.singletonList(name))));
  }

  @Test
  void hostSignaturesServeNonNullTypes() {
    ValueType extern = ValueType.EXTERNREF.nonNull();
    assertThat(extern).hasToString("(ref extern)");
    assertThat(call(naming(ValueType.STRUCTREF.nonNull(), extern, "p"), "f")).isEqualTo("p");
    assertThatThrownBy(() -> call(naming(ValueType.ANYREF, ValueType.EXTERNREF, null), "f"))
        .hasMessageContaining("expected (ref extern), found null");
    assertThatThrownBy(() -> naming(ValueType.ARRAYREF, extern, "p"))
        .hasMessageContaining("incompatible import");
    assertThatThrownBy(() -> naming(ValueType.ANYREF, ValueType.ANYREF, "p"))
        .hasMessageContaining("incompatible import");
  }
}
