package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Unix script, with a stand-in for Java that prints its locale and its arguments. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  @TempDir Path directory;
  private Path script;
  private Path jdk;

  @BeforeEach
  void unpack() throws IOException {
    Files.createDirectories(directory.resolve("an archive/lib"));
    script =
        Files.copy(
            Path.of(System.getProperty("cairn.root"), "cli/src/dist/bin/cairn"),
            Files.createDirectories(directory.resolve("an archive/bin")).resolve("cairn"));
    jdk = directory.resolve("a jdk");
    Path java = Files.createDirectories(jdk.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\nprintf '[%s]' \"LC_ALL=$LC_ALL\" \"$@\"\nexit 65\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
  }

  private Cairn launch(Map<String, String> variables, String... words) throws Exception {
    ProcessBuilder builder = new ProcessBuilder("sh", script.toString());
    builder.command().addAll(List.of(words));
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().put("JAVA_HOME", jdk.toString());
    builder.environment().putAll(variables);
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Cairn(process.waitFor(), out, err);
  }

  @Test
  void argumentsAndTheStatusPassUnchanged() throws Exception {
    Cairn result = launch(Map.of(), "run", "a b", "", "*");
    assertThat(result.out())
        .contains("SerialGC", "MaxRAM")
        .endsWith("cairn-cli.jar][run][a b][][*]");
    assertThat(result.status()).isEqualTo(65);
  }

  @Test
  void onlyAProfiledRunCanBeStoppedInCountedLoops() throws Exception {
    assertThat(launch(Map.of(), "run", "a", "--profile", "p").out()).contains("LoopSafepoints");
    assertThat(launch(Map.of(), "run", "a", "--", "--profile").out()).doesNotContain("LoopSafe");
  }

  @Test
  void onlyAModuleOnTheScriptsHeapGetsASmallYoungGeneration() throws Exception {
    assertThat(launch(Map.of(), "run", "a.wasm").out()).contains("NewSize");
    assertThat(launch(Map.of(), "run", "a.swf").out()).doesNotContain("NewSize");
    assertThat(launch(Map.of("CAIRN_OPTS", "-Xmx16m"), "run", "a.wasm").out())
        .doesNotContain("NewSize");
  }

  @Test
  void onlyAModuleGetsC2sLimitsOfInliningLifted() throws Exception {
    assertThat(launch(Map.of("CAIRN_OPTS", "-Xmx16m"), "run", "a.wasm").out())
        .contains("MaxTrivialSize", "-ClipInlining");
    assertThat(launch(Map.of(), "run", "a.swf").out()).doesNotContain("Inlining");
  }

  @Test
  void theUsersCollectorAndHeapReplaceTheScripts() throws Exception {
    assertThat(launch(Map.of("CAIRN_OPTS", "-XX:+UseG1GC -Xmx1g")).out())
        .contains("[-XX:+UseG1GC][-Xmx1g]")
        .doesNotContain("SerialGC", "MaxRAM");
  }

  @ParameterizedTest
  @CsvSource({
    "_JAVA_OPTIONS, -XX:+UseG1GC",
    "JAVA_TOOL_OPTIONS, -XX:+UseZGC",
    "JDK_JAVA_OPTIONS, @options",
    "JAVA_TOOL_OPTIONS, -XX:VMOptionsFile=options"
  })
  void aCollectorThatTheEnvironmentMayChooseIsLeftAlone(String name, String value)
      throws Exception {
    assertThat(launch(Map.of(name, value)).out())
        .contains("cairn-cli.jar]")
        .doesNotContain("SerialGC");
  }

  @ParameterizedTest
  @CsvSource({"Unrecognized VM option, 1", "warning: Ignoring option, 0"})
  void anOptionThatTheJdkDroppedIsLeftOut(String complaint, int status) throws Exception {
    Files.writeString(
        jdk.resolve("bin/java"),
        "#!/bin/sh\ncase $* in *Pretenure*) echo '%s'; exit %d ;; esac\necho \"$*\"\n"
            .formatted(complaint, status));
    for (int run = 0; run < 2; run++) {
      assertThat(launch(Map.of(), "run").out()).contains("SerialGC", "MaxRAM", "cairn-cli.jar run");
    }
  }

  @ParameterizedTest
  @CsvSource({"C, C.UTF-8", "xx_XX.UTF-8, C.UTF-8", "C.UTF-8, ''"})
  void aLocaleWithoutAccentsIsReplaced(String chosen, String replacement) throws Exception {
    assertThat(launch(Map.of("LANG", chosen)).out()).startsWith("[LC_ALL=" + replacement + "]");
  }

  @ParameterizedTest
  @CsvSource({"1.8.0_452, 2", "9, 2", "11.0.2, 2", "16, 2", "17, 65", "25.0.1, 65", "100, 65"})
  void aJavaThatIsTooOldIsNamed(String version, int status) throws Exception {
    Files.writeString(jdk.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
    Cairn result = launch(Map.of());
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.err().contains("too old")).isEqualTo(status == 2);
  }
}
