package dev.cairn.wasi;

import static dev.cairn.wasi.TestGuest.BUFFER;
import static dev.cairn.wasi.TestGuest.CREATE;
import static dev.cairn.wasi.TestGuest.READ_ONLY;
import static dev.cairn.wasi.TestGuest.RESULT;
import static dev.cairn.wasi.TestGuest.ROOT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.Limits;
import dev.cairn.core.files.Open;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a real file system has: names that are not UTF-8, other processes, and pipes. */
@EnabledOnOs(OS.LINUX)
@Timeout(60)
class HostFilesTest {
  @TempDir Path root;

  private TestGuest guest(Limits limits) {
    return new TestGuest(Wasi.builder().directory(root, "/"), limits);
  }

  private Path pipe() throws Exception {
    Path pipe = root.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    return pipe;
  }

  @Test
  void aNameKeepsItsBytesInEveryCall() throws IOException {
    Files.writeString(Path.of(URI.create(root.toUri() + "caf%E9")), "content");
    try (TestGuest guest = guest(Limits.DEFAULT)) {
      guest.ok("fd_readdir", ROOT, BUFFER, 99, 2, RESULT);
      assertThat(guest.memory.readBytes(BUFFER + 24, 4))
          .isEqualTo("caf\u00e9".getBytes(ISO_8859_1));
      String name = "caf\udce9";
      guest.ok("path_create_directory", ROOT, "\udcff");
      guest.ok("path_rename", ROOT, name, ROOT, "\udcff/" + name);
      guest.ok("path_symlink", "\udcff/" + name, ROOT, "link");
      assertThat(guest.read(guest.open(ROOT, "link", 0, READ_ONLY), 99)).isEqualTo("content");
      guest.ok("path_readlink", ROOT, "link", BUFFER, 99, RESULT);
      assertThat(guest.memory.readBytes(BUFFER, guest.result()))
          .isEqualTo("\u00ff/caf\u00e9".getBytes(ISO_8859_1));
    }
    assertThat(Path.of(URI.create(root.toUri() + "%FF/caf%E9"))).hasContent("content");
  }

  @Test
  void aGuestThatInventsANameOutsideUtf8IsRefused() throws IOException {
    Files.createDirectory(Path.of(URI.create(root.toUri() + "caf%E9")));
    try (TestGuest guest = guest(Limits.DEFAULT)) {
      assertThat(guest.tryOpen(ROOT, "\udcff", CREATE, Rights.ALL)).isEqualTo("ILSEQ");
      assertThat(guest.call("path_unlink_file", ROOT, "\udcff/x")).isEqualTo("ILSEQ");
      assertThat(guest.call("path_symlink", "\udcff", ROOT, "link")).isEqualTo("ILSEQ");
      guest.open(ROOT, "caf\udce9/new", CREATE, Rights.ALL);
    }
  }

  @Test
  void aFileThatAnotherProcessRenamesGetsItsTimes() throws IOException {
    try (TestGuest guest = guest(Limits.DEFAULT)) {
      int fd = guest.open(ROOT, "first", CREATE, Rights.ALL);
      Path moved = Files.move(root.resolve("first"), root.resolve("second"));
      Path other = Files.createFile(root.resolve("first"));
      guest.ok("fd_filestat_set_times", fd, 0, 5_000_000_000L, 4);
      guest.ok("fd_filestat_get", fd, RESULT);
      assertThat(guest.memory.readLong(RESULT + 24)).as("links").isOne();
      assertThat(Files.getLastModifiedTime(moved).toMillis()).isEqualTo(5000);
      assertThat(Files.getLastModifiedTime(other).toMillis()).isGreaterThan(5000);
    }
  }

  @Test
  void aNamedPipeIsReadToItsEndAndWritten() throws Exception {
    Path pipe = pipe();
    FutureTask<String> peer = new FutureTask<>(() -> Files.readString(pipe));
    try (TestGuest guest = guest(Limits.DEFAULT)) {
      int fd = guest.openWithFlags("pipe", Rights.FD_READ, Open.NONBLOCK);
      assertThat(guest.call("fd_read", fd, guest.iovec(BUFFER, 9), 1, RESULT)).isEqualTo("AGAIN");
      Files.writeString(pipe, "in");
      guest.ok("fd_fdstat_set_flags", fd, 0);
      assertThat(guest.read(fd, 9) + guest.read(fd, 9)).isEqualTo("in");
      assertThat(guest.call("fd_seek", fd, 0, 0, RESULT)).isEqualTo("SPIPE");
      guest.ok("fd_close", fd);
      assertThat(
              guest.call(
                  "path_open", ROOT, 0, "pipe", 0, Rights.FD_WRITE, 0, Open.NONBLOCK, RESULT))
          .isEqualTo("NXIO");
      new Thread(peer).start();
      guest.write(guest.open(ROOT, "pipe", 0, Rights.FD_WRITE), "out");
    }
    assertThat(peer.get()).isEqualTo("out");
  }

  @Test
  void aFullPipeRefusesAWriteThatMustNotBlockAndLosesNothing() throws Exception {
    Path pipe = pipe();
    NewThreads threads = new NewThreads();
    long sent = 0;
    try (RandomAccessFile peer = new RandomAccessFile(pipe.toFile(), "rw");
        TestGuest guest = guest(Limits.DEFAULT)) {
      int fd = guest.open(ROOT, "pipe", 0, Rights.FD_WRITE | Rights.FD_FDSTAT_SET_FLAGS);
      guest.ok("fd_fdstat_set_flags", fd, Open.NONBLOCK);
      // On a busy machine a write may be refused before the pipe is full.
      for (boolean refused = false; sent == 0 || !refused; ) {
        String answer = guest.call("fd_write", fd, guest.iovec(BUFFER, 50_000), 1, RESULT);
        refused = answer.equals("AGAIN");
        assertThat(answer).isIn("OK", "AGAIN");
        sent += refused ? 0 : guest.result();
      }
      guest.ok("fd_close", fd);
      assertThat(new FileInputStream(peer.getFD()).available()).isEqualTo(sent);
    }
    threads.awaitEnd();
  }

  @Test
  void aWriteThatMustNotBlockFindsThatTheReaderHasGone() throws Exception {
    pipe();
    try (TestGuest guest = guest(Limits.DEFAULT)) {
      int reader = guest.open(ROOT, "pipe", 0, Rights.ALL);
      int fd = guest.open(ROOT, "pipe", 0, Rights.FD_WRITE | Rights.FD_FDSTAT_SET_FLAGS);
      guest.ok("fd_fdstat_set_flags", fd, Open.NONBLOCK);
      guest.ok("fd_close", reader);
      assertThat(guest.call("fd_write", fd, guest.iovec(BUFFER, 1), 1, RESULT)).isEqualTo("PIPE");
    }
  }

  @Test
  void aDeadlineEndsEachWaitOnAPipeAndLeavesNoThread() throws Exception {
    pipe();
    NewThreads threads = new NewThreads();
    try (TestGuest guest = guest(Limits.DEFAULT.withTimeout(Duration.ofMillis(300)))) {
      assertThatThrownBy(() -> guest.open(ROOT, "pipe", 0, READ_ONLY))
          .isInstanceOf(DeadlineExceededException.class);
      int fd = guest.open(ROOT, "pipe", 0, Rights.ALL);
      assertThatThrownBy(() -> guest.read(fd, 9)).isInstanceOf(DeadlineExceededException.class);
      assertThatThrownBy(() -> guest.call("fd_write", fd, guest.iovec(0, 8 << 16), 1, RESULT))
          .isInstanceOf(DeadlineExceededException.class);
    }
    threads.awaitEnd();
  }

  @Test
  void thePathOfAPipeThatIsBeingOpenedCannotChange() throws Exception {
    pipe();
    try (TestGuest guest = guest(Limits.DEFAULT)) {
      guest.ok("path_symlink", "../secret", ROOT, "link");
      int fd = guest.openWithFlags("pipe", Rights.FD_READ, Open.NONBLOCK);
      assertThat(guest.call("path_rename", ROOT, "link", ROOT, "pipe")).isEqualTo("BUSY");
      assertThat(guest.call("path_unlink_file", ROOT, "pipe")).isEqualTo("BUSY");
      guest.ok("fd_close", fd);
      guest.ok("path_unlink_file", ROOT, "pipe");
    }
  }
}
