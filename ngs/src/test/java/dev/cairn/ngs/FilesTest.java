package dev.cairn.ngs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class FilesTest {
  @TempDir Path root;
  private Path work;
  private NgsInstance guest;

  @BeforeEach
  void grant() throws IOException {
    work = Files.createDirectories(root.resolve("work/sub")).getParent();
    Path shelf = Files.createDirectory(root.resolve("shelf"));
    Files.writeString(root.resolve("outside"), "private");
    Files.writeString(shelf.resolve("book"), "text");
    start(NgsHost.builder().directory(work, "/work").readOnlyDirectory(shelf, "shelf"));
  }

  private void start(NgsHost.Builder host) {
    guest = Guests.program(Guests.HELPERS).instantiate(host.build());
  }

  private String call(Object receiver, String method, Object... arguments) {
    Object target = receiver instanceof String global ? guest.global(global) : receiver;
    return guest.call("callMethod", target, method, List.of(arguments)).asString();
  }

  private NgsValue make(String type, String path) {
    return guest.call("makeWith", guest.global(type), path);
  }

  private String open(String path, String mode) {
    if (call(make("File", path), "open", mode).equals("true")) {
      return "opened";
    }
    return call("System", "strerror", guest.global("System").get("errno"));
  }

  @Test
  void withoutAGrantThereAreNoFiles() {
    start(NgsHost.builder());
    assertThat(open(root.resolve("outside").toString(), "r")).isEqualTo("Permission denied");
    assertThat(open("new", "w")).isEqualTo("Permission denied");
    assertThat(call("System", "getcwd")).isEqualTo("false");
    assertThatThrownBy(() -> guest.call("load", "a.jsc")).hasMessageContaining("no directory");
  }

  @Test
  void noPathLeavesItsGrant() throws IOException {
    Files.createSymbolicLink(work.resolve("link"), root.resolve("outside"));
    Files.createSymbolicLink(work.resolve("up"), root);
    Files.createSymbolicLink(work.resolve("dangling"), root.resolve("created"));
    for (String path : List.of("../outside", "../../outside", "link", "up/outside", "up/created")) {
      assertThat(open(path, "w")).as(path).isEqualTo("Permission denied");
      assertThat(call("File", "stat", path)).isEqualTo("false");
      assertThat(call("File", "chmod", path, 0)).isEqualTo("false");
    }
    assertThat(open("dangling", "w")).isNotEqualTo("opened");
    assertThat(open("a\0b", "w")).isEqualTo("Invalid argument");
    assertThat(call("File", "rename", "up/outside", "mine")).isEqualTo("false");
    assertThat(call("File", "rename", ".", "sub/x")).isEqualTo("false");
    assertThat(call(make("Directory", "up"), "open")).isEqualTo("false");
    assertThat(call("File", "remove", "link")).isEqualTo("true");
    assertThat(root.resolve("outside")).hasContent("private");
    assertThat(root.resolve("created")).doesNotExist();
  }

  @Test
  void aGrantCannotBeReplacedByALink() throws IOException {
    // It leads to /work where it is, and above /work once it has moved up.
    Files.createSymbolicLink(work.resolve("sub/up"), Path.of(".."));
    start(NgsHost.builder().directory(work, "/work").directory(work.resolve("sub"), "/inner"));
    assertThat(call("File", "rename", "sub", "old")).isEqualTo("true");
    assertThat(call("File", "rename", "old/up", "sub")).isEqualTo("true");
    assertThat(open("/inner/outside", "r")).isEqualTo("No such file or directory");
  }

  @Test
  void anotherGuestCannotMoveALinkIntoACheckedPath() throws Exception {
    Files.createSymbolicLink(work.resolve("link"), root);
    NgsInstance mover =
        Guests.program(Guests.HELPERS).instantiate(NgsHost.builder().directory(work, "/").build());
    FutureTask<Void> swaps =
        new FutureTask<>(
            () -> {
              for (int i = 0; i < 3000; i++) {
                for (String name : List.of("sub", "link")) {
                  mover.call("callMethod", mover.global("File"), "rename", List.of(name, "door"));
                  mover.call("callMethod", mover.global("File"), "rename", List.of("door", name));
                }
              }
            },
            null);
    new Thread(swaps).start();
    while (!swaps.isDone()) {
      assertThat(call("File", "stat", "door/outside")).isEqualTo("false");
    }
    swaps.get();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aNameThatIsNotUtf8KeepsItsBytes() {
    NgsValue latin1 = guest.call("makeWith", guest.global("File"), new byte[] {'a', (byte) 0xe9});
    assertThat(call(latin1, "open", "w")).isEqualTo("true");
    assertThat(Path.of(URI.create(work.toUri() + "a%E9"))).exists();
  }

  @Test
  void aGrantCanBeInAZipFile() throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(root.resolve("a.zip"), Map.of("create", "true"))) {
      Files.writeString(zip.getPath("/page"), "packed");
      start(NgsHost.builder().readOnlyDirectory(zip.getPath("/"), "/"));
      NgsValue file = make("File", "page");
      assertThat(call(file, "open", "r")).isEqualTo("true");
      assertThat(call(file, "readln")).isEqualTo("packed");
      guest.close();
    }
  }

  @Test
  void onlyADirectoryCanBeGranted() {
    assertThatThrownBy(() -> NgsHost.builder().directory(root.resolve("outside"), "/"))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aReadOnlyGrantCannotBeChanged() {
    assertThat(open("/shelf/book", "r")).isEqualTo("opened");
    assertThat(open("../shelf/book", "r+")).isEqualTo("Read-only file system");
    assertThat(call("File", "rename", "/shelf/book", "mine")).isEqualTo("false");
    assertThat(call("File", "remove", "/shelf/book")).isEqualTo("false");
  }

  @Test
  void chdirMovesRelativeNames() {
    assertThat(call("System", "chdir", "missing")).isEqualTo("false");
    assertThat(call("System", "chdir", "sub")).isEqualTo("true");
    assertThat(call("System", "getcwd")).isEqualTo("/work/sub");
    assertThat(open("made", "w")).isEqualTo("opened");
    assertThat(work.resolve("sub/made")).exists();
  }

  @Test
  void readsWritesAndSeeksAlternate() {
    NgsValue file = make("File", "data");
    call(file, "open", "w+");
    call(file, "write", "abcdef");
    call(file, "setPosition", 1);
    assertThat(call(file, "read", 2)).isEqualTo("bc");
    call(file, "write", "X");
    call(file, "setPosition", -1, 2);
    assertThat(call(file, "read", 9)).isEqualTo("f");
    assertThat(call(file, "eof")).isEqualTo("true");
    call(file, "setPosition", -3, 1);
    call(file, "ungetByte", 33);
    assertThat(call(file, "readln")).isEqualTo("!Xef");
    call(file, "write", "unflushed");
    guest.close();
    assertThat(work.resolve("data")).hasContent("abcXefunflushed");
  }

  @Test
  void aDirectoryCanSeek() {
    NgsValue directory = make("Directory", "/shelf");
    call(directory, "open");
    call(directory, "seek", 2);
    assertThat(call(directory, "read")).isEqualTo("book");
    assertThat(call(directory, "tell")).isEqualTo("3");
    assertThat(call(directory, "read")).isEqualTo("false");
  }

  @Test
  void loadReportsSourceAndDamage() throws IOException {
    Files.writeString(work.resolve("a.js"), "var a = 1;\nprint (1;");
    Files.writeString(work.resolve("b.jsc"), "print (1);");
    Files.write(work.resolve("c"), Guests.assemble(".function .global | const 5 | throw"));
    assertThatThrownBy(() -> guest.call("load", "a.js"))
        .hasMessageContaining("a.js:2: syntax error");
    Files.writeString(work.resolve("good.js"), "function twice (n) { return 2 * n }");
    guest.call("load", "good.js");
    assertThat(guest.call("twice", 4).asInt()).isEqualTo(8);
    assertThatThrownBy(() -> guest.call("load", "b.jsc")).hasMessageContaining("b.jsc: at byte 0");
    assertThatThrownBy(() -> guest.call("load", "c"))
        .isInstanceOfSatisfying(
            NgsException.class,
            e -> assertThat(e.thrown().orElseThrow().type()).isEqualTo("string"));
  }
}
