package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.GuestException;
import dev.cairn.core.Limits;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.wasi.Wasi;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmFunction;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A class whose initialiser overflows the stack is lost to the whole JVM. So a guest must not be
 * able to make Cairn initialise one on a nearly full stack. This needs a fresh JVM.
 */
class FullStackTest {
  private static final List<String> FIRST_TIMES =
      List.of(
          "unreachable",
          "(drop (i64.load (i32.const 8)))",
          "(drop (i32.load (i32.const -1)))",
          "(drop (memory.grow (i32.const 1)))",
          "(memory.fill (i32.const -1) (i32.const 0) (i32.const 9))",
          "(drop (f64.nearest (f64.load (i32.const 0))))",
          "(throw $tag)",
          "(drop (array.new_default $bytes (i32.const -1)))",
          "(drop (struct.new $cell (ref.i31 (i32.const 1))))",
          "(call_indirect (param i32) (i32.const 0) (i32.const 0))",
          "(call_indirect (i32.const 0))",
          "(call $missing)",
          "(drop (call $random (i32.const 0) (i32.const 8)))",
          "(drop (call $clock (i32.const 0) (i64.const 0) (i32.const 0)))",
          "(drop (call $stat (i32.const 3) (i32.const 0) (i32.const 100) (i32.const 1) (i32.const 200)))",
          "(drop (call $list (i32.const 3) (i32.const 200) (i32.const 100) (i64.const 0) (i32.const 0)))",
          "(drop (call $open (i32.const 3) (i32.const 0) (i32.const 101) (i32.const 1) (i32.const 1) (i64.const 66) (i64.const 0) (i32.const 0) (i32.const 0)))");

  private static final String GUEST =
      """
      (module
        (type $bytes (array i64))
        (type $cell (struct (field anyref)))
        (import "env" "missing" (func $missing))
        (import "wasi_snapshot_preview1" "random_get" (func $random (param i32 i32) (result i32)))
        (import "wasi_snapshot_preview1" "clock_time_get" (func $clock (param i32 i64 i32) (result i32)))
        (import "wasi_snapshot_preview1" "path_filestat_get" (func $stat (param i32 i32 i32 i32 i32) (result i32)))
        (import "wasi_snapshot_preview1" "fd_readdir" (func $list (param i32 i32 i32 i64 i32) (result i32)))
        (import "wasi_snapshot_preview1" "path_open" (func $open (param i32 i32 i32 i32 i32 i64 i64 i32 i32) (result i32)))
        (tag $tag)
        (memory 1)
        (data (i32.const 100) ".f")
        (table funcref (elem $leaf))
        (global $depth (export "depth") (mut i32) (i32.const 0))
        (func $leaf)
        (func $down (export "down") (param i32)
          (global.set $depth (i32.add (global.get $depth) (i32.const 1)))
          (if (local.get 0) (then (call $down (i32.sub (local.get 0) (i32.const 1)))) (else %s))))
      """;

  @Test
  void nothingThatAGuestDoesFirstOnAFullStackHarmsTheJvm(@TempDir Path directory) throws Exception {
    JavaProcess run =
        JavaProcess.run(
            directory,
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=exclude,wasm.*::*",
            "-cp",
            System.getProperty("java.class.path"),
            FullStackTest.class.getName());
    assertThat(run.output()).isEqualToIgnoringWhitespace(FIRST_TIMES.size() + " done");
  }

  public static void main(String[] args) throws InterruptedException {
    Thread guest = new Thread(null, FullStackTest::tryAll, "guest", 256 << 10);
    guest.start();
    guest.join();
  }

  private static void tryAll() {
    Imports imports =
        Imports.builder()
            .add(Wasi.builder().directory(Path.of("."), ".").build())
            .trapOnMissingFunctions()
            .build();
    int done = 0;
    for (String instructions : FIRST_TIMES) {
      Instance instance =
          WasmModule.load(Wat.assemble(GUEST.replace("%s", instructions)))
              .instantiate(imports, Limits.DEFAULT);
      WasmFunction down = instance.function("down");
      overflows(down, -1);
      // Each try leaves one more frame of room, until the instructions get through.
      int depth = (int) instance.global("depth").get();
      while (depth > 0 && overflows(down, depth)) {
        depth--;
      }
      done += overflows(down, 0) ? 0 : 1;
    }
    System.out.println(done + " done");
  }

  private static boolean overflows(WasmFunction down, int depth) {
    try {
      down.callRaw(depth);
      return false;
    } catch (GuestException e) {
      return e instanceof StackExhaustedException;
    }
  }
}
