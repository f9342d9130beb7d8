package dev.cairn.emscripten;

import dev.cairn.core.Limits;
import dev.cairn.emscripten.host.Signatures;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.util.Arrays;

/** A guest that exports what it imports, so that a test can make the calls of a C library. */
final class TestGuest implements AutoCloseable {
  /** Where a test's results go. */
  static final int OUT = 1024;

  /** What every build exports, with a heap that never frees but counts. */
  static final String BASICS =
      """
      (global $sp (mut i32) (i32.const 16384))
      (global $heap (mut i32) (i32.const 16384))
      (global $freed (export "freed") (mut i32) (i32.const 0))
      (func (export "__wasm_call_ctors"))
      (func (export "stackSave") (result i32) (global.get $sp))
      (func (export "stackRestore") (param i32) (global.set $sp (local.get 0)))
      (func (export "stackAlloc") (param i32) (result i32)
        (global.set $sp (i32.sub (global.get $sp) (local.get 0))) (global.get $sp))
      (func $malloc (export "malloc") (param i32) (result i32)
        (global.get $heap)
        (global.set $heap
          (i32.and (i32.add (i32.add (global.get $heap) (local.get 0)) (i32.const 7)) (i32.const -8))))
      (func (export "emscripten_builtin_memalign") (param i32 i32) (result i32)
        (call $malloc (local.get 1)))
      (func (export "free") (param i32) (global.set $freed (i32.add (global.get $freed) (i32.const 1))))
      """;

  final Instance instance;
  final Memory memory;

  TestGuest(Instance instance) {
    this.instance = instance;
    this.memory = instance.memory();
  }

  /** Each import is a name and a signature, as in {@code "fd_close:ii"}. */
  static WasmModule module(String imports, String fields) {
    StringBuilder text = new StringBuilder();
    for (String item : imports.strip().split("\\s+", -1)) {
      String[] parts = item.split(":", -1);
      String type = Signatures.parse(parts[1]).toString().substring("(func".length());
      text.append(
          "(func $%1$s (export \"%1$s\") (import \"env\" \"%1$s\")%2$s\n"
              .formatted(parts[0], type));
    }
    return Wat.load(text + "(memory (export \"memory\") 2 100)" + BASICS + fields);
  }

  static TestGuest of(Emscripten.Builder host, String imports) {
    return new TestGuest(host.build().instantiate(module(imports, ""), Limits.DEFAULT));
  }

  /** A string is passed as its address. */
  long callWide(String name, Object... arguments) {
    long[] raw =
        Arrays.stream(arguments)
            .mapToLong(a -> a instanceof String text ? string(text) : ((Number) a).longValue())
            .toArray();
    return instance.function(name).callRaw(raw);
  }

  int call(String name, Object... arguments) {
    return (int) callWide(name, arguments);
  }

  int string(String text) {
    return instance.allocator("malloc", "free").copyCString(text).pointer();
  }

  /** The address of a copy of these numbers. */
  int ints(int... values) {
    int address = call("malloc", 4 * values.length);
    for (int i = 0; i < values.length; i++) {
      memory.writeInt(address + 4L * i, values[i]);
    }
    return address;
  }

  int[] readInts(int address, int count) {
    int[] values = new int[count];
    Arrays.setAll(values, i -> memory.readInt(address + 4L * i));
    return values;
  }

  @Override
  public void close() {
    instance.close();
  }
}
