package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Compares the API with its listing in api/, which tools/bless-api rewrites. */
class ApiTest {
  private static final Path ROOT = Path.of(System.getProperty("cairn.root"));
  private static final List<String> OFFERED = new ArrayList<>();
  private static final List<String> EXPORTED = new ArrayList<>();
  private static final List<String> LISTED = new ArrayList<>();

  @BeforeAll
  static void readBoth() throws Exception {
    Path directory = Files.createDirectories(ROOT.resolve("api"));
    boolean bless = Boolean.getBoolean("api.bless");
    for (Path file : bless ? ApiListing.list(directory) : List.<Path>of()) {
      Files.delete(file);
    }
    Map<String, List<String>> listings = ApiListing.of(ROOT);
    listings.values().forEach(EXPORTED::addAll);
    listings.put("compiled-code", ApiListing.compiledCode());
    for (Map.Entry<String, List<String>> module : listings.entrySet()) {
      OFFERED.addAll(module.getValue());
      if (bless) {
        Files.write(directory.resolve(module.getKey() + ".txt"), module.getValue());
      }
    }
    for (Path file : ApiListing.list(directory)) {
      LISTED.addAll(Files.readAllLines(file));
    }
  }

  @Test
  void whatWasReleasedIsStillOffered() {
    assertThat(LISTED.stream().filter(line -> !OFFERED.contains(line)))
        .as("gone or changed, which breaks the programs that use it")
        .isEmpty();
  }

  @Test
  void whatIsOfferedIsListed() {
    assertThat(OFFERED.stream().filter(line -> !LISTED.contains(line)))
        .as("new; if users need it, run tools/bless-api")
        .isEmpty();
  }

  @Test
  void theApiNamesNoInternalClass() {
    List<String> exported =
        EXPORTED.stream().map(line -> line.substring(0, line.indexOf(' '))).toList();
    Pattern name = Pattern.compile("(dev\\.cairn|org|picocli)\\.[\\w.$]*\\w");
    assertThat(
            EXPORTED.stream()
                .filter(
                    line ->
                        name.matcher(line)
                            .results()
                            .anyMatch(found -> !exported.contains(found.group()))))
        .isEmpty();
  }
}
