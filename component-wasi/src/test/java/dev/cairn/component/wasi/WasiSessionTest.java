package dev.cairn.component.wasi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentInstance;
import dev.cairn.component.text.ComponentText;
import dev.cairn.core.Limits;
import dev.cairn.wasi.Wasi;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Calls of WASI through a guest, which declares the types itself. */
class WasiSessionTest {
  /** Its exports pass their arguments on. The streams' errors are cut down. */
  private static final Component GUEST =
      Component.load(
          ComponentText.assemble(
              """
      (component
        (import "wasi:io/streams@0.2.0" (instance $io
          (export "input-stream" (type $in (sub resource)))
          (export "output-stream" (type $out (sub resource)))
          (type $v (variant (case "closed")))
          (export "stream-error" (type $error (eq $v)))
          (export "[method]input-stream.blocking-read"
            (func (param "self" (borrow $in)) (param "len" u64) (result (result (list u8) (error $error)))))
          (export "[method]output-stream.check-write"
            (func (param "self" (borrow $out)) (result (result u64 (error $error)))))
          (export "[method]output-stream.write"
            (func (param "self" (borrow $out)) (param "contents" (list u8)) (result (result (error $error)))))
          (export "[method]output-stream.blocking-write-and-flush"
            (func (param "self" (borrow $out)) (param "contents" (list u8)) (result (result (error $error)))))))
        (alias export $io "input-stream" (type $in))
        (alias export $io "output-stream" (type $out))
        (import "wasi:cli/stdin@0.2.0" (instance $stdin (export "get-stdin" (func (result (own $in))))))
        (import "wasi:cli/stdout@0.2.0" (instance $stdout (export "get-stdout" (func (result (own $out))))))
        (import "wasi:cli/environment@0.2.0" (instance $env
          (export "get-environment" (func (result (list (tuple string string)))))))
        (import "wasi:filesystem/preopens@0.2.0" (instance $dirs
          (export "descriptor" (type $descriptor (sub resource)))
          (export "get-directories" (func (result (list (tuple (own $descriptor) string)))))))
        (import "wasi:random/random@0.2.0" (instance $random
          (export "get-random-bytes" (func (param "len" u64) (result (own $in))))))
        (export "environment" (func $env "get-environment"))
        (export "directories" (func $dirs "get-directories"))
        (core module $heap
          (memory (export "m") 4)
          (func (export "r") (param i32 i32 i32 i32) (result i32) (i32.const 16)))
        (core instance $heap (instantiate $heap))
        (alias core export $heap "m" (core memory $m))
        (core func $stdin (canon lower (func $stdin "get-stdin")))
        (core func $stdout (canon lower (func $stdout "get-stdout")))
        (core func $bytes (canon lower (func $random "get-random-bytes")))
        (core func $read (canon lower (func $io "[method]input-stream.blocking-read")
          (memory $m) (realloc (core func $heap "r"))))
        (core func $check (canon lower (func $io "[method]output-stream.check-write") (memory $m)))
        (core func $write (canon lower (func $io "[method]output-stream.write") (memory $m)))
        (core func $block (canon lower (func $io "[method]output-stream.blocking-write-and-flush") (memory $m)))
        (core module $main
          (import "" "m" (memory 1))
          (import "" "stdin" (func $stdin (result i32)))
          (import "" "stdout" (func $stdout (result i32)))
          (import "" "read" (func $read (param i32 i64 i32)))
          (import "" "check" (func $check (param i32 i32)))
          (import "" "write" (func $write (param i32 i32 i32 i32)))
          (import "" "block" (func $block (param i32 i32 i32 i32)))
          (func (export "cat") (local $in i32) (local $out i32)
            (local.set $in (call $stdin))
            (local.set $out (call $stdout))
            (loop $more
              (call $check (local.get $out) (i32.const 0))
              (call $read (local.get $in) (i64.load (i32.const 8)) (i32.const 0))
              (br_if 1 (i32.load8_u (i32.const 0)))
              (call $write (local.get $out) (i32.const 16) (i32.load (i32.const 8)) (i32.const 0))
              (br $more)))
          (func (export "write") (param i32) (call $write (call $stdout) (i32.const 16) (local.get 0) (i32.const 0)))
          (func (export "block") (param i32) (call $block (call $stdout) (i32.const 16) (local.get 0) (i32.const 0)))
          (func (export "hoard") (loop (drop (call $stdout)) (br 0))))
        (core instance $main (instantiate $main (with "" (instance
          (export "m" (memory $m)) (export "stdin" (func $stdin)) (export "stdout" (func $stdout))
          (export "read" (func $read)) (export "check" (func $check)) (export "write" (func $write))
          (export "block" (func $block))))))
        (func (export "cat") (canon lift (core func $main "cat")))
        (func (export "write") (param "length" u32) (canon lift (core func $main "write")))
        (func (export "block") (param "length" u32) (canon lift (core func $main "block")))
        (func (export "hoard") (canon lift (core func $main "hoard")))
        (func (export "keep") (param "len" u64) (result u32) (canon lift (core func $bytes))))
      """));

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Wasi.Builder wasi = Wasi.builder().stdout(out);

  private String call(String function, String arguments) {
    try (ComponentInstance instance =
        GUEST.instantiate(
            ComponentWasi.imports(wasi.build()), Limits.DEFAULT.withMemory(1 << 20))) {
      return instance.function(function).callWave(arguments);
    }
  }

  @Test
  void bytesPassBetweenStreamsAndMemory() {
    byte[] input = new byte[200_001];
    new Random(1).nextBytes(input);
    wasi.stdin(new ByteArrayInputStream(input));
    call("cat", "()");
    assertThat(out.toByteArray()).isEqualTo(input);
    out.reset();
    call("block", "(200001)");
    assertThat(out.size()).isEqualTo(200_001);
  }

  @Test
  void aWriteMustBePermittedAndWithinTheMemory() {
    assertThatThrownBy(() -> call("write", "(65537)")).hasMessageContaining("check-write");
    assertThatThrownBy(() -> call("block", "(262144)")).hasMessageContaining("out of bounds");
    assertThat(out.size()).isZero();
  }

  @Test
  void aGuestCannotKeepTheHostsHeapThroughHandles() {
    assertThatThrownBy(() -> call("keep", "(1000000)"))
        .hasMessageContaining("another type than WASI");
    assertThatThrownBy(() -> call("hoard", "()"))
        .hasMessageContaining("the host's resources are past the limit of 2048");
  }

  @Test
  void aRelativeGrantIsFoundFromTheRootToo(@TempDir Path directory) throws IOException {
    wasi.directory(directory, ".");
    assertThat(call("directories", "()")).isEqualTo("[(<resource>, \".\"), (<resource>, \"/\")]");
    assertThat(call("environment", "()")).isEqualTo("[(\"PWD\", \"/\")]");
  }
}
