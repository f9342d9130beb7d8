package dev.cairn.bench.embedding;

import dev.cairn.core.Limits;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.WasmFunction;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;

/** Prints the nanoseconds of a call out to the host in the last of several equal rounds. */
public final class DepthCalls {
  private static final int TURNS = 1000;
  private static final int CALLS_PER_ROUND = 5000;
  private static final int ROUNDS = 6;

  private static final String GUEST =
      """
      (module
        (import "env" "add" (func $add (param i32 i32) (result i32)))
        (import "env" "sub" (func $sub (param i32 i32) (result i32)))
        (import "env" "xor" (func $xor (param i32 i32) (result i32)))
        (func (export "mix") (param $n i32) (param $x i32) (result i32)
          (loop $next
            (local.set $x (call $xor (call $sub (call $add (local.get $x) (local.get $n)) (i32.const 3)) (local.get $n)))
            (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
          (local.get $x)))
      """;

  private DepthCalls() {}

  /** The argument is {@code depth} or {@code none}. */
  public static void main(String[] args) {
    Imports imports =
        Imports.builder()
            .function("env", "add", (Caller caller, int a, int b) -> a + b)
            .function("env", "sub", (Caller caller, int a, int b) -> a - b)
            .function("env", "xor", (Caller caller, int a, int b) -> a ^ b)
            .build();
    Limits limits = args[0].equals("depth") ? Limits.DEFAULT.withStackDepth(500) : Limits.DEFAULT;
    WasmFunction mix =
        WasmModule.load(Wat.assemble(GUEST)).instantiate(imports, limits).function("mix");
    int expected = 1;
    for (int n = TURNS; n > 0; n--) {
      expected = (expected + n - 3) ^ n;
    }
    long nanos = 0;
    for (int round = 0; round < ROUNDS; round++) {
      long began = System.nanoTime();
      for (int i = 0; i < CALLS_PER_ROUND; i++) {
        if ((int) mix.callRaw(TURNS, 1) != expected) {
          throw new IllegalStateException("the guest's answer is wrong");
        }
      }
      nanos = System.nanoTime() - began;
    }
    System.out.println(nanos / (3.0 * TURNS * CALLS_PER_ROUND));
  }
}
