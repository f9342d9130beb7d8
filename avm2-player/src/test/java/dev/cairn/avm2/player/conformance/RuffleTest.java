package dev.cairn.avm2.player.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class RuffleTest {
  @Test
  void onlyTheKnownFixturesFail() throws IOException, InterruptedException {
    String checkout = System.getProperty("cairn.ruffle");
    assumeTrue(checkout != null, "set -Dcairn.ruffle to a checkout of ruffle-rs/ruffle");
    assertThat(new RuffleRunner(List.of(), System.out).run(Path.of(checkout))).isTrue();
    assertThat(new RuffleRunner(List.of("--no-player"), System.out).run(Path.of(checkout)))
        .isTrue();
  }

  @Test
  void eachKnownFailureNamesAFixtureAndAReason() throws IOException {
    List<String> fixtures = RuffleRunner.fixtures(true);
    for (String line : RuffleRunner.lines("known-failures.txt")) {
      assertThat(line).matches("\\S+: .{10,}");
      assertThat(line.substring(0, line.indexOf(':'))).isIn(fixtures);
    }
  }
}
