package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmFunction;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * When one of the JVM's own checks fails often in optimised code, HotSpot throws a shared exception
 * without a trace. A guest's traps must keep theirs. This needs a JVM that optimises at once.
 */
class HotTracesTest {
  private static final int CALLS = 1400;

  /** Each traps if its parameter is 0. */
  private static final List<String> BODIES =
      List.of(
          "(drop (i32.div_s (i32.const 7) (local.get 0)))",
          "(drop (i32.rem_s (i32.const 7) (local.get 0)))",
          "(drop (i32.div_u (i32.const 7) (local.get 0)))",
          "(drop (i32.rem_u (i32.const 7) (local.get 0)))",
          "(drop (i64.div_s (i64.const 7) (i64.extend_i32_u (local.get 0))))",
          "(drop (i64.rem_s (i64.const 7) (i64.extend_i32_u (local.get 0))))",
          "(drop (i64.div_u (i64.const 7) (i64.extend_i32_u (local.get 0))))",
          "(drop (i64.rem_u (i64.const 7) (i64.extend_i32_u (local.get 0))))",
          "(drop (i32.load8_u (i32.sub (local.get 0) (i32.const 1))))",
          "(i64.store (i32.sub (local.get 0) (i32.const 1)) (i64.const 0))",
          "(loop (i32.store8 (i32.sub (local.get 0) (i32.const 1)) (i32.const 0)) (br_if 0 (i32.eqz (local.get 0))))",
          "(drop (struct.get $cell 0 (table.get $cells (local.get 0))))",
          "(struct.set $cell 0 (table.get $cells (local.get 0)) (i32.const 0))",
          "(drop (array.len (table.get $rows (local.get 0))))",
          "(drop (array.get $row (table.get $rows (local.get 0)) (i32.const 0)))",
          "(drop (i31.get_s (table.get $small (local.get 0))))",
          "(call_ref $proc (table.get $procs (local.get 0)))",
          "(call_indirect $procs (type $proc) (local.get 0))");

  private static final String GUEST =
      """
      (module
        (type $cell (struct (field (mut i32)))) (type $row (array i32)) (type $proc (func))
        (memory 1)
        (table $cells 2 (ref null $cell)) (elem (table $cells) (i32.const 1) (ref $cell) (struct.new_default $cell))
        (table $rows 2 (ref null $row)) (elem (table $rows) (i32.const 1) (ref $row) (array.new_default $row (i32.const 1)))
        (table $small 2 i31ref) (elem (table $small) (i32.const 1) i31ref (ref.i31 (i32.const 1)))
        (table $procs 2 (ref null $proc)) (elem (table $procs) (i32.const 1) (ref $proc) (ref.func $leaf))
        (func $leaf (type $proc))
        (func $culprit (param i32) %s)
        (func (export "f") (param i32) (call $culprit (local.get 0))))
      """;

  @Test
  void trapsInHotCodeKeepTheirFrames(@TempDir Path directory) throws Exception {
    JavaProcess run =
        JavaProcess.run(
            directory,
            "-Xbatch",
            "-XX:-TieredCompilation",
            "-XX:CompileThreshold=300",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=compileonly,wasm.*::*",
            "-XX:CompileCommand=compileonly,dev.cairn.wasm.runtime.*::*",
            "-cp",
            System.getProperty("java.class.path"),
            HotTracesTest.class.getName());
    assertThat(run.output()).isEqualToIgnoringWhitespace(BODIES.size() * CALLS / 2 + " traced");
  }

  public static void main(String[] args) {
    int traced = 0;
    for (String body : BODIES) {
      WasmFunction f =
          WasmModule.load(Wat.assemble(GUEST.replace("%s", body))).instantiate().function("f");
      for (int i = 0; i < CALLS; i++) {
        try {
          f.callRaw(i % 2);
        } catch (Trap trap) {
          if (trap.guestStack().size() != 2 || !trap.guestStack().get(0).startsWith("culprit (")) {
            System.out.println(body + " gave " + trap.guestStack() + " in call " + i);
            break;
          }
          traced++;
        }
      }
    }
    System.out.println(traced + " traced");
  }
}
