package dev.cairn.emscripten;

import static dev.cairn.emscripten.TestGuest.OUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.SnapshotException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilesTest {
  private static final String IMPORTS =
      """
      __syscall_openat:iiiii __syscall_stat64:iii __syscall_mkdirat:iiii __syscall_unlinkat:iiii
      __syscall_chdir:ii __syscall_getcwd:iii __syscall_getdents64:iiii __syscall_symlinkat:iiii
      __syscall_readlinkat:iiiii __syscall_ftruncate64:iiii __syscall_pipe:ii __syscall_poll:iiii
      __syscall_dup3:iiii __syscall_socket:iiiiiii _mmap_js:iiiiijii _munmap_js:iiiiiij
      _emscripten_fs_load_embedded_files:vi
      fd_read:iiiii fd_write:iiiii fd_seek:iiiiii fd_close:ii
      """;
  private static final int HERE = -100;
  private static final int READ_WRITE = 2;
  private static final int CREATE = 0x40;
  private static final int ACCES = -2;
  private static final int NOENT = -44;

  @TempDir Path temp;
  private Path data;
  private TestGuest guest;

  @BeforeEach
  void grant() throws IOException {
    data = Files.createDirectory(temp.resolve("data"));
    Files.writeString(temp.resolve("secret"), "secret");
    Files.writeString(data.resolve("a"), "hello");
    guest = TestGuest.of(host(), IMPORTS);
  }

  @AfterEach
  void close() {
    guest.close();
  }

  private Emscripten.Builder host() {
    return Emscripten.builder()
        .directory(data, "/mnt/data")
        .readOnlyDirectory(data, "view")
        .stdin(new ByteArrayInputStream(new byte[] {'i', 'n'}));
  }

  private int open(String path, int flags) {
    return guest.call("__syscall_openat", HERE, path, flags, guest.ints(0644));
  }

  private String read(int fd) {
    assertThat(guest.call("fd_read", fd, guest.ints(OUT + 8, 100), 1, OUT)).isZero();
    return guest.memory.readString(OUT + 8, guest.memory.readInt(OUT));
  }

  private void write(int fd, String text) {
    int buffers = guest.ints(guest.string(text), text.length());
    assertThat(guest.call("fd_write", fd, buffers, 1, OUT)).isZero();
  }

  private List<String> list(int fd) {
    List<String> names = new ArrayList<>();
    while (guest.call("__syscall_getdents64", fd, OUT, 300) > 0) {
      names.add(guest.memory.readCString(OUT + 19));
    }
    return names;
  }

  @Test
  void filesInAGrantAreTheHosts() throws IOException {
    int fd = open("/mnt/data/new", READ_WRITE | CREATE);
    assertThat(fd).isEqualTo(3);
    write(fd, "written");
    assertThat(guest.call("__syscall_ftruncate64", fd, 5, 0)).isZero();
    assertThat(data.resolve("new")).hasContent("writt");
    assertThat(read(open("view/../mnt/./data/a", 0))).isEqualTo("hello");
  }

  @Test
  void aLegalisedOffsetHasAHighHalf() {
    assertThat(guest.call("fd_seek", open("/view/a", 0), -1, 2, 0, OUT)).isZero();
    assertThat(guest.memory.readLong(OUT)).isEqualTo(0x2ffffffffL);
  }

  @Test
  void nothingOutsideTheGrantsIsReached() throws IOException {
    Files.createSymbolicLink(data.resolve("out"), Path.of("../secret"));
    assertThat(open("/mnt/data/out", 0)).isEqualTo(ACCES);
    assertThat(open("/mnt/data/../secret", 0)).isEqualTo(NOENT);
    assertThat(open(temp.resolve("secret").toString(), 0)).isEqualTo(NOENT);
    assertThat(open("/../../secret", 0)).isEqualTo(NOENT);
    assertThat(open("/new", READ_WRITE | CREATE)).isEqualTo(ACCES);
    assertThat(open("/nowhere/new", READ_WRITE | CREATE)).isEqualTo(NOENT);
    assertThat(open("/view/a", READ_WRITE)).isEqualTo(-69);
    assertThat(guest.call("__syscall_unlinkat", HERE, "/mnt", 0x200)).isEqualTo(ACCES);
    assertThat(guest.call("__syscall_socket", 2, 1, 0, 0, 0, 0)).isEqualTo(ACCES);
  }

  @Test
  void theDirectoriesAboveAGrantCanBeWalked() {
    assertThat(list(open("/", 0))).containsExactly(".", "..", "dev", "mnt", "view");
    assertThat(guest.call("__syscall_mkdirat", HERE, "/mnt", 0777)).isEqualTo(-20);
    assertThat(guest.call("__syscall_readlinkat", HERE, "/mnt", OUT, 9)).isEqualTo(-28);
    assertThat(read(guest.call("__syscall_openat", open("/mnt", 0), "data/a", 0, 0)))
        .isEqualTo("hello");
  }

  @Test
  void dotsLeadFromWhereALinkHasLed() throws IOException {
    Files.createDirectories(data.resolve("x/y"));
    Files.writeString(data.resolve("x/a"), "inner");
    Files.createSymbolicLink(data.resolve("link"), Path.of("x/y"));
    assertThat(read(open("/mnt/data/link/../a", 0))).isEqualTo("inner");
    assertThat(read(open("/mnt/data/link/..//../a", 0))).isEqualTo("hello");
    assertThat(open("/mnt/data/absent/../a", 0)).isEqualTo(NOENT);
    assertThat(open("/mnt/data/a/.", 0)).isEqualTo(-54);
    assertThat(guest.call("__syscall_unlinkat", HERE, "/mnt/data/x/y/.", 0x200)).isEqualTo(-28);
    assertThat(guest.call("__syscall_chdir", "/mnt/data/link")).isZero();
    guest.call("__syscall_getcwd", OUT, 99);
    assertThat(guest.memory.readCString(OUT)).isEqualTo("/mnt/data/x/y");
    assertThat(read(open("../a", 0))).isEqualTo("inner");
  }

  @Test
  void anAbsoluteLinkStaysWithinItsGrant() throws IOException {
    Files.createDirectory(data.resolve("x"));
    assertThat(guest.call("__syscall_symlinkat", "/mnt/data/a", HERE, "/mnt/data/x/l")).isZero();
    assertThat(Files.readSymbolicLink(data.resolve("x/l"))).isEqualTo(Path.of("../a"));
    for (String outside : List.of("/view/a", "/mnt/data/../secret", "/")) {
      assertThat(guest.call("__syscall_symlinkat", outside, HERE, "/mnt/data/l")).isEqualTo(ACCES);
    }
  }

  @Test
  void aFileSystemInTheModuleGetsItsInputAndItsFiles() {
    String imports =
        """
        _emscripten_fs_load_embedded_files:vi _wasmfs_stdin_get_char:i
        _wasmfs_get_num_preloaded_files:i _wasmfs_get_num_preloaded_dirs:i
        _wasmfs_get_preloaded_parent_path:vii _wasmfs_get_preloaded_child_path:vii
        _wasmfs_get_preloaded_file_size:ii _wasmfs_copy_preloaded_file_data:vii
        """;
    try (TestGuest own = TestGuest.of(host(), imports)) {
      for (int expected : new int[] {'i', 'n', -1}) {
        assertThat(own.call("_wasmfs_stdin_get_char")).isEqualTo(expected);
      }
      int list = own.ints(own.string("/res/b/c.txt"), 3, own.string("text"), 0);
      own.call("_emscripten_fs_load_embedded_files", list);
      assertThat(own.call("_wasmfs_get_num_preloaded_files")).isEqualTo(1);
      assertThat(own.call("_wasmfs_get_num_preloaded_dirs")).isEqualTo(2);
      own.call("_wasmfs_get_preloaded_parent_path", 1, OUT);
      own.call("_wasmfs_get_preloaded_child_path", 1, OUT + 10);
      own.call("_wasmfs_copy_preloaded_file_data", 0, OUT + 20);
      assertThat(List.of(OUT, OUT + 10, OUT + 20))
          .map(address -> own.memory.readCString(address))
          .containsExactly("/res", "b", "tex");
      assertThatThrownBy(() -> own.call("_wasmfs_get_preloaded_file_size", 1))
          .hasMessageContaining("number 1");
    }
  }

  @Test
  void theNamesOfEmbeddedFilesCannotFillTheHostsHeap() {
    int name = guest.string("/e/" + "n".repeat(4000));
    int list = guest.ints(name, 0, 0, 0);
    for (int i = 0; i < 1100; i++) {
      guest.memory.write(name + 3, Integer.toString(1000 + i).getBytes(StandardCharsets.UTF_8));
      guest.call("_emscripten_fs_load_embedded_files", list);
    }
    assertThat(list(open("/e", 0))).hasSize(2 + (4 << 20) / 4003);
  }

  @Test
  void aDirectoryIsReadAgainAfterASeek() {
    int fd = open("/mnt/data", 0);
    assertThat(list(fd)).containsExactly(".", "..", "a");
    assertThat(guest.call("fd_seek", fd, 2, 0, 0, OUT)).isZero();
    assertThat(list(fd)).containsExactly("a");
  }

  @ParameterizedTest
  @CsvSource({
    "setTempRet0:vi, 12, 40, 64, 88",
    "_localtime_js:vii, 12, 40, 72, 112",
    "_localtime_js:vji, 4, 24, 56, 96"
  })
  void statHasTheLayoutOfTheBuildsEra(String clue, int mode, int size, int modified, int end)
      throws IOException {
    Files.setLastModifiedTime(data.resolve("a"), FileTime.fromMillis(7000));
    try (TestGuest dated = TestGuest.of(host(), "__syscall_stat64:iii " + clue)) {
      dated.memory.fill(OUT, 200, (byte) -1);
      assertThat(dated.call("__syscall_stat64", "/view/a", OUT)).isZero();
      assertThat(dated.memory.readInt(OUT + mode) & 0xf000).isEqualTo(0x8000);
      assertThat(dated.memory.readLong(OUT + size)).isEqualTo(5);
      assertThat(dated.memory.readInt(OUT + modified)).isEqualTo(7);
      assertThat(dated.memory.readInt(OUT + end - 4)).isNotEqualTo(-1);
      assertThat(dated.memory.readInt(OUT + end)).isEqualTo(-1);
    }
  }

  @Test
  void devicesNeedNoGrant() {
    assertThat(read(open("/dev/stdin", 0))).isEqualTo("in");
    assertThat(read(open("/dev/null", 0))).isEmpty();
    assertThat(read(open("/dev/zero", 0))).isEqualTo("\0".repeat(100));
    write(open("/dev/null", READ_WRITE | CREATE), "gone");
  }

  @Test
  void aPipeHoldsWhatWasWritten() {
    assertThat(guest.call("__syscall_pipe", OUT)).isZero();
    int[] ends = guest.readInts(OUT, 2);
    int wanted = guest.ints(ends[0], 1);
    assertThat(guest.call("__syscall_poll", wanted, 1, 0)).isZero();
    assertThat(guest.call("__syscall_dup3", ends[1], 1, 0)).isEqualTo(1);
    write(1, "through");
    assertThat(guest.call("__syscall_poll", wanted, 1, -1)).isEqualTo(1);
    assertThat(read(ends[0])).isEqualTo("through");
  }

  @Test
  void anEndlessPollEndsAtTheDeadline() {
    Limits limits = Limits.DEFAULT.withTimeout(Duration.ofMinutes(1));
    try (TestGuest waiting =
        new TestGuest(host().build().instantiate(guest.instance.module(), limits))) {
      waiting.instance.setTimeout(Duration.ofMillis(30));
      assertThatThrownBy(() -> waiting.call("__syscall_poll", OUT, 0, -1))
          .isInstanceOf(DeadlineExceededException.class);
    }
  }

  @Test
  void aSharedMappingIsWrittenBackAfterItsFileIsClosed() {
    int fd = open("/mnt/data/a", READ_WRITE);
    assertThat(guest.call("_mmap_js", 100, 3, 1, fd, 0, OUT, OUT + 4)).isZero();
    int address = guest.memory.readInt(OUT + 4);
    guest.call("fd_close", fd);
    assertThat(open("/mnt/data/other", READ_WRITE | CREATE)).isEqualTo(fd);
    assertThat(guest.memory.readCString(address)).isEqualTo("hello");
    guest.memory.writeString(address, "J");
    assertThat(guest.call("_munmap_js", address, 100, 3, 1, fd, 0)).isZero();
    assertThat(data.resolve("a")).hasBinaryContent(new byte[] {'J', 'e', 'l', 'l', 'o'});
    assertThat(data.resolve("other")).isEmptyFile();
  }

  @Test
  void aSnapshotKeepsTheCurrentDirectoryAndEmbeddedFiles() {
    guest.call(
        "_emscripten_fs_load_embedded_files",
        guest.ints(guest.string("/res/x"), 4, guest.string("text"), 0));
    assertThat(guest.call("__syscall_chdir", "res")).isZero();
    Snapshot snapshot = guest.instance.snapshot();
    open("/view/a", 0);
    assertThatThrownBy(guest.instance::snapshot).isInstanceOf(SnapshotException.class);
    guest.close();

    guest = new TestGuest(snapshot.instantiate());
    assertThat(guest.call("__syscall_getcwd", OUT, 99)).isEqualTo(5);
    assertThat(read(open("x", 0))).isEqualTo("text");
    assertThat(open("x", READ_WRITE)).isEqualTo(ACCES);
  }

  @Test
  void preloadedFilesAreNamedByTheGlue() throws IOException {
    Path glue =
        Files.writeString(
            temp.resolve("a.js"),
            "loadPackage({\"files\":[{\"filename\":\"/p/\\u00e9\",\"start\":1,\"end\":4}]})");
    guest.close();
    guest = TestGuest.of(host().glue(glue).preloadedFiles(data.resolve("a")), IMPORTS);
    assertThat(read(open("/p/é", 0))).isEqualTo("ell");
  }
}
