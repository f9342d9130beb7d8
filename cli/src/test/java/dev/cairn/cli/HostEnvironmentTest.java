package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A real process among the things that differ between hosts: locales, users and redirections. */
@EnabledOnOs(OS.LINUX)
class HostEnvironmentTest {
  /** Prints its arguments, its variables and four bytes of input, then opens its last argument. */
  private static final String GUEST =
      """
      (import "wasi_snapshot_preview1" "args_sizes_get" (func $argc (param i32 i32) (result i32)))
      (import "wasi_snapshot_preview1" "args_get" (func $argv (param i32 i32) (result i32)))
      (import "wasi_snapshot_preview1" "environ_sizes_get" (func $envc (param i32 i32) (result i32)))
      (import "wasi_snapshot_preview1" "environ_get" (func $envv (param i32 i32) (result i32)))
      (import "wasi_snapshot_preview1" "fd_read" (func $read (param i32 i32 i32 i32) (result i32)))
      (import "wasi_snapshot_preview1" "fd_write" (func $write (param i32 i32 i32 i32) (result i32)))
      (import "wasi_snapshot_preview1" "path_filestat_get" (func $stat (param i32 i32 i32 i32 i32) (result i32)))
      (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
      (memory (export "memory") 1)
      (data (i32.const 0) "\\00\\10\\00\\00" "size" "\\00\\20\\00\\00" "size" "\\00\\30\\00\\00\\04\\00\\00\\00")
      (func (export "_start")
        (drop (call $argc (i32.const 64) (i32.const 4)))
        (drop (call $argv (i32.const 256) (i32.const 0x1000)))
        (drop (call $envc (i32.const 64) (i32.const 12)))
        (drop (call $envv (i32.const 512) (i32.const 0x2000)))
        (drop (call $read (i32.const 0) (i32.const 16) (i32.const 1) (i32.const 20)))
        (drop (call $write (i32.const 1) (i32.const 0) (i32.const 3) (i32.const 64)))
        (call $exit (call $stat (i32.const 3) (i32.const 0) (i32.load (i32.const 260))
          (i32.sub (i32.add (i32.const 0xfff) (i32.load (i32.const 4))) (i32.load (i32.const 260)))
          (i32.const 1024))))
      """;

  private static final String FILES =
      "d=$(printf 'd\\351'); f=$(printf 'caf\\303\\251\\377'); mkdir \"$d\"; : >\"$d/$f\"; printf 'one two' >input;";
  private static final String PRINTED = "guest.wat caf\u00c3\u00a9\u00ff V=d\u00e9 one 0 two";

  @TempDir Path directory;
  private Path guest;

  @BeforeEach
  void writeGuest() throws IOException {
    guest = Files.writeString(directory.resolve("guest.wat"), GUEST);
  }

  /** The script's output, with a character for each byte and a space for each NUL. */
  private String shell(String script) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(
            "sh",
            "-c",
            "java() { $AS \"$JAVA\" -XX:TieredStopAtLevel=1 -XX:-UsePerfData \"$@\"; }; cairn() { java dev.cairn.cli.Main \"$@\"; };"
                + script);
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().put("JAVA", System.getProperty("java.home") + "/bin/java");
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    builder.environment().put("CAIRN_CACHE", directory.resolve("cache").toString());
    Process process = builder.directory(directory.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    return new String(process.getInputStream().readAllBytes(), ISO_8859_1).replace('\0', ' ');
  }

  @Test
  void bytesReachTheGuestAndUnreadInputTheNextCommand() throws Exception {
    String run =
        "{ cairn run guest.wat --dir \"$d::/\" --env \"V=$d\" -- \"$f\"; printf \"$? \"; cat; }";
    assertThat(shell(FILES + "export LC_ALL=C.UTF-8; cat input |" + run)).isEqualTo(PRINTED);
  }

  @Test
  void aCompiledCommandKeepsBytesInTheCLocale() throws Exception {
    assertThat(Cairn.run("aot", guest, "-o", directory.resolve("guest.jar")).status()).isZero();
    String run =
        "{ java \"-Dcairn.dir=$d::/\" \"-Dcairn.env.V=$d\" -jar guest.jar \"$f\"; printf \"$? \"; cat; }";
    assertThat(shell(FILES + "export LC_ALL=C;" + run + " <input")).isEqualTo(PRINTED);
  }

  @Test
  void aJarIsTheSameInEveryLocale() throws IOException {
    Path source =
        Path.of(
            System.getProperty("cairn.root"), "cli/src/test/resources/stored/compiled-1/calls.wat");
    Path jar = directory.resolve("out.jar");
    assertThat(Cairn.run("aot", source, "-o", jar).status()).isZero();
    byte[] expected = Files.readAllBytes(jar);
    Locale before = Locale.getDefault();
    try {
      // Turkish has other capitals, and this extension other digits.
      Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
      assertThat(Cairn.run("aot", source, "-o", jar).err()).isEmpty();
    } finally {
      Locale.setDefault(before);
    }
    assertThat(jar).hasBinaryContent(expected);
  }

  @Test
  void anErrorNumberDoesNotDependOnTheHostsLanguage() throws Exception {
    String german = "export LC_ALL=C.UTF-8 LANGUAGE=de; name=" + "x".repeat(300) + ";";
    assumeTrue(shell(german + "ls $name").contains("zu lang"), "the C library has no German");
    assertThat(shell(german + "cairn run guest.wat --dir . -- $name >/dev/null; printf $?"))
        .isEqualTo("37");
  }

  @Test
  void aUserWithoutANameOrAHomeHasACache() throws Exception {
    Path cache = CacheLocation.of(Map.of("HOME", "/nonexistent"), directory.toString());
    assertThat(cache).hasParent(directory).isEmptyDirectory();
    shell("java -Duser.name=? dev.cairn.cli.Main run guest.wat");
    assertThat(directory.resolve("cache")).isDirectoryContaining("glob:**.cairn-code");
    Files.delete(cache);
    Files.createSymbolicLink(cache, directory.resolve("cache"));
    assertThat(CacheLocation.of(Map.of("HOME", "/nonexistent"), directory.toString())).isNull();
  }

  @Test
  void aDirectoryThatCannotBeSearchedGivesAcces() throws Exception {
    // Root may search anything, unless it gives that up.
    String drop = "setpriv --bounding-set -dac_override,-dac_read_search";
    String script =
        "mkdir -m 600 shut; [ $(id -u) != 0 ] || AS='%s'; $AS true || exit;".formatted(drop)
            + "for p in shut/.. shut/x; do cairn run guest.wat --dir . -- $p >/dev/null; printf $?; done";
    String statuses = shell(script);
    assumeTrue(!statuses.contains("setpriv"), "root cannot give up its rights here");
    assertThat(statuses).isEqualTo("22");
  }
}
