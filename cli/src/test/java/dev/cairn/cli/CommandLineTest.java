package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What all formats share: parsing, help, sniffing, output files and progress. */
class CommandLineTest {
  @TempDir Path directory;

  @Test
  void theQuickParserAgreesWithPicocli() {
    Random random = new Random(1);
    OutputStream nowhere = OutputStream.nullOutputStream();
    Streams streams = new Streams(InputStream.nullInputStream(), nowhere, nowhere, "");
    List<String> values =
        List.of("a", "a", "b c", "", "@x", "k=v", "\"q\"", "${HOME}", "run", "true", "--", "-1");
    for (int compared = 0; compared < 300; ) {
      Command command = Command.values()[random.nextInt(Command.values().length)];
      List<String> words = new ArrayList<>(List.of(command.word()));
      for (int i = random.nextInt(8); i > 0; i--) {
        Option option = command.options().get(random.nextInt(command.options().size()));
        words.add(
            random.nextBoolean()
                ? option.names().get(0)
                : values.get(random.nextInt(values.size())));
      }
      var quick = QuickParser.parse(words);
      if (quick != null) {
        assertThat(FullParser.parse(words, streams)).as("%s", words).isEqualTo(quick);
        compared++;
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void helpShowsEachOptionAndExamples(Command command) throws IOException {
    Cairn help = Cairn.run(command.word(), "--help");
    String manual = Files.readString(Path.of(System.getProperty("cairn.root"), "docs/cli.md"));
    assertThat(help.status()).isZero();
    assertThat(help.out())
        .contains(command.examples())
        .isEqualTo(Cairn.run("help", command.word()).out());
    for (Option option : command.options()) {
      assertThat(help.out()).contains(option.longName);
      assertThat(manual).contains(option.longName);
      assertThat(Cairn.run("completion").out()).contains(option.longName);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "rnu a.wasm, did you mean run?",
    "run a.wasm --timeuot 1s, did you mean --timeout?",
    "run a.wasm b, arguments go after --",
    "help chek, did you mean check?",
    "run, FILE",
    "asm a.wat, --output",
    "run absent.wasm, absent.wasm: cannot read: no such file",
    "check ., it is a directory"
  })
  void misuseIsExplained(String line, String explanation) {
    Cairn result = Cairn.run((Object[]) line.split(" ", -1));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(explanation).doesNotContain("Exception");
    assertThat(result.out()).isEmpty();
  }

  @Test
  void quantitiesHaveUnits() {
    assertThat(Quantities.time(Option.TIMEOUT, "1.5s")).isEqualTo(Duration.ofMillis(1500));
    assertThat(Quantities.time(Option.TIMEOUT, "1m")).isEqualTo(Duration.ofMinutes(1));
    assertThat(Quantities.size(Option.MAX_MEMORY, "4G")).isEqualTo(4L << 30);
    assertThat(Quantities.count(Option.FUEL, "1_000")).isEqualTo(1000);
    for (String wrong : List.of("", "5", "-1s", "s", "1..2s", "1e3s", "99999999999h")) {
      assertThatThrownBy(() -> Quantities.time(Option.TIMEOUT, wrong))
          .isInstanceOf(UsageException.class);
    }
  }

  static Stream<Arguments> impostors() {
    return Stream.of(
        Arguments.of(new byte[0], "an empty file"),
        Arguments.of("\uFEFF\r\n".getBytes(UTF_8), "an empty file"),
        Arguments.of("\n<!DOCTYPE html><title>404</title>".getBytes(UTF_8), "an HTML page"),
        Arguments.of("<html>".getBytes(StandardCharsets.UTF_16), "an HTML page"),
        Arguments.of(
            "version https://git-lfs.github.com/spec/v1\n".getBytes(UTF_8), "a Git LFS pointer"),
        Arguments.of(new byte[] {0x1f, (byte) 0x8b, 8, 0}, "a gzip file"));
  }

  @ParameterizedTest
  @MethodSource("impostors")
  void whatIsNotAProgramIsNamed(byte[] content, String name) throws IOException {
    for (Format format : Formats.ALL) {
      for (String extension : format.extensions()) {
        Cairn result =
            Cairn.run("check", Files.write(directory.resolve("file." + extension), content));
        assertThat(result.status()).isEqualTo(65);
        assertThat(result.err()).contains("file." + extension, name);
      }
    }
    assertThat(Cairn.run("wast", Files.write(directory.resolve("file.wast"), content)).err())
        .contains(name);
  }

  @Test
  void checkGoesOnAfterABadFile() throws IOException {
    Path first = Files.writeString(directory.resolve("first.wat"), "(module (func i32.add))");
    Path second = Files.writeString(directory.resolve("second.WAT"), "(module (fnuc))");
    Cairn result = Cairn.run("check", first, "absent.wasm", second);
    assertThat(result.status()).isEqualTo(65);
    assertThat(result.err()).contains("first.wat:1:", "absent.wasm", "second.WAT:1:");
  }

  @Test
  void aFailedWriteLeavesTheEarlierFile() throws IOException {
    Path file = Files.writeString(directory.resolve("out"), "earlier");
    assertThatThrownBy(
            () ->
                OutputFile.write(
                    file.toString(),
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("No space left on device");
                    }))
        .hasMessageEndingWith("out: cannot write: No space left on device");
    assertThat(file).hasContent("earlier");
    assertThat(ApiListing.list(directory)).containsExactly(file);
  }

  @Test
  void outputGoesThroughALinkAndNeverOverTheInput() throws IOException {
    Path source = Files.writeString(directory.resolve("a.wat"), "(module)");
    Path target = Files.createFile(directory.resolve("target"));
    Path link = Files.createSymbolicLink(directory.resolve("link"), target);
    assertThat(Cairn.run("asm", source, "-o", link).status()).isZero();
    assertThat(target).hasSize(8);
    assertThat(Cairn.run("asm", source, "-o", source).status()).isEqualTo(2);
    assertThat(source).hasContent("(module)");
  }

  @Test
  void guestTextStaysTextInBothForms() throws IOException {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("name", "a\"\u001b[2J\n\u00e9");
    row.put("codeSize", 12);
    Map<String, Object> description = Map.of("largestFunctions", List.of(row));
    StringWriter json = new StringWriter();
    StringWriter outline = new StringWriter();
    Json.write(description, json);
    Outline.write(description, outline);
    assertThat(json.toString().replaceAll("\\s", ""))
        .isEqualTo(
            "{\"largestFunctions\":[{\"name\":\"a\\\"\\u001b[2J\\u000a\\u00e9\",\"codeSize\":12}]}");
    assertThat(outline.toString())
        .isEqualTo(
            """
            largest functions:
              name               code size
              a"\\u{1b}[2J\\u{a}\u00e9         12
            """);
  }

  @Test
  void progressShowsAfterTwoSecondsAndGivesWayToOutput() {
    ByteArrayOutputStream terminal = new ByteArrayOutputStream();
    long start = System.nanoTime();
    Streams streams = new Streams(InputStream.nullInputStream(), terminal, terminal, "012");
    streams.progress.begin("checking a");
    streams.progress.tick(start + 1_900_000_000L);
    assertThat(terminal.size()).isZero();
    streams.progress.tick(System.nanoTime() + 2_000_000_000L);
    streams.println("done");
    streams.progress.tick(System.nanoTime() + 9_000_000_000L);
    assertThat(terminal.toString(UTF_8))
        .matches("\r\\e\\[Kchecking a \\.\\.\\. \\d+s\r\\e\\[Kdone\n");
  }
}
