package dev.cairn.bench.embedding;

import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Starts one virtual thread after another while guests spin on others until their timeout. For each
 * count of guests it prints that count, the threads started, and their median and longest wait in
 * milliseconds. It needs JDK 21.
 */
public final class VirtualWait {
  private static final Duration TIMEOUT = Duration.ofSeconds(1);
  private static final int PAUSE_MILLIS = 3;
  private static final String GUEST = "(module (func (export \"spin\") (loop $l (br $l))))";

  private VirtualWait() {}

  public static void main(String[] args) throws Exception {
    ExecutorService virtual =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    WasmModule module = WasmModule.load(Wat.assemble(GUEST));
    // This compiles the guest and starts the scheduler, neither of which is to be measured.
    virtual.submit(() -> spin(module, Duration.ofMillis(200))).get();
    int carriers = Runtime.getRuntime().availableProcessors();
    for (int guests : new int[] {0, carriers, 4 * carriers}) {
      List<Double> waits = waits(virtual, module, guests);
      System.out.println(
          guests
              + " "
              + waits.size()
              + " "
              + waits.get(waits.size() / 2)
              + " "
              + waits.get(waits.size() - 1));
    }
  }

  private static List<Double> waits(ExecutorService virtual, WasmModule module, int guests)
      throws InterruptedException, ExecutionException {
    long began = System.nanoTime();
    List<Future<?>> spinning = new ArrayList<>();
    for (int i = 0; i < guests; i++) {
      spinning.add(virtual.submit(() -> spin(module, TIMEOUT)));
    }
    List<Double> waits = new ArrayList<>();
    do {
      Thread.sleep(PAUSE_MILLIS);
      long asked = System.nanoTime();
      waits.add((virtual.submit(System::nanoTime).get() - asked) / 1e6);
    } while (System.nanoTime() - began < TIMEOUT.toNanos());
    for (Future<?> guest : spinning) {
      guest.get();
    }
    return waits.stream().sorted().toList();
  }

  private static void spin(WasmModule module, Duration timeout) {
    try (Instance instance =
        module.instantiate(Imports.builder().build(), Limits.DEFAULT.withTimeout(timeout))) {
      instance.function("spin").callRaw();
    } catch (DeadlineExceededException expected) {
      return;
    }
    throw new IllegalStateException("an endless loop returned");
  }
}
