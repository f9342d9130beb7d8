package dev.cairn.core.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.Limits;
import dev.cairn.core.internal.Meter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One guest's handles, used from several threads. */
class SharedFilesTest {
  private static final Budget FREE = Budget.of(new Meter(Limits.DEFAULT));

  @TempDir Path root;
  private final Handles handles = new Handles();

  @AfterEach
  void close() {
    handles.close();
  }

  private Handle open(int how) throws IOException {
    Directory directory = handles.open(new Grant(HostNames.realDirectory(root), "/", false));
    return directory.at("file").open(FREE, Open.READ | Open.WRITE | Open.CREATE | how);
  }

  @Test
  void threadsThatWriteThroughOneHandleOverwriteNothing() throws Exception {
    Handle file = open(0);
    List<FutureTask<Void>> writers = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      FutureTask<Void> writer =
          new FutureTask<>(
              () -> {
                for (int turn = 0; turn < 2000; turn++) {
                  file.write(FREE, new byte[] {'x'}, 0, 1);
                  file.readAt(0, new byte[1], 0, 1);
                }
                return null;
              });
      writers.add(writer);
      new Thread(writer).start();
    }
    for (FutureTask<Void> writer : writers) {
      writer.get();
    }
    assertThat(Files.readString(root.resolve("file"))).isEqualTo("x".repeat(8000));
  }

  @Test
  void anInterruptClosesNoFile() throws IOException {
    Handle file = open(Open.APPEND);
    byte[] bytes = {1, 2};
    Thread.currentThread().interrupt();
    try {
      file.write(FREE, bytes, 0, 2);
      file.resize(1);
      file.sync(true);
      assertThat(file.readAt(0, bytes, 0, 2)).isOne();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    file.write(FREE, bytes, 0, 2);
    assertThat(root.resolve("file")).hasBinaryContent(new byte[] {1, 1, 2});
  }

  @Test
  void anInterruptClosesNoArchive() throws IOException {
    Path archive = root.resolve("a.zip");
    try (FileSystem zip = FileSystems.newFileSystem(archive, Map.of("create", true))) {
      Files.writeString(zip.getPath("/page"), "text");
    }
    try (FileSystem zip = FileSystems.newFileSystem(archive)) {
      Place page = handles.open(new Grant(zip.getPath("/"), "/", true)).at("page");
      Thread.currentThread().interrupt();
      try {
        assertThat(page.open(FREE, Open.READ).size()).isEqualTo(4);
      } finally {
        Thread.interrupted();
      }
      assertThat(Files.readString(zip.getPath("/page"))).isEqualTo("text");
    }
  }

  @Test
  void closingTheOwnerClosesItsFiles() throws IOException {
    Handle file = open(0);
    handles.close();
    assertThatThrownBy(file::size)
        .isInstanceOfSatisfying(
            IOException.class, e -> assertThat(Errno.of(e)).isEqualTo(Errno.BADF));
  }

  @Test
  void aBackslashLeadsOutOfNoGrantInAnArchive() throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(root.resolve("a.zip"), Map.of("create", true))) {
      Files.writeString(zip.getPath("/secret"), "text");
      Path granted = Files.createDirectory(zip.getPath("/granted"));
      Directory directory = handles.open(new Grant(granted, "/", true));
      for (String path :
          List.of(
              "..\\/secret", "..\\\\/secret", ".\\/../secret", "..\\secret", "\\secret", "..\\")) {
        assertThatThrownBy(() -> directory.at(path).stat(FREE, true), "%s", path)
            .isInstanceOfSatisfying(
                IOException.class, e -> assertThat(Errno.of(e)).isEqualTo(Errno.NOTCAPABLE));
      }
    }
  }

  /** The JDK would open it while every guest's renames wait. */
  @Test
  void whatMayBlockWhenOpenedGetsNoTimes() throws IOException {
    Path standIn = Files.createFile(root.resolve("device"));
    for (FileType type : List.of(FileType.PIPE, FileType.CHARACTER_DEVICE)) {
      assertThatThrownBy(() -> new Times(null, FileTime.fromMillis(0)).apply(standIn, type))
          .isInstanceOfSatisfying(
              IOException.class, e -> assertThat(Errno.of(e)).isEqualTo(Errno.NOTSUP));
    }
  }

  @Test
  void singleBytesAreUnsignedUntilTheEnd() throws IOException {
    InputStream in =
        new BlockingInput(new ByteArrayInputStream(new byte[] {-1, 0}))
            .stoppedBy(new Meter(Limits.DEFAULT));
    assertThat(List.of(in.read(), in.read(), in.read())).containsExactly(255, 0, -1);
  }
}
