package dev.cairn.bench.embedding;

import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Runs 100,000 short instances of one module on 8 threads. One in 10 traps and one in 100 times
 * out. After each tenth it prints the instances so far, the wrong results, the live heap in bytes,
 * the loaded classes and the seconds.
 */
public final class Churn {
  private static final int THREADS = 8;
  private static final int BATCHES = 10;
  private static final int BATCH = 10_000;

  /** Long enough that a busy machine does not time out an instance that should finish. */
  private static final Limits USUAL =
      Limits.DEFAULT.withMemory(1 << 20).withTimeout(Duration.ofSeconds(30));

  private static final Limits BRIEF = USUAL.withTimeout(Duration.ofMillis(2));

  private static final String GUEST =
      """
      (module
        (import "env" "seed" (func $seed (result i32)))
        (memory 2)
        (func (export "sum") (param $id i32) (param $address i32) (result i32)
          (local $i i32)
          (drop (memory.grow (i32.const 1)))
          (loop $next
            (i32.store (local.get $address) (i32.add (i32.load (local.get $address)) (local.get $id)))
            (br_if $next (i32.ne (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const 100))))
          (i32.add (i32.load (local.get $address)) (call $seed)))
        (func (export "spin") (loop (br 0))))
      """;

  interface Guest {
    int sum(int id, int address);

    void spin();
  }

  private final WasmModule module = WasmModule.load(Wat.assemble(GUEST));
  private final Imports imports =
      Imports.builder().function("env", "seed", (Caller caller) -> 7).build();

  private Churn() {}

  public static void main(String[] args) throws InterruptedException, ExecutionException {
    Churn churn = new Churn();
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    long began = System.nanoTime();
    int wrong = 0;
    try {
      for (int batch = 0; batch < BATCHES; batch++) {
        wrong += churn.runBatch(threads, batch * BATCH);
        System.gc();
        long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        int classes = ManagementFactory.getClassLoadingMXBean().getLoadedClassCount();
        System.out.println(
            (batch + 1) * BATCH
                + " "
                + wrong
                + " "
                + heap
                + " "
                + classes
                + " "
                + (System.nanoTime() - began) / 1e9);
      }
    } finally {
      threads.shutdown();
    }
  }

  /** Returns the count of wrong results. */
  private int runBatch(ExecutorService threads, int firstId)
      throws InterruptedException, ExecutionException {
    List<Callable<Boolean>> requests = new ArrayList<>();
    for (int i = 0; i < BATCH; i++) {
      int id = firstId + i;
      requests.add(() -> isRight(id));
    }
    int wrong = 0;
    for (Future<Boolean> result : threads.invokeAll(requests)) {
      wrong += result.get() ? 0 : 1;
    }
    return wrong;
  }

  private boolean isRight(int id) {
    boolean spins = id % 100 == 1;
    boolean traps = id % 10 == 0;
    Instance instance = module.instantiate(imports, spins ? BRIEF : USUAL);
    try {
      Guest guest = instance.exports(Guest.class);
      if (spins) {
        guest.spin();
      }
      return guest.sum(id, traps ? 3 << 16 : 2 << 16) == 100 * id + 7 && !spins && !traps;
    } catch (Trap trap) {
      return traps && trap.kind() == Trap.Kind.MEMORY_OUT_OF_BOUNDS;
    } catch (DeadlineExceededException e) {
      return spins;
    } finally {
      // The others are left to the collector.
      if (id % 3 != 0) {
        instance.close();
      }
    }
  }
}
