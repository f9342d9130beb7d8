package dev.cairn.component.wasi;

import static dev.cairn.component.wasi.Calls.call;
import static dev.cairn.component.wasi.Calls.error;
import static dev.cairn.component.wasi.Calls.poller;
import static dev.cairn.component.wasi.Calls.readAll;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.component.value.Variant;
import dev.cairn.component.wasi.files.FileSystemHost;
import dev.cairn.core.Limits;
import dev.cairn.core.files.Budget;
import dev.cairn.core.files.Grant;
import dev.cairn.core.internal.Meter;
import dev.cairn.wasi.Wasi;
import dev.cairn.wasi.internal.Preview1;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DescriptorsTest {
  @TempDir Path root;

  private Object granted(boolean readOnly) throws IOException {
    Path directory = Files.createDirectories(root.resolve("granted")).toRealPath();
    FileSystemHost host =
        new FileSystemHost(
            List.of(new Grant(directory, "/", readOnly)),
            poller(),
            Budget.of(new Meter(Limits.DEFAULT)),
            Preview1.open(Wasi.builder().build()).settings().clock());
    return ((List<?>) ((List<?>) call(host, "get-directories")).get(0)).get(0);
  }

  @Test
  void streamsHaveTheirOwnPositionsAndOutliveTheirDescriptor() throws Exception {
    Object directory = granted(false);
    Object file =
        call(directory, "open-at", Set.of(), "a.txt", Set.of("create"), Set.of("read", "write"));
    call(file, "write", "0123".getBytes(UTF_8), 0L);
    call(call(file, "append-via-stream"), "write", (Object) "45".getBytes(UTF_8));
    call(call(file, "write-via-stream", 1L), "write", (Object) "x".getBytes(UTF_8));
    Object in = call(file, "read-via-stream", 1L);
    ((AutoCloseable) file).close();
    assertThat(readAll(in)).isEqualTo("x2345");

    Object entries = call(directory, "read-directory");
    assertThat(call(entries, "read-directory-entry"))
        .isEqualTo(Optional.of(List.of("regular-file", "a.txt")));
    assertThat(call(entries, "read-directory-entry")).isEqualTo(Optional.empty());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theStreamsOfAPipeKeepItOpenUntilBothAreDropped() throws Exception {
    Object directory = granted(false);
    String path = root.resolve("granted/pipe").toString();
    assertThat(new ProcessBuilder("mkfifo", path).start().waitFor()).isZero();
    Object pipe = call(directory, "open-at", Set.of(), "pipe", Set.of(), Set.of("read", "write"));
    Object in = call(pipe, "read-via-stream", 0L);
    Object out = call(pipe, "append-via-stream");
    Calls.drop(pipe);
    call(out, "write", (Object) new byte[] {7});
    Calls.drop(out);
    assertThat((byte[]) call(in, "blocking-read", 1L)).containsExactly(7);
    Calls.drop(in);
    assertThat(((Variant) error(in, "blocking-read", 1L)).label())
        .isEqualTo("last-operation-failed");
  }

  @Test
  void aGuestStaysWithinItsGrant() throws IOException {
    Object directory = granted(true);
    Files.writeString(root.resolve("secret"), "s");
    assertThat(error(directory, "open-at", Set.of(), "../secret", Set.of(), Set.of("read")))
        .isEqualTo("not-permitted");
    assertThat(error(directory, "stat-at", Set.of(), "absent")).isEqualTo("no-entry");
    assertThat(error(directory, "create-directory-at", "new")).isIn("read-only", "not-permitted");
  }

  @Test
  void listingsOfOneDirectoryDoNotInterfere() throws IOException {
    Object directory = granted(false);
    for (String name : List.of("a", "b", "c")) {
      Files.createFile(root.resolve("granted").resolve(name));
    }
    Object first = call(directory, "read-directory");
    call(first, "read-directory-entry");
    call(directory, "unlink-file-at", "a");
    call(call(directory, "read-directory"), "read-directory-entry");
    assertThat(call(first, "read-directory-entry"))
        .isEqualTo(Optional.of(List.of("regular-file", "b")));
  }
}
