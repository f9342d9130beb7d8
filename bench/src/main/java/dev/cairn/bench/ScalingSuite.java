package dev.cairn.bench;

import dev.cairn.wasm.text.Wat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** What ten times the code costs to validate and load, in three shapes of module. */
final class ScalingSuite implements Suite {
  private static final int FACTOR = 10;
  private static final int STEPS = 10_000;
  private static final Duration CAP = Duration.ofMinutes(2);

  private static final String STEP =
      "(if (i32.lt_u (local.get 0) (i32.const %d)) (then (local.set 0 (i32.add (i32.load offset=8 (local.get 0)) (call 0 (local.get 0))))))\n";

  private record Cost(double warmSeconds, long heldBytes, Measurement process) {}

  @Override
  public String name() {
    return "scaling";
  }

  @Override
  public String usage() {
    return "what validating and loading ten times the WebAssembly code costs\n";
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    Map<String, IntFunction<String>> shapes = new LinkedHashMap<>();
    shapes.put(
        "many-functions",
        n -> ("(func (param i32) (result i32) " + steps(8) + " local.get 0)").repeat(n / 2));
    shapes.put(
        "one-function", n -> "(func (param i32) (result i32) " + steps(2 * n) + " local.get 0)");
    shapes.put(
        "deep-blocks",
        n ->
            "(func (param i32) (result i32) "
                + ("block " + steps(1)).repeat(n)
                + "end ".repeat(n)
                + " local.get 0)");
    Launch cairn = Launch.cairn(run.jdks().get(0));
    Table table =
        new Table(
            List.of("shape", "MB", "warm time", "heap held", "process time", "process memory"));
    for (String shape : run.selected(List.copyOf(shapes.keySet()))) {
      IntFunction<String> functions = shapes.getOrDefault(shape, n -> "");
      byte[] small = Wat.assemble("(module (memory 1) " + functions.apply(STEPS) + ")");
      byte[] large = Wat.assemble("(module (memory 1) " + functions.apply(FACTOR * STEPS) + ")");
      Cost high = cost(large, 1, cairn, run);
      Cost low = cost(small, FACTOR, cairn, run);
      table.add(
          List.of(
              shape,
              Table.figure(small.length / 1e6) + " to " + Table.figure(large.length / 1e6),
              Table.figure(high.warmSeconds() / low.warmSeconds()),
              Table.figure((double) high.heldBytes() / low.heldBytes()),
              Table.figure(high.process().seconds() / low.process().seconds()),
              Table.figure((double) high.process().peakBytes() / low.process().peakBytes())));
    }
    run.report(
        "The cost of ten times the code, as a multiple. Warm time is the least of "
            + LoadProbe.SAMPLES
            + " samples of `WasmModule.load` in one JVM, and heap held is what the result keeps. The process is `cairn check`.");
    run.report(table);
  }

  private static String steps(int count) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      text.append(STEP.formatted(i % 50));
    }
    return text.toString();
  }

  private static Cost cost(byte[] module, int copies, Launch cairn, Run run)
      throws IOException, InterruptedException {
    Path file = Files.write(Files.createTempFile("scaling", ".wasm"), module);
    try {
      // G1 would round each large array up to whole regions.
      Launch probe = Launch.java(run.jdks().get(0), List.of("-XX:+UseSerialGC"), LoadProbe.class);
      Measurement warm = probe.plus(List.of(file, copies)).measure(CAP);
      if (warm.status() != 0) {
        throw new IOException("cannot measure loading: " + warm.errors());
      }
      Measurement check = run.median("cairn check", cairn.plus(List.of("check", file)), CAP, "");
      List<Long> figures = warm.text().lines().map(Long::valueOf).toList();
      return new Cost(figures.get(0) / 1e9, figures.get(1), check);
    } finally {
      Files.delete(file);
    }
  }
}
