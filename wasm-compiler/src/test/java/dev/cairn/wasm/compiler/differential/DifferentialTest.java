package dev.cairn.wasm.compiler.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.text.Wat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs random valid modules in every {@link Mode}, and compares how each call ends and the state it
 * leaves: with node if that can run the module, or else with a mode that optimises little.
 *
 * <p>Properties under {@code differential.} widen it: {@code seed} is the first, {@code modules}
 * and {@code hot} say how many run cold and hot in each mode, {@code calls} how long a hot run is.
 * {@code modes} is a pattern for their names, and {@code node} is the program. A module that
 * differs is written to {@code target}; with {@code reduce=true}, the first is made small.
 */
class DifferentialTest {
  private static final long FIRST_SEED = Long.getLong("differential.seed", 1);
  private static final int MODULES = Integer.getInteger("differential.modules", 30);
  private static final int HOT_MODULES = Integer.getInteger("differential.hot", 1);
  private static final int HOT_CALLS = Integer.getInteger("differential.calls", 10_000);
  private static final int COLD_CALLS = Calls.PER_INSTANCE;

  private static final Mode LEAST_OPTIMISED =
      Mode.ALL.stream().filter(mode -> mode.name().equals("paged")).findFirst().orElseThrow();

  private static final Node NODE = new Node();
  private static final Map<Long, List<String>> EXPECTED_COLD = new HashMap<>();

  @AfterAll
  static void stopNode() {
    NODE.close();
  }

  static Stream<Mode> modes() {
    String wanted = System.getProperty("differential.modes", ".*");
    return Mode.ALL.stream().filter(mode -> mode.name().matches(wanted));
  }

  @Test
  void nodeIsTheReferenceWhereItIsInstalled() {
    assumeTrue(NODE.runs(false), "without node 20 or later, only the modes are compared");
    assumeTrue(NODE.runs(true), "without node 24 or later, only the modes are compared on GC");
    assertThat(expectedCold(3)).hasSize(COLD_CALLS);
  }

  @Test
  void mostCallsRunToTheirEndAndSomeDoNot() {
    Map<String, Long> counts =
        LongStream.rangeClosed(1, 30)
            .mapToObj(DifferentialTest::expectedCold)
            .flatMap(List::stream)
            .collect(
                Collectors.groupingBy(
                    outcome -> outcome.substring(0, outcome.indexOf(':')), Collectors.counting()));
    assertThat(counts).containsKeys("throws", "traps", "traps-memory").doesNotContainKey("fails");
    assertThat(counts.get("returns")).as("%s", counts).isGreaterThan(30L * COLD_CALLS / 2);
  }

  /** Engines may differ on relaxed SIMD, and a wait depends on how its memory is declared. */
  @Test
  void everyOtherInstructionIsGenerated() {
    Set<String> missing = new TreeSet<>();
    Stream.of(Opcode.values()).map(Opcode::text).forEach(missing::add);
    missing.removeIf(name -> name.contains(".relaxed_") || name.contains(".wait"));
    for (long seed = 0; seed < 1000 && !missing.isEmpty(); seed++) {
      String text = new RandomModule(seed, new Spelling(seed % 2 == 0, false, false)).text();
      for (StringTokenizer words = new StringTokenizer(text, " \n()"); words.hasMoreTokens(); ) {
        missing.remove(words.nextToken());
      }
    }
    assertThat(missing).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("modes")
  void coldCodeAgrees(Mode mode) throws IOException {
    assertAgrees(mode, FIRST_SEED, MODULES, COLD_CALLS);
  }

  /** Each mode has modules of its own here, since time allows only a few. */
  @ParameterizedTest
  @MethodSource("modes")
  void hotCodeAgrees(Mode mode) throws IOException {
    assertAgrees(
        mode, FIRST_SEED + (long) Mode.ALL.indexOf(mode) * HOT_MODULES, HOT_MODULES, HOT_CALLS);
  }

  private static void assertAgrees(Mode mode, long first, int modules, int calls)
      throws IOException {
    List<String> differences = new ArrayList<>();
    for (long seed = first; seed < first + modules; seed++) {
      String text = new RandomModule(seed, mode.spelling()).text();
      List<String> expected = calls == COLD_CALLS ? expectedCold(seed) : expected(seed, calls);
      String difference = firstDifference(expected, mode.outcomes(Wat.assemble(text), calls));
      if (!difference.isEmpty()) {
        if (differences.isEmpty() && Boolean.getBoolean("differential.reduce")) {
          text = reduce(text, mode, RandomModule.isModern(seed), calls);
        }
        Path file =
            Files.createDirectories(Path.of("target"))
                .resolve("differential-" + seed + "-" + mode + ".wat");
        Files.writeString(file, text);
        differences.add("%6d lines, %s: %s".formatted(text.lines().count(), file, difference));
      }
    }
    assertThat(differences.stream().sorted().limit(5))
        .as("the smallest of %d differences", differences.size())
        .isEmpty();
  }

  private static String reduce(String text, Mode mode, boolean modern, int calls) {
    // An older node has no try_table.
    boolean needsNewNode = modern || mode.spelling().tryTables();
    return Reducer.reduce(
        text,
        calls,
        candidate -> {
          byte[] binary = Wat.assemble(candidate);
          return !reference(binary, needsNewNode, calls).equals(mode.outcomes(binary, calls));
        });
  }

  private static List<String> expectedCold(long seed) {
    return EXPECTED_COLD.computeIfAbsent(seed, key -> expected(key, COLD_CALLS));
  }

  private static List<String> expected(long seed, int calls) {
    boolean modern = RandomModule.isModern(seed);
    Spelling spelling = NODE.runs(modern) ? Spelling.PLAIN : LEAST_OPTIMISED.spelling();
    return reference(Wat.assemble(new RandomModule(seed, spelling).text()), modern, calls);
  }

  private static List<String> reference(byte[] binary, boolean modern, int calls) {
    try {
      return NODE.runs(modern)
          ? NODE.outcomes(binary, calls)
          : LEAST_OPTIMISED.outcomes(binary, calls);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The empty string if there is none. A failure of Cairn's own never agrees with anything. */
  private static String firstDifference(List<String> expected, List<String> found) {
    for (int call = 0; call < expected.size(); call++) {
      if (!expected.get(call).equals(found.get(call)) || found.get(call).startsWith("fails")) {
        return "call %d: expected %s, found %s"
            .formatted(call, expected.get(call), found.get(call));
      }
    }
    return "";
  }
}
