package example;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.GuestException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/**
 * Gives each library some work under a memory limit and a timeout, and the same work again in an
 * instance from a snapshot file. Then it gives it too much work, and too much data.
 */
public final class Tour {
  private static final List<String> NAMES =
      List.of("sqlite", "quickjs", "jq", "tree-sitter", "webp", "cedar", "prism");
  private static final Limits LIMITS =
      Limits.DEFAULT.withMemory(48 << 20).withTimeout(Duration.ofSeconds(60));
  private static final Duration SHORT = Duration.ofMillis(5);
  private static final String COUNT = "WITH n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) ";

  /** What to ask of an instance. */
  private interface Work extends Function<Instance, String> {}

  private final Path packages;
  private final Path output;

  private Tour(Path packages, Path output) {
    this.packages = packages;
    this.output = output;
  }

  /** Takes the packages' directory, one for files, and the names of libraries if not all. */
  public static void main(String[] args) throws IOException {
    Tour tour = new Tour(Path.of(args[0]), Path.of(args[1]));
    for (String name : args.length > 2 ? List.of(args).subList(2, args.length) : NAMES) {
      System.out.println("== " + name);
      switch (name) {
        case "sqlite" -> tour.sqlite();
        case "quickjs" -> tour.quickJs();
        case "jq" -> tour.jq();
        case "tree-sitter" -> tour.treeSitter();
        case "webp" -> tour.webp();
        case "cedar" -> tour.cedar();
        case "prism" -> tour.prism();
        default -> throw new IllegalArgumentException("expected some of " + NAMES);
      }
    }
  }

  private void sqlite() throws IOException {
    Sqlite sqlite = new Sqlite(packages, output);
    String sql =
        """
        CREATE TABLE IF NOT EXISTS peaks(name TEXT PRIMARY KEY, metres INT);
        REPLACE INTO peaks VALUES ('Ben Nevis', 1345), ('Cairn Gorm', 1245), ('Snowdon', 1085);
        SELECT count(*), max(metres) FROM peaks
        """;
    show(
        sqlite,
        sqlite.start(LIMITS),
        db -> sqlite.execute(db, "/data/peaks.db", sql).strip(),
        db -> sqlite.execute(db, ":memory:", COUNT + "SELECT max(i) FROM n"),
        db -> sqlite.execute(db, ":memory:", "CREATE TABLE t AS " + COUNT + "SELECT zeroblob(9999) FROM n"));
    System.out.println("try: sqlite3 " + output.resolve("peaks.db") + " 'SELECT * FROM peaks'");
  }

  private void quickJs() throws IOException {
    QuickJs js = new QuickJs(packages);
    Instance warm = js.start(LIMITS);
    int context = js.newContext(warm);
    js.evaluate(warm, context, "function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2) }");
    show(
        js,
        warm,
        engine -> js.evaluate(engine, context, "`${fib(20)} on ${new Date(0).toString()}`"),
        engine -> js.evaluate(engine, context, "for (;;) {}"),
        engine -> js.evaluate(engine, context, "for (let a = [];;) a.push(new ArrayBuffer(1e6))"));
  }

  private void jq() throws IOException {
    Jq jq = new Jq(packages);
    show(
        jq,
        jq.start(LIMITS),
        command -> jq.filter(command, "[{\"at\": 86400}, {\"at\": 0}]", "map(.at | todate) | sort"),
        command -> jq.filter(command, "0", "until(. < 0; . + 1)"),
        command -> jq.filter(command, "\"x\"", "until(length < 0; . + .)"));
  }

  private void treeSitter() throws IOException {
    TreeSitter parser = new TreeSitter(packages);
    show(
        parser,
        parser.start(LIMITS),
        instance -> parser.parse(instance, "{\"a\": [1, null]}"),
        instance -> parser.parse(instance, "[" + "1,".repeat(50_000) + "1]"),
        instance -> parser.parse(instance, "[" + "1,".repeat(2_000_000) + "1]"));
  }

  private void webp() throws IOException {
    Webp webp = new Webp(packages, true);
    Work small =
        instance -> {
          byte[] file = webp.encode(instance, Webp.testPicture(128), 128, 128);
          return file.length + " bytes of " + new String(file, 8, 4, US_ASCII);
        };
    show(
        webp,
        webp.start(LIMITS),
        small,
        instance -> webp.encode(instance, Webp.testPicture(1200), 1200, 1200).length + " bytes",
        instance -> webp.encode(instance, Webp.testPicture(4000), 4000, 4000).length + " bytes");
  }

  private void cedar() throws IOException {
    Cedar cedar = new Cedar(packages);
    String request =
        """
        {"principal": {"type": "User", "id": "ada"}, "action": {"type": "Action", "id": "read"},
         "resource": {"type": "Map", "id": "cairngorms"}, "context": {}, "entities": [],
         "policies": {"staticPolicies": "%s"}}
        """;
    String policy = "permit(principal == User::\\\"ada\\\", action, resource);";
    show(
        cedar,
        cedar.start(LIMITS),
        instance -> cedar.authorize(instance, request.formatted(policy)),
        instance -> cedar.authorize(instance, request.formatted(policy.repeat(2_000))),
        instance -> cedar.authorize(instance, request.formatted(policy.repeat(200_000))));
  }

  private void prism() throws IOException {
    Prism prism = new Prism(packages);
    Work small =
        instance -> {
          byte[] tree = prism.parse(instance, "3.times { |i| puts \"step #{i}\" }");
          return tree.length + " bytes of " + new String(tree, 0, 5, US_ASCII);
        };
    show(
        prism,
        prism.start(LIMITS),
        small,
        instance -> prism.parse(instance, "a(1)\n".repeat(60_000)).length + " bytes",
        instance -> prism.parse(instance, "a(1)\n".repeat(2_000_000)).length + " bytes");
  }

  private void show(Library library, Instance started, Work work, Work tooLong, Work tooLarge)
      throws IOException {
    Path file = output.resolve("library.snapshot");
    String answer;
    try (started) {
      started.snapshot().save(file);
      answer = work.apply(started);
    }
    System.out.println("answer:        " + answer);

    Snapshot snapshot = Snapshot.load(started.module(), file);
    Files.delete(file);
    try (Instance instance = library.restore(snapshot, LIMITS)) {
      System.out.println("too much data: " + failureOf(tooLarge, instance, false));
      instance.reset(snapshot);
      instance.setTimeout(SHORT);
      System.out.println("too much work: " + failureOf(tooLong, instance, true));
    }
    try (Instance instance = library.restore(snapshot, LIMITS)) {
      String again = work.apply(instance);
      System.out.println("from snapshot: " + again);
      if (!again.equals(answer)) {
        throw new AssertionError("the answers differ");
      }
    }
  }

  /** A library that is refused memory reports that in its own way, or aborts. */
  private static String failureOf(Work work, Instance instance, boolean outOfTime) {
    try {
      // On a busy machine, work can end before its deadline is noticed.
      for (int tries = 0; tries < 20; tries++) {
        work.apply(instance);
      }
    } catch (GuestException | IllegalArgumentException e) {
      if (outOfTime != e instanceof DeadlineExceededException) {
        throw e;
      }
      return e.getMessage() + " (memory: " + (instance.memory().size() >> 20) + " MiB)";
    }
    throw new AssertionError("the limits did not stop it");
  }
}
