package dev.cairn.bench.components;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentInstance;
import dev.cairn.component.text.ComponentText;
import dev.cairn.component.wasi.ComponentWasi;
import dev.cairn.wasi.Wasi;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/** Prints the nanoseconds of calls that one component makes of another, and of WASI's streams. */
public final class Copies {
  private static final int ROUNDS = 7;
  private static final int BYTES_PER_ROUND = 1 << 26;
  private static final int MOST_CALLS = 300_000;

  /** Each export makes a call so often with a length, and adds up the lengths that arrived. */
  private static final Component GUEST =
      Component.load(
          ComponentText.assemble(
              """
      (component
        (import "wasi:io/streams@0.2.0" (instance $io
          (export "output-stream" (type $out (sub resource)))
          (type $cases (variant (case "last-operation-failed" u32) (case "closed")))
          (export "stream-error" (type $error (eq $cases)))
          (export "[method]output-stream.blocking-write-and-flush"
            (func (param "self" (borrow $out)) (param "contents" (list u8)) (result (result (error $error)))))))
        (alias export $io "output-stream" (type $out))
        (import "wasi:cli/stdout@0.2.0" (instance $stdout (export "get-stdout" (func (result (own $out))))))
        (component $callee
          (core module $m
            (memory (export "m") 1)
            (func (export "r") (param i32 i32 i32 i32) (result i32) (i32.const 0))
            (func (export "length") (param i32 i32) (result i32) (local.get 1)))
          (core instance $i (instantiate $m))
          (func (export "text") (param "x" string) (result u32)
            (canon lift (core func $i "length") (memory $i "m") (realloc (core func $i "r"))))
          (func (export "points") (param "x" (list (tuple f32 f32))) (result u32)
            (canon lift (core func $i "length") (memory $i "m") (realloc (core func $i "r")))))
        (instance $callee (instantiate $callee))
        (core module $heap (memory (export "m") 1))
        (core instance $heap (instantiate $heap))
        (core func $text (canon lower (func $callee "text") (memory $heap "m")))
        (core func $points (canon lower (func $callee "points") (memory $heap "m")))
        (core func $get (canon lower (func $stdout "get-stdout")))
        (core func $write (canon lower (func $io "[method]output-stream.blocking-write-and-flush") (memory $heap "m")))
        (core module $main
          (import "" "text" (func $text (param i32 i32) (result i32)))
          (import "" "points" (func $points (param i32 i32) (result i32)))
          (import "" "get" (func $get (result i32)))
          (import "" "write" (func $write (param i32 i32 i32 i32)))
          (func (export "run") (param $kind i32) (param $calls i32) (param $length i32) (result i32)
            (local $out i32) (local $sum i32)
            (local.set $out (call $get))
            (loop $again
              (local.set $sum (i32.add (local.get $sum)
                (block $done (result i32)
                  (block $write (block $points (block $text (br_table $text $points $write (local.get $kind)))
                    (br $done (call $text (i32.const 16) (local.get $length))))
                    (br $done (call $points (i32.const 16) (local.get $length))))
                  (call $write (local.get $out) (i32.const 16) (local.get $length) (i32.const 0))
                  (i32.const 0))))
              (br_if $again (local.tee $calls (i32.sub (local.get $calls) (i32.const 1)))))
            (local.get $sum)))
        (core instance $main (instantiate $main (with "" (instance
          (export "text" (func $text)) (export "points" (func $points))
          (export "get" (func $get)) (export "write" (func $write))))))
        (func (export "run") (param "kind" u32) (param "calls" u32) (param "length" u32) (result u32)
          (canon lift (core func $main "run"))))
      """));

  private record Case(String name, int kind, int length, int bytes) {}

  private static final List<Case> CASES =
      List.of(
          new Case("a string of 16 bytes to a component", 0, 16, 16),
          new Case("1,000 pairs of f32 to a component", 1, 1000, 8000),
          new Case("a write of 64 bytes", 2, 64, 64),
          new Case("a write of 4,096 bytes", 2, 4096, 4096));

  private static final class Counter extends OutputStream {
    int count;

    @Override
    public void write(int value) {
      count++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      count += length;
    }
  }

  private Copies() {}

  public static void main(String[] args) {
    Counter written = new Counter();
    try (ComponentInstance instance =
        GUEST.instantiate(ComponentWasi.imports(Wasi.builder().stdout(written).build()))) {
      for (Case each : CASES) {
        int calls = Math.min(MOST_CALLS, BYTES_PER_ROUND / each.bytes);
        double[] nanos = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
          written.count = 0;
          long start = System.nanoTime();
          Object sum = instance.function("run").call(each.kind, calls, each.length);
          nanos[round] = (System.nanoTime() - start) / (double) calls;
          if (!Integer.valueOf(calls * each.length - written.count).equals(sum)) {
            throw new AssertionError(each.name + " gave a wrong result");
          }
        }
        Arrays.sort(nanos);
        System.out.println(nanos[ROUNDS / 2] + " " + each.name);
      }
    }
  }
}
