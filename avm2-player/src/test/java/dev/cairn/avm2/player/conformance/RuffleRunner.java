package dev.cairn.avm2.player.conformance;

import dev.cairn.core.Limits;
import dev.cairn.core.internal.Priming;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Runs Ruffle's headless AVM2 fixtures in one JVM, and compares the failures with the known ones.
 *
 * <pre>
 * RuffleRunner CHECKOUT [--only REGEX] [--seconds N] [--no-limits] [--no-player]
 *     [--alone] [--show N] [--results FILE]
 * </pre>
 *
 * <p>A time limit makes the compiler add checks; {@code --no-limits} tests code without them.
 * {@code --alone} tests the code of a JVM's only guest, as the command compiles it. {@code
 * --no-player} runs the fixtures that need no player, on the machine alone. {@code --show} prints
 * that many differing lines of each failure. {@code --results} updates a file that has a line for
 * each fixture.
 */
public final class RuffleRunner {
  private final PrintStream out;
  private final Map<String, String> known = new HashMap<>();
  private final Map<String, String> results = new TreeMap<>();
  private final Map<String, int[]> passedAndRun = new TreeMap<>();
  private Pattern only = Pattern.compile("");
  private Duration timeLimit = Duration.ofSeconds(20);
  private boolean limited = true;
  private boolean hasPlayer = true;

  private int linesShown = 1;
  private Path resultsFile;
  private int surprises;

  RuffleRunner(List<String> options, PrintStream out) throws IOException {
    this.out = out;
    for (var words = options.iterator(); words.hasNext(); ) {
      String option = words.next();
      switch (option) {
        case "--only" -> only = Pattern.compile(words.next());
        case "--seconds" -> timeLimit = Duration.ofSeconds(Long.parseLong(words.next()));
        case "--no-limits" -> limited = false;
        case "--no-player" -> hasPlayer = false;
        case "--alone" -> Priming.skip();
        case "--show" -> linesShown = Integer.parseInt(words.next());
        case "--results" -> resultsFile = Path.of(words.next());
        default -> throw new IllegalArgumentException("unknown option " + option);
      }
    }
    for (String line : lines("known-failures.txt")) {
      String[] nameAndReason = line.split(": ", 2);
      known.put(nameAndReason[0], nameAndReason[1]);
    }
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length == 0 || !Files.isDirectory(fixturesIn(Path.of(arguments[0])))) {
      System.err.println("The first argument must be a checkout of ruffle-rs/ruffle.");
      System.exit(2);
    }
    List<String> options = List.of(arguments).subList(1, arguments.length);
    System.exit(new RuffleRunner(options, System.out).run(Path.of(arguments[0])) ? 0 : 1);
  }

  private static Path fixturesIn(Path checkout) {
    return checkout.resolve("tests/tests/swfs");
  }

  static List<String> lines(String resource) throws IOException {
    try (InputStream in = RuffleRunner.class.getResourceAsStream("/conformance/" + resource)) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return text.lines().filter(line -> !line.isBlank() && !line.startsWith("#")).toList();
    }
  }

  static List<String> fixtures(boolean withPlayer) throws IOException {
    List<String> names = new ArrayList<>(lines("fixtures.txt"));
    names.addAll(withPlayer ? lines("player-fixtures.txt") : List.of());
    return names;
  }

  /** Returns whether some fixture ran, and just the known ones failed. */
  boolean run(Path checkout) throws IOException, InterruptedException {
    for (String name : fixtures(hasPlayer)) {
      if (only.matcher(name).find()) {
        run(new Fixture(name, fixturesIn(checkout).resolve(name), hasPlayer));
      }
    }
    int passed = 0;
    for (Map.Entry<String, int[]> group : passedAndRun.entrySet()) {
      int[] counts = group.getValue();
      out.println(group.getKey() + ": " + counts[0] + " of " + counts[1]);
      passed += counts[0];
    }
    out.println(passed + " of " + results.size() + " passed; " + surprises + " not as listed");
    if (resultsFile != null) {
      saveResults();
    }
    return surprises == 0 && !results.isEmpty();
  }

  private void run(Fixture fixture) throws IOException, InterruptedException {
    Limits limits = limited ? Limits.DEFAULT.withTimeout(timeLimit) : Limits.DEFAULT;
    List<String> traced = fixture.run(limits, timeLimit.multipliedBy(2));
    List<String> differences = fixture.differences(traced);
    boolean passed = differences.isEmpty();
    int[] counts = passedAndRun.computeIfAbsent(fixture.group(), unused -> new int[2]);
    counts[0] += passed ? 1 : 0;
    counts[1]++;
    results.put(fixture.name(), passed ? "PASS" : "FAIL\t" + differences.get(0));
    if (passed == known.containsKey(fixture.name())) {
      surprises++;
      out.println((passed ? "PASSES, but is a known failure: " : "FAIL ") + fixture.name());
      differences.stream().limit(linesShown).forEach(line -> out.println("  " + line));
    }
  }

  private void saveResults() throws IOException {
    Map<String, String> all = new TreeMap<>(results);
    if (Files.exists(resultsFile)) {
      for (String line : Files.readAllLines(resultsFile)) {
        String[] nameAndResult = line.split("\t", 2);
        all.putIfAbsent(nameAndResult[0], nameAndResult[1]);
      }
    }
    Files.write(
        resultsFile, all.entrySet().stream().map(e -> e.getKey() + "\t" + e.getValue()).toList());
  }
}
