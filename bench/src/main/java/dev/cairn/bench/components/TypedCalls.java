package dev.cairn.bench.components;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentInstance;
import dev.cairn.component.text.ComponentText;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.text.Wat;
import java.util.Arrays;

/**
 * Prints the nanoseconds of a typed call with a short string each way, and of the core function
 * alone. Three functions are in use, so that the JIT cannot assume one.
 */
public final class TypedCalls {
  private static final int CALLS = 1_000_000;
  private static final int ROUNDS = 15;
  private static final String TEXT = "hello, component";
  private static final String SHOUTED = "HELLO\f\0COMPONENT";

  /** Clears one bit of each byte in place, and returns where the pointer and the length are. */
  private static final String CORE =
      """
      (memory (export "memory") 1)
      (func (export "realloc") (param i32 i32 i32 i32) (result i32) (i32.const 64))
      (func (export "free") (param i32))
      (func (export "length") (param i32 i32) (result i32) (local.get 1))
      (func (export "twice") (param i32) (result i32) (i32.shl (local.get 0) (i32.const 1)))
      (func (export "shout") (param $text i32) (param $length i32) (result i32) (local $at i32)
        (local.set $at (local.get $text))
        (loop $each
          (i32.store8 (local.get $at) (i32.and (i32.load8_u (local.get $at)) (i32.const 0xdf)))
          (br_if $each (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 1)))
                                 (i32.add (local.get $text) (local.get $length)))))
        (i32.store (i32.const 0) (local.get $text))
        (i32.store (i32.const 4) (local.get $length))
        (i32.const 0))
      """;

  private static final String LIFTS =
      """
      (core instance $i (instantiate 0))
      (func (export "shout") (param "text" string) (result string)
        (canon lift (core func $i "shout") (memory (core memory $i "memory"))
          (realloc (core func $i "realloc")) (post-return (core func $i "free"))))
      (func (export "length") (param "text" string) (result u32)
        (canon lift (core func $i "length") (memory (core memory $i "memory")) (realloc (core func $i "realloc"))))
      (func (export "twice") (param "n" u32) (result u32) (canon lift (core func $i "twice")))
      """;

  /** The component's exports. */
  public interface Typed {
    String shout(String text);

    int length(String text);

    int twice(int n);
  }

  /** The core module's. */
  public interface Core {
    int shout(int text, int length);
  }

  private TypedCalls() {}

  public static void main(String[] args) {
    byte[] component =
        ComponentText.assemble("(component (core module " + CORE + ")" + LIFTS + ")");
    try (ComponentInstance instance = Component.load(component).instantiate();
        Instance module = Wat.load("(module " + CORE + ")").instantiate()) {
      Typed typed = instance.exports(Typed.class);
      Core core = module.exports(Core.class);
      double[] typedNanos = new double[ROUNDS];
      double[] coreNanos = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < CALLS / 10; i++) {
          check(typed.length(TEXT) + typed.twice(i) == TEXT.length() + 2 * i);
        }
        typedNanos[round] = timeTyped(typed);
        coreNanos[round] = timeCore(core);
      }
      Arrays.sort(typedNanos);
      Arrays.sort(coreNanos);
      System.out.println(typedNanos[ROUNDS / 2] + " " + coreNanos[ROUNDS / 2]);
    }
  }

  private static double timeTyped(Typed typed) {
    long start = System.nanoTime();
    for (int i = 0; i < CALLS; i++) {
      check(typed.shout(TEXT).equals(SHOUTED));
    }
    return (System.nanoTime() - start) / (double) CALLS;
  }

  private static double timeCore(Core core) {
    long start = System.nanoTime();
    for (int i = 0; i < CALLS; i++) {
      check(core.shout(64, TEXT.length()) == 0);
    }
    return (System.nanoTime() - start) / (double) CALLS;
  }

  private static void check(boolean right) {
    if (!right) {
      throw new AssertionError("a call gave a wrong result");
    }
  }
}
