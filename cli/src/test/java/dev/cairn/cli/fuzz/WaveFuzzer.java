package dev.cairn.cli.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentInstance;
import dev.cairn.component.text.ComponentText;
import dev.cairn.core.InputException;

/** Arguments in WAVE are refused with a caret, or come back as text that means the same. */
public final class WaveFuzzer {
  private static final Component ECHO =
      Component.load(
          ComponentText.assemble(
              """
              (component
                (core module $m
                  (memory (export "memory") 4)
                  (global $next (mut i32) (i32.const 8))
                  (func (export "realloc") (param i32 i32 i32 i32) (result i32)
                    (global.get $next)
                    (global.set $next (i32.and (i32.const -8)
                      (i32.add (global.get $next) (i32.add (local.get 3) (i32.const 7))))))
                  (func (export "echo") (param i32 i32) (result i32)
                    (i32.store (i32.const 0) (local.get 0))
                    (i32.store (i32.const 4) (local.get 1))
                    (i32.const 0)))
                (core instance $i (instantiate $m))
                (type $f (flags "r" "w"))
                (export $flags "modes" (type $f))
                (type $r (record (field "n" (option s8)) (field "modes" $flags)))
                (export $record "entry" (type $r))
                (type $v (variant (case "none") (case "s" string) (case "e" $record)
                  (case "t" (tuple bool char u64 f32 f64)) (case "r" (result u8 (error string)))))
                (export $variant "item" (type $v))
                (func (export "echo") (param "x" (list $variant)) (result (list $variant))
                  (canon lift (core func $i "echo")
                    (memory (core memory $i "memory")) (realloc (core func $i "realloc")))))
              """));

  private WaveFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    try (ComponentInstance instance = ECHO.instantiate()) {
      String printed;
      try {
        printed = instance.function("echo").callWave(new String(input, UTF_8));
      } catch (InputException refused) {
        assertThat(refused.diagnostics().get(0).line()).isPositive();
        return;
      }
      assertThat(instance.function("echo").callWave("(" + printed + ")")).isEqualTo(printed);
    }
  }
}
