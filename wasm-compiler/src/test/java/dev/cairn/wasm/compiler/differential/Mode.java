package dev.cairn.wasm.compiler.differential;

import dev.cairn.core.Limits;
import dev.cairn.jvm.Budget;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.compiler.InMemoryJar;
import dev.cairn.wasm.runtime.Embedding;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * One way of running a module. All must give the same outcomes.
 *
 * @param properties the system properties that steer the compiler
 */
record Mode(
    String name,
    Spelling spelling,
    Limits limits,
    Map<String, String> properties,
    boolean aheadOfTime) {

  static final Limits FUEL = Limits.DEFAULT.withFuel(Long.MAX_VALUE / 2).withStackDepth(1 << 20);
  private static final Limits DEADLINE = Limits.DEFAULT.withTimeout(Duration.ofHours(1));
  private static final Limits PAGING = Limits.DEFAULT.withMemory(16L << 30);
  private static final Spelling TRY_TABLES = new Spelling(true, false, false);
  private static final Spelling SHARED = new Spelling(false, true, false);

  private static final String COMPILE_AFTER = "cairn.compileAfter";
  static final String VECTOR_API = "cairn.vectorApi";

  static final Mode PLAIN = of("plain", Spelling.PLAIN, Limits.DEFAULT);

  static final List<Mode> ALL =
      List.of(
          PLAIN,
          of("try_table", TRY_TABLES, Limits.DEFAULT),
          of("paged", new Spelling(false, false, true), PAGING),
          of("shared", SHARED, Limits.DEFAULT),
          of("shared-paged", new Spelling(true, true, true), PAGING),
          of("shared-deadline", SHARED, DEADLINE).with(Budget.PROPERTY, "1000"),
          of("fuel", Spelling.PLAIN, FUEL),
          of("deadline", TRY_TABLES, DEADLINE),
          of("budget-64", Spelling.PLAIN, Limits.DEFAULT).with(Budget.PROPERTY, "64"),
          of("budget-400", TRY_TABLES, FUEL).with(Budget.PROPERTY, "400"),
          of("vectors", Spelling.PLAIN, Limits.DEFAULT).with(VECTOR_API, "always"),
          of("vectors-deadline", TRY_TABLES, DEADLINE).with(VECTOR_API, "always"),
          of("exact", Spelling.PLAIN, Limits.DEFAULT),
          of("exact-tiered", Spelling.PLAIN, DEADLINE).with(COMPILE_AFTER, "40"),
          of("interpreted", Spelling.PLAIN, Limits.DEFAULT).with(COMPILE_AFTER, "2000000000"),
          of("tiered", Spelling.PLAIN, Limits.DEFAULT).with(COMPILE_AFTER, "40"),
          of("tiered-deadline", TRY_TABLES, DEADLINE.withStackDepth(1 << 20))
              .with(COMPILE_AFTER, "7")
              .with(Budget.PROPERTY, "400"),
          new Mode("aot", Spelling.PLAIN, Limits.DEFAULT, Map.of(), true),
          new Mode(
              "aot-split", Spelling.PLAIN, Limits.DEFAULT, Map.of(Budget.PROPERTY, "64"), true),
          new Mode("aot-shared-deadline", SHARED, DEADLINE, Map.of(), true));

  private static Mode of(String name, Spelling spelling, Limits limits) {
    return new Mode(name, spelling, limits, Map.of(), false);
  }

  private Mode with(String property, String value) {
    Map<String, String> all = new HashMap<>(properties);
    all.put(property, value);
    return new Mode(name, spelling, limits, all, aheadOfTime);
  }

  List<String> outcomes(byte[] binary, int calls) {
    Map<String, String> before = new HashMap<>();
    properties.forEach((key, value) -> before.put(key, System.setProperty(key, value)));
    try {
      WasmModule module = WasmModule.load(binary);
      if (name.startsWith("exact")) {
        Embedding.of(WasmModule.class).keepArrayExact(module);
      }
      // Under a tiny budget, one call of the guest is a deep pile of methods.
      return CompletableFuture.supplyAsync(
              () ->
                  Calls.outcomes(
                      aheadOfTime ? InMemoryJar.compile(module, limits.interruptible()) : module,
                      limits,
                      calls),
              task -> new Thread(null, task, "differential", 256 << 20).start())
          .join();
    } finally {
      before.forEach(
          (key, value) -> {
            if (value == null) {
              System.clearProperty(key);
            } else {
              System.setProperty(key, value);
            }
          });
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
