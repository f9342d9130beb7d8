package dev.cairn.wasi;

import static dev.cairn.wasi.TestGuest.BUFFER;
import static dev.cairn.wasi.TestGuest.RESULT;
import static dev.cairn.wasi.TestGuest.ROOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.Limits;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a hostile guest can learn, spend or block by its use of paths. */
class PathLimitsTest {
  @TempDir Path root;

  private Wasi.Builder granted() {
    return Wasi.builder().directory(root, "/");
  }

  @Test
  void aStackOverflowInARenameBlocksNoOtherGuest() throws Exception {
    WasmModule module =
        WasmModule.load(
            Wat.assemble(
                """
    (import "wasi_snapshot_preview1" "path_rename"
      (func $rename (param i32 i32 i32 i32 i32 i32) (result i32)))
    (memory (export "memory") 1)
    (data (i32.const 0) "ab")
    (func $descend (export "descend") (param i32) (result i32)
      (if (result i32) (local.get 0)
        (then (i32.eqz (call $descend (i32.sub (local.get 0) (i32.const 1)))))
        (else (call $rename (i32.const 3) (i32.const 0) (i32.const 1)
                            (i32.const 3) (i32.const 1) (i32.const 1)))))
    """));
    try (Instance hostile = module.instantiate(TestGuest.imports(granted()));
        TestGuest other = new TestGuest(granted())) {
      hostile.function("descend").call(0);
      FutureTask<Integer> overflows =
          new FutureTask<>(
              () -> {
                int count = 0;
                for (int depth = 0; count < 1000; depth++) {
                  try {
                    hostile.function("descend").call(depth);
                  } catch (StackExhaustedException expected) {
                    count++;
                  }
                }
                return count;
              });
      new Thread(null, overflows, "small stack", 200_000).start();
      overflows.get();
      FutureTask<String> use =
          new FutureTask<>(() -> other.call("path_filestat_get", ROOT, 0, ".", RESULT));
      Thread user = new Thread(use);
      user.setDaemon(true);
      user.start();
      assertThat(use.get(30, TimeUnit.SECONDS)).isEqualTo("OK");
    }
  }

  @Test
  void everyNameOfAPathCostsFuel() {
    try (TestGuest guest = new TestGuest(granted(), Limits.DEFAULT.withFuel(1000))) {
      guest.ok("path_create_directory", ROOT, "d");
      assertThatThrownBy(
              () -> guest.call("path_filestat_get", ROOT, 0, "d/../".repeat(500), RESULT))
          .isInstanceOf(FuelExhaustedException.class);
    }
  }

  @Test
  void aGrantThatIsOpenedAgainIsStillItsOwnParent() {
    try (TestGuest guest = new TestGuest(granted())) {
      int again = guest.open(ROOT, ".", TestGuest.DIRECTORY, TestGuest.READ_ONLY);
      guest.ok("fd_readdir", again, BUFFER, 100, 0, RESULT);
      // An entry has its inode at 8, and that of "." takes 25 bytes.
      assertThat(guest.memory.readLong(BUFFER + 25 + 8))
          .isEqualTo(guest.memory.readLong(BUFFER + 8));
    }
  }
}
