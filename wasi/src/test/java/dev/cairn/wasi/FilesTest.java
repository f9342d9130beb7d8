package dev.cairn.wasi;

import static dev.cairn.wasi.TestGuest.BUFFER;
import static dev.cairn.wasi.TestGuest.CREATE;
import static dev.cairn.wasi.TestGuest.DIRECTORY;
import static dev.cairn.wasi.TestGuest.EXCLUSIVE;
import static dev.cairn.wasi.TestGuest.FOLLOW;
import static dev.cairn.wasi.TestGuest.READ_ONLY;
import static dev.cairn.wasi.TestGuest.RESULT;
import static dev.cairn.wasi.TestGuest.ROOT;
import static dev.cairn.wasi.TestGuest.TRUNCATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.cairn.core.files.Open;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The file functions and their sandbox, on the host's file system and on two in memory. */
@ParameterizedClass
@ValueSource(strings = {"host", "unix", "windows"})
class FilesTest {
  private static final int SHELF = 4;

  @Parameter String kind;
  @TempDir Path temporary;
  private FileSystem inMemory;
  private Path top;
  private Path root;
  private Path shelf;
  private TestGuest guest;

  @BeforeEach
  void grant() throws IOException {
    inMemory =
        Jimfs.newFileSystem(
            kind.equals("windows") ? Configuration.windows() : Configuration.unix());
    top = kind.equals("host") ? temporary : inMemory.getPath("").toAbsolutePath();
    root = Files.createDirectory(top.resolve("root"));
    shelf = Files.createDirectory(top.resolve("shelf"));
    Files.writeString(top.resolve("secret"), "secret");
    Files.writeString(shelf.resolve("book"), "pages");
    guest = new TestGuest(Wasi.builder().directory(root, "/").readOnlyDirectory(shelf, "/shelf"));
  }

  @AfterEach
  void nothingOutsideChanged() throws IOException {
    guest.close();
    assertThat(Files.readString(top.resolve("secret"))).isEqualTo("secret");
    assertThat(Files.readString(shelf.resolve("book"))).isEqualTo("pages");
    assertThat(names(top)).containsExactly("root", "secret", "shelf");
    assertThat(names(shelf)).containsExactly("book");
    inMemory.close();
  }

  private static List<String> names(Path directory) throws IOException {
    try (var entries = Files.list(directory)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void writesSeeksAndReads() throws IOException {
    int fd =
        guest.open(ROOT, "caf\u00e9".substring(0, kind.equals("host") ? 3 : 4), CREATE, Rights.ALL);
    guest.write(fd, "hello world");
    guest.ok("fd_seek", fd, -5, 2, RESULT);
    assertThat(guest.read(fd, 100)).isEqualTo("world");
    assertThat(guest.read(fd, 100)).isEmpty();
    assertThat(guest.call("fd_seek", fd, -12, 1, RESULT)).isEqualTo("INVAL");
    assertThat(guest.call("fd_seek", fd, Long.MAX_VALUE, 1, RESULT)).isEqualTo("OVERFLOW");
    guest.ok("fd_pread", fd, guest.iovec(BUFFER, 4), 1, 1, RESULT);
    assertThat(guest.memory.readString(BUFFER, 4)).isEqualTo("ello");
    guest.ok("fd_filestat_set_size", fd, 2);
    guest.ok("fd_tell", fd, RESULT);
    assertThat(guest.result()).isEqualTo(11);
    guest.ok("fd_allocate", fd, 1, 3);
    assertThat(Files.readString(root.resolve(names(root).get(0)))).isEqualTo("he\0\0");
  }

  @Test
  void aFileInMemoryHasALargestSize() {
    assumeFalse(kind.equals("host"));
    int fd = guest.open(ROOT, "huge", CREATE, Rights.ALL);
    for (long size : List.of(1L << 44, 1L << 62, Long.MAX_VALUE)) {
      assertThat(guest.call("fd_filestat_set_size", fd, size)).isEqualTo("FBIG");
      assertThat(guest.call("fd_allocate", fd, 0, size)).isEqualTo("FBIG");
      assertThat(guest.call("fd_pwrite", fd, guest.iovec(BUFFER, 9), 1, size, RESULT))
          .isEqualTo("FBIG");
    }
    assertThat(guest.size(fd)).isZero();
  }

  @Test
  void aRegularFileFillsEveryBuffer() throws IOException {
    byte[] content = new byte[200_000];
    new Random(1).nextBytes(content);
    Files.write(root.resolve("big"), content);
    int fd = guest.open(ROOT, "big", 0, READ_ONLY);
    int[] iovecs = {BUFFER, 70_001, -1, 0, BUFFER + 70_001, 150_000};
    for (int i = 0; i < iovecs.length; i++) {
      guest.memory.writeInt(256 + 4L * i, iovecs[i]);
    }
    guest.ok("fd_read", fd, 256, 3, RESULT);
    assertThat(guest.memory.readBytes(BUFFER, guest.result())).isEqualTo(content);
  }

  @Test
  void appendsAfterWhatOthersWrote() throws IOException {
    guest.ok("path_open", ROOT, 0, "log", CREATE, Rights.ALL, 0, Open.APPEND, RESULT);
    int fd = guest.result();
    guest.write(fd, "a");
    Files.writeString(root.resolve("log"), "b", StandardOpenOption.APPEND);
    guest.write(fd, "c");
    assertThat(Files.readString(root.resolve("log"))).isEqualTo("abc");
  }

  @Test
  void errorsAreThoseOfPosix() {
    int file = guest.open(ROOT, "file", CREATE, READ_ONLY);
    guest.ok("path_create_directory", ROOT, "dir");
    guest.ok("path_create_directory", ROOT, "dir/inner/");
    assertThat(guest.tryWrite(file, "x")).isEqualTo("BADF");
    assertThat(guest.tryOpen(ROOT, "file", CREATE | EXCLUSIVE, 0)).isEqualTo("EXIST");
    assertThat(guest.tryOpen(ROOT, "file/x", 0, 0)).isEqualTo("NOTDIR");
    assertThat(guest.tryOpen(ROOT, "file/", 0, 0)).isEqualTo("NOTDIR");
    assertThat(guest.tryOpen(ROOT, "absent/../file", 0, 0)).isEqualTo("NOENT");
    assertThat(guest.tryOpen(ROOT, "", 0, 0)).isEqualTo("NOENT");
    assertThat(guest.tryOpen(ROOT, "x/".repeat(3000), 0, 0)).isEqualTo("NAMETOOLONG");
    assertThat(guest.tryOpen(ROOT, "dir", 0, Rights.ALL)).isEqualTo("ISDIR");
    assertThat(guest.tryOpen(file, "x", 0, 0)).isEqualTo("NOTDIR");
    assertThat(guest.call("path_remove_directory", ROOT, "dir")).isEqualTo("NOTEMPTY");
    assertThat(guest.call("path_remove_directory", ROOT, ".")).isEqualTo("INVAL");
    assertThat(guest.call("path_unlink_file", ROOT, "dir")).isEqualTo("ISDIR");
    assertThat(guest.call("path_rename", ROOT, "dir", ROOT, "dir/inner/x")).isEqualTo("INVAL");
    assertThat(guest.call("path_rename", ROOT, "file", ROOT, "dir")).isEqualTo("ISDIR");
    assertThat(guest.call("path_readlink", ROOT, "file", BUFFER, 9, RESULT)).isEqualTo("INVAL");
    assertThat(guest.call("path_open", ROOT, 0, "new", CREATE, 0, 0, 0, -4)).isEqualTo("FAULT");
    assertThat(root.resolve("new")).doesNotExist();
  }

  @Test
  void eitherRightToSetASizeAllowsTruncation() throws IOException {
    Path file = Files.writeString(root.resolve("file"), "old");
    long rights = Rights.DIRECTORY & ~Rights.PATH_FILESTAT_SET_SIZE;
    int directory = guest.open(ROOT, ".", DIRECTORY, rights);
    guest.open(directory, "file", TRUNCATE, 0);
    assertThat(Files.size(file)).isZero();
    guest.ok("fd_fdstat_set_rights", directory, rights, Rights.ALL & ~Rights.FD_FILESTAT_SET_SIZE);
    assertThat(guest.tryOpen(directory, "file", TRUNCATE, 0)).isEqualTo("NOTCAPABLE");
  }

  @Test
  void anOpenFileOutlivesItsName() {
    int fd = guest.open(ROOT, "scratch", CREATE, Rights.ALL);
    guest.ok("path_unlink_file", ROOT, "scratch");
    guest.open(ROOT, "scratch", CREATE, Rights.ALL);
    guest.write(fd, "abc");
    assertThat(guest.size(fd)).isEqualTo(3);
  }

  @Test
  void aFileThatLostItsNameHasTimes() {
    int fd = guest.open(ROOT, "first", CREATE, Rights.ALL);
    guest.ok("path_rename", ROOT, "first", ROOT, "second");
    guest.ok("fd_filestat_set_times", fd, 3_000_000_000L, 4_000_000_000L, 5);
    guest.ok("path_unlink_file", ROOT, "second");
    guest.ok("fd_filestat_set_times", fd, 0, 5_000_000_000L, 4);
    guest.ok("fd_filestat_get", fd, RESULT);
    assertThat(guest.memory.readLong(RESULT + 40)).isEqualTo(3_000_000_000L);
    assertThat(guest.memory.readLong(RESULT + 48)).isEqualTo(5_000_000_000L);
  }

  @Test
  void wideRightsWithoutWriteOpenForReading() {
    long asGo = Rights.ALL & ~(Rights.FD_WRITE | Rights.FD_ALLOCATE | Rights.FD_DATASYNC);
    int fd = guest.open(SHELF, "book", 0, asGo);
    assertThat(guest.read(fd, 99)).isEqualTo("pages");
    assertThat(guest.call("fd_filestat_set_size", fd, 0)).isEqualTo("BADF");
    assertThat(guest.call("fd_allocate", fd, 0, 99)).isEqualTo("BADF");
    guest.open(SHELF, ".", DIRECTORY, asGo);
  }

  @Test
  void theGrantDecidesWhatPassesThroughAnOpenedDirectory() throws IOException {
    Path file = Files.writeString(root.resolve("file"), "old");
    guest.ok("path_open", ROOT, 0, ".", DIRECTORY, Rights.FD_READDIR, Rights.DIRECTORY, 0, RESULT);
    int directory = guest.result();
    guest.write(guest.open(directory, "file", TRUNCATE, Rights.FD_WRITE), "new");
    guest.ok("fd_fdstat_set_rights", directory, Rights.DIRECTORY, READ_ONLY);
    assertThat(guest.tryOpen(directory, "file", TRUNCATE, Rights.FD_WRITE)).isEqualTo("NOTCAPABLE");
    assertThat(file).hasContent("new");
  }

  @Test
  void anythingOpenCanBeSynced() {
    for (int fd :
        List.of(
            guest.open(SHELF, "book", 0, Rights.FD_READ),
            guest.open(ROOT, ".", DIRECTORY, 0),
            SHELF)) {
      guest.ok("fd_sync", fd);
      guest.ok("fd_datasync", fd);
    }
  }

  @Test
  void anOpenDirectoryFollowsItsRename() {
    guest.ok("path_create_directory", ROOT, "old");
    int directory = guest.open(ROOT, "old", DIRECTORY, READ_ONLY);
    guest.ok("path_rename", ROOT, "old", ROOT, "new");
    guest.open(directory, "file", CREATE, 0);
    assertThat(root.resolve("new").resolve("file")).exists();
  }

  @Test
  void pagesOfADirectoryMissNothingWhileItIsEmptied() throws IOException {
    List<String> expected = new ArrayList<>(List.of(".", ".."));
    for (int i = 100; i < 160; i++) {
      expected.add(Files.createFile(root.resolve("file" + i)).getFileName().toString());
    }
    List<String> seen = new ArrayList<>();
    long cookie = 0;
    for (int used = 100; used == 100; ) {
      guest.ok("fd_readdir", ROOT, BUFFER, 100, cookie, RESULT);
      used = guest.result();
      for (int at = 0;
          at + 24 <= used && at + 24 + guest.memory.readInt(BUFFER + at + 16L) <= used; ) {
        String name =
            guest.memory.readString(BUFFER + at + 24L, guest.memory.readInt(BUFFER + at + 16L));
        cookie = guest.memory.readLong((long) BUFFER + at);
        seen.add(name);
        Files.deleteIfExists(root.resolve(name.replace('.', 'x')));
        at += 24 + name.length();
      }
    }
    assertThat(seen).isEqualTo(expected);
  }

  @Test
  void listingsPastTheirBoundAreTakenAgain() throws IOException {
    for (int i = 0; i < 600; i++) {
      Files.createFile(root.resolve("b" + i));
    }
    int fd = ROOT;
    for (int i = 0; i < 450; i++) {
      fd = guest.open(ROOT, ".", DIRECTORY, READ_ONLY);
      guest.ok("fd_readdir", fd, BUFFER, 1, 0, RESULT);
    }
    Files.createFile(root.resolve("a"));
    guest.ok("fd_readdir", fd - 1, BUFFER, 25, 2, RESULT);
    assertThat(guest.memory.readString(BUFFER + 24, 1)).isEqualTo("a");
    guest.ok("fd_readdir", fd - 400, BUFFER, 25, 2, RESULT);
    assertThat(guest.memory.readString(BUFFER + 24, 1)).isEqualTo("b");
  }

  @Test
  void descriptorsAreBounded() {
    for (int fd = 5; fd < 1024; fd++) {
      assertThat(guest.open(ROOT, ".", DIRECTORY, 0)).isEqualTo(fd);
    }
    assertThat(guest.tryOpen(ROOT, ".", DIRECTORY, 0)).isEqualTo("MFILE");
    guest.ok("fd_close", 77);
    assertThat(guest.open(ROOT, ".", DIRECTORY, 0)).isEqualTo(77);
  }

  @Test
  void noPathLeavesTheGrant() throws IOException {
    Files.createSymbolicLink(root.resolve("absolute"), top.resolve("secret"));
    guest.ok("path_symlink", "../secret", ROOT, "relative");
    guest.ok("path_symlink", "..", ROOT, "up");
    guest.ok("path_symlink", "../created", ROOT, "dangling");
    guest.ok("path_symlink", ".", ROOT, "here");
    for (String path :
        List.of(
            "..",
            "../secret",
            "/secret",
            "absolute",
            "relative",
            "up/secret",
            "up/",
            "dangling",
            "here/here/../secret",
            "../root/x")) {
      assertThat(guest.tryOpen(ROOT, path, CREATE | TRUNCATE, Rights.ALL))
          .as(path)
          .isEqualTo("NOTCAPABLE");
      assertThat(guest.call("path_filestat_get", ROOT, FOLLOW, path, RESULT))
          .as(path)
          .isEqualTo("NOTCAPABLE");
      assertThat(guest.call("path_link", ROOT, FOLLOW, path, ROOT, "copy"))
          .as(path)
          .isEqualTo("NOTCAPABLE");
    }
    assertThat(guest.call("path_unlink_file", ROOT, "up/secret")).isEqualTo("NOTCAPABLE");
    assertThat(guest.call("path_rename", ROOT, "here", ROOT, "up/moved")).isEqualTo("NOTCAPABLE");
    assertThat(guest.call("path_readlink", ROOT, "absolute", BUFFER, 99, RESULT))
        .isEqualTo("NOTCAPABLE");
    assertThat(guest.call("path_open", ROOT, 0, "relative", 0, READ_ONLY, 0, 0, RESULT))
        .isEqualTo("LOOP");
  }

  @Test
  void theHostsOwnSeparatorsAndDevicesAreNoWayOut() {
    String expected = kind.equals("windows") ? "NOTCAPABLE" : "NOENT";
    for (String path :
        List.of("..\\secret", "C:\\work\\secret", "C:secret", "nul", "CON.txt", ".. ")) {
      assertThat(guest.tryOpen(ROOT, path, 0, READ_ONLY)).as(path).isEqualTo(expected);
    }
  }

  @Test
  void aLinkInThePlaceOfAnOpenDirectoryIsNotFollowed() {
    guest.ok("path_create_directory", ROOT, "dir");
    int directory = guest.open(ROOT, "dir", DIRECTORY, READ_ONLY);
    guest.ok("path_remove_directory", ROOT, "dir");
    guest.ok("path_symlink", "..", ROOT, "dir");
    assertThat(guest.tryOpen(directory, "secret", 0, READ_ONLY)).isEqualTo("NOENT");
    assertThat(guest.call("fd_readdir", directory, BUFFER, 999, 0, RESULT)).isEqualTo("NOENT");
  }

  @Test
  void aReadOnlyGrantRefusesEveryChange() {
    int book = guest.open(SHELF, "book", 0, READ_ONLY);
    int reopened = guest.open(SHELF, ".", DIRECTORY, READ_ONLY);
    guest.open(ROOT, "mine", CREATE, 0);
    assertThat(guest.read(book, 99)).isEqualTo("pages");
    assertThat(
            List.of(
                guest.tryOpen(SHELF, "book", 0, Rights.ALL),
                guest.tryOpen(SHELF, "book", TRUNCATE, READ_ONLY),
                guest.tryOpen(reopened, "new", CREATE, 0),
                guest.call("path_create_directory", SHELF, "new"),
                guest.call("path_unlink_file", reopened, "book"),
                guest.call("path_rename", SHELF, "book", ROOT, "book"),
                guest.call("path_rename", ROOT, "mine", SHELF, "book"),
                guest.call("path_link", SHELF, 0, "book", ROOT, "book"),
                guest.call("path_symlink", "book", SHELF, "new"),
                guest.call("path_filestat_set_times", SHELF, 0, "book", 1, 1, 5),
                guest.call("fd_filestat_set_times", book, 1, 1, 5)))
        .containsOnly("ROFS");
    assertThat(guest.call("fd_filestat_set_size", book, 0)).isEqualTo("BADF");
  }

  /** The check that nothing outside changed runs after this, as after every test. */
  @Test
  void noSequenceOfCallsReachesOutside() {
    Random random = new Random(7);
    List<String> names = List.of("a", "a", "b", "b", "..", "..", ".", "secret", "shelf", "book");
    List<Integer> directories = new ArrayList<>(List.of(ROOT));
    int filesRead = 0;
    for (int i = 0; i < 6000; i++) {
      String[] paths = {"", ""};
      for (int p = 0; p < 2; p++) {
        for (int parts = 1 + random.nextInt(1 + random.nextInt(3)); parts > 0; parts--) {
          paths[p] +=
              names.get(random.nextInt(names.size()))
                  + (parts > 1 || random.nextInt(9) == 0 ? "/" : "");
        }
      }
      int base = random.nextBoolean() ? ROOT : directories.get(random.nextInt(directories.size()));
      switch (random.nextInt(9)) {
        case 0 -> guest.call("path_create_directory", base, paths[0]);
        case 1 -> guest.call("path_symlink", paths[1], base, paths[0]);
        case 2 -> guest.call("path_rename", base, paths[0], ROOT, paths[1]);
        case 3 -> guest.call("path_link", base, random.nextInt(2), paths[0], ROOT, paths[1]);
        case 4 -> guest.call("path_remove_directory", base, paths[0]);
        case 5, 6 -> guest.call("path_unlink_file", base, paths[0]);
        case 7 -> {
          if (guest.tryOpen(base, paths[0], DIRECTORY, READ_ONLY).equals("OK")) {
            directories.add(guest.result());
          }
        }
        default -> {
          if (guest.tryOpen(base, paths[0], CREATE, Rights.ALL).equals("OK")) {
            int fd = guest.result();
            assertThat(guest.read(fd, 9)).isIn("", "x", "xx");
            guest.ok("fd_filestat_set_size", fd, 0);
            guest.ok("fd_close", fd);
            filesRead++;
          }
        }
      }
    }
    assertThat(filesRead).isGreaterThan(20);
  }
}
