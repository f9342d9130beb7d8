package dev.cairn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Programs with threads beside node, and what a shared memory costs a hot loop. */
final class ThreadSuite implements Suite {
  private static final Duration CAP = Duration.ofMinutes(5);
  private static final String LOOPS = "loops";

  /** The exports of {@code loops.wat}, and what each must give. */
  private static final List<List<String>> HOT_LOOPS =
      List.of(
          List.of("stream", "204222956"),
          List.of("scatter", "1208505545"),
          List.of("chase", "2010513408"));

  private static Path sources() {
    return Run.root().resolve("bench/threads");
  }

  @Override
  public String name() {
    return "threads";
  }

  @Override
  public String usage() {
    return """
        wasi-threads programs beside node, and hot loops on a shared memory
        --programs DIR   what bench/threads/make.sh built (default: build it now)
        """;
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    // The columns are the name, the file, the arguments, the input and the expected output.
    List<String[]> rows =
        Files.readAllLines(sources().resolve("programs.tsv")).stream()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.split("\t", -1))
            .toList();
    List<String> names = new ArrayList<>(rows.stream().map(row -> row[0]).toList());
    names.add(LOOPS);
    List<String> selected = run.selected(names);
    List<String[]> programs = rows.stream().filter(row -> selected.contains(row[0])).toList();
    for (Jdk jdk : run.jdks()) {
      Launch cairn = Engine.cairn(jdk).launch();
      run.report(
          "Whole processes on JDK " + jdk.version() + ", each the median of " + run.runs() + ".");
      if (!programs.isEmpty()) {
        programs(programs, cairn, run);
      }
      if (selected.contains(LOOPS)) {
        loops(cairn, run);
      }
    }
  }

  private static void programs(List<String[]> rows, Launch cairn, Run run)
      throws IOException, InterruptedException {
    Path built = built(run);
    Table table = new Table(List.of("program", "node, s", "Cairn, s", "ratio"));
    Map<String, Double> seconds = new HashMap<>();
    for (String[] row : rows) {
      List<String> arguments = List.of(row[2].split(" ", -1));
      List<Path> module = List.of(built.resolve(row[1]));
      Launch node =
          new Launch("node", "--no-warnings", sources().resolve("node-threads.mjs"))
              .plus(module)
              .plus(arguments.subList(1, arguments.size()));
      String expected = Files.readString(sources().resolve(row[4]));
      List<Double> both = inTurns(row[0], node, cairn.plus(module).plus(arguments), expected, run);
      table.add(cells(row[0], both));
      seconds.put(row[0], both.get(1));
    }
    run.report(table);
    Double one = seconds.get("mandel-1");
    Double two = seconds.get("mandel-2");
    if (one != null && two != null) {
      run.report("`mandel` is " + Table.figure(one / two) + " times as fast on 2 threads as on 1.");
    }
  }

  private static void loops(Launch cairn, Run run) throws IOException, InterruptedException {
    Path unshared = sources().resolve("loops.wat");
    Path shared = run.outputDirectory().resolve("shared-loops.wat");
    Files.writeString(shared, Files.readString(unshared).replace("(;shared;)", "shared"));
    Table table = new Table(List.of("loop", "unshared, s", "shared, s", "ratio"));
    for (List<String> loop : HOT_LOOPS) {
      String name = loop.get(0);
      Launch call = cairn.plus(List.of("--invoke", name));
      Launch first = call.plus(List.of(unshared));
      table.add(
          cells(name, inTurns(name, first, call.plus(List.of(shared)), loop.get(1) + "\n", run)));
    }
    run.report(table);
  }

  /** The median seconds of each. They take turns, so that drift affects both alike. */
  private static List<Double> inTurns(
      String name, Launch first, Launch second, String expected, Run run)
      throws IOException, InterruptedException {
    run.progress(name);
    List<Measurement> firsts = new ArrayList<>();
    List<Measurement> seconds = new ArrayList<>();
    for (int round = 0; round < run.runs(); round++) {
      firsts.add(run.checked(name, first.measure(CAP), expected));
      seconds.add(run.checked(name, second.measure(CAP), expected));
    }
    return List.of(Measurement.median(firsts).seconds(), Measurement.median(seconds).seconds());
  }

  private static List<String> cells(String name, List<Double> both) {
    return List.of(
        name,
        Table.figure(both.get(0)),
        Table.figure(both.get(1)),
        Table.figure(both.get(1) / both.get(0)));
  }

  private static Path built(Run run) throws IOException, InterruptedException {
    if (run.option("--programs").isPresent()) {
      return run.requiredPath("--programs");
    }
    Path built = Run.root().resolve("bench/target/threads");
    Measurement made =
        new Launch(sources().resolve("make.sh"), built).measure(Duration.ofMinutes(30));
    if (made.status() != 0) {
      throw new Run.UsageException("cannot build the programs: " + made.errors());
    }
    return built;
  }
}
