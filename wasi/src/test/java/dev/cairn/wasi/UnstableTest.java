package dev.cairn.wasi;

import static dev.cairn.wasi.TestGuest.BUFFER;
import static dev.cairn.wasi.TestGuest.CREATE;
import static dev.cairn.wasi.TestGuest.RESULT;
import static dev.cairn.wasi.TestGuest.ROOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.files.Errno;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.HostModule;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A guest that imports {@code wasi_unstable}, but opens its files through preview 1. */
class UnstableTest {
  private static final WasmModule MODULE =
      WasmModule.load(
          Wat.assemble(
              TestGuest.text()
                  .replaceAll("wasi_snapshot_preview1(?!\" \"path_open)", "wasi_unstable")));

  private TestGuest guest;
  private int fd;

  @BeforeEach
  void open(@TempDir Path root) {
    guest =
        new TestGuest(MODULE.instantiate(TestGuest.imports(Wasi.builder().directory(root, "/"))));
    fd = guest.open(ROOT, "file", CREATE, Rights.ALL);
    guest.write(fd, "0123456789");
  }

  @AfterEach
  void close() {
    guest.close();
  }

  @Test
  void whenceCountsFromThePositionTheEndAndTheStart() {
    for (int[] step : new int[][] {{3, 2, 3}, {2, 0, 5}, {-1, 1, 9}}) {
      guest.ok("fd_seek", fd, step[0], step[1], RESULT);
      assertThat(guest.result()).isEqualTo(step[2]);
    }
    guest.ok("fd_tell", fd, RESULT);
    assertThat(guest.result()).isEqualTo(9);
    assertThat(guest.call("fd_seek", fd, 0, 3, RESULT)).isEqualTo("INVAL");
  }

  @Test
  void aFilestatHas56Bytes() {
    guest.memory.writeLong(RESULT + 56, -1);
    guest.ok("path_filestat_get", ROOT, 0, "file", RESULT);
    assertThat(guest.memory.readInt(RESULT + 16)).as("type").isEqualTo(4);
    assertThat(guest.memory.readInt(RESULT + 20)).as("links").isOne();
    assertThat(guest.memory.readLong(RESULT + 24)).as("size").isEqualTo(10);
    assertThat(guest.memory.readLong(RESULT + 56)).isEqualTo(-1);
  }

  @Test
  void aSubscriptionHas56Bytes() {
    long[] words = {7, 0, 99, 1, -1, 0, 0, 8, 0, 99, 1, 1000, 0, 0};
    for (int i = 0; i < words.length; i++) {
      guest.memory.writeLong(4096 + 8L * i, words[i]);
    }
    guest.ok("poll_oneoff", 4096, BUFFER, 2, RESULT);
    assertThat(guest.result()).isOne();
    assertThat(guest.memory.readLong(BUFFER)).isEqualTo(8);
    assertThat(guest.memory.readLong(BUFFER + 8)).as("error and type").isZero();
  }

  @Test
  void whatReplacesAFunctionHoldsUnderBothNames() {
    Imports imports =
        Imports.builder()
            .add(Wasi.builder().build())
            .function(
                "wasi_snapshot_preview1",
                "random_get",
                (Caller caller, int at, int length) -> Errno.PERM.code)
            .build();
    try (TestGuest denied = new TestGuest(MODULE.instantiate(imports))) {
      assertThat(denied.call("random_get", BUFFER, 1)).isEqualTo("PERM");
    }
  }

  private record Nothing(String name) implements HostModule {
    @Override
    public Session open() {
      return function -> null;
    }
  }

  @Test
  void aReplacedModuleIsGoneUnderBothNames() {
    Wasi wasi = Wasi.builder().build();
    HostModule nothing = new Nothing(wasi.name());
    for (Imports.Builder imports :
        List.of(
            Imports.builder().add(wasi).add(nothing),
            Imports.builder().add(wasi).addAll(Imports.builder().add(nothing).build()))) {
      assertThatThrownBy(() -> MODULE.instantiate(imports.build()))
          .hasMessageContainingAll("wasi_unstable.fd_read", "wasi_snapshot_preview1.path_open");
    }
  }

  @Test
  void aModuleWithTheOlderNameKeepsIt() {
    Wasi wasi = Wasi.builder().build();
    HostModule nothing = new Nothing("wasi_unstable");
    for (Imports.Builder imports :
        List.of(
            Imports.builder().add(wasi).add(nothing),
            Imports.builder().add(nothing).add(wasi),
            Imports.builder().add(nothing).addAll(Imports.builder().add(wasi).build()))) {
      assertThatThrownBy(() -> MODULE.instantiate(imports.build()))
          .hasMessageContaining("wasi_unstable.fd_read")
          .hasMessageNotContaining("path_open");
    }
  }
}
