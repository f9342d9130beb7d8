package dev.cairn.wasm.format;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a decoded module is valid. Each method throws {@link InputException} if it is not.
 */
public final class Validator {
  /** Below this much code for each, threads cost more than they save. */
  private static final int BYTES_PER_THREAD = 1 << 19;

  private static final int FUNCTIONS_PER_TURN = 16;

  private Validator() {}

  public static CodeFacts validate(DecodedModule module) {
    TypeCodes codes = new TypeCodes(module);
    new Declarations(module, codes).check();
    return validateBodies(module, codes);
  }

  /** Checks everything but the function bodies. */
  public static void validateDeclarations(DecodedModule module) {
    new Declarations(module, new TypeCodes(module)).check();
  }

  /** Checks the bodies, on several threads if they are large. The first fault is the one thrown. */
  public static CodeFacts validateBodies(DecodedModule module) {
    return validateBodies(module, new TypeCodes(module));
  }

  private static CodeFacts validateBodies(DecodedModule module, TypeCodes codes) {
    byte[] flags = new byte[module.functionCount()];
    AtomicInteger next = new AtomicInteger(module.importedFunctionCount());
    Worker[] workers = new Worker[threadCount(module)];
    Thread[] threads = new Thread[workers.length - 1];
    for (int i = 0; i < workers.length; i++) {
      workers[i] = new Worker(new BodyValidator(module, codes), flags, next);
    }
    for (int i = 0; i < threads.length; i++) {
      threads[i] = new Thread(workers[i + 1], "cairn-validator");
      threads[i].setDaemon(true);
      threads[i].start();
    }
    workers[0].run();
    joinAll(threads);
    Worker firstToFail = workers[0];
    int features = 0;
    for (Worker worker : workers) {
      features |= worker.validator.features;
      firstToFail = worker.failedFunction < firstToFail.failedFunction ? worker : firstToFail;
    }
    firstToFail.rethrow();
    return new CodeFacts(module, flags, features);
  }

  private static int threadCount(DecodedModule module) {
    int bytes = module.bodyEnds.isEmpty() ? 0 : module.bodyEnds.last() - module.bodyStarts.get(0);
    return Math.max(
        1, Math.min(bytes / BYTES_PER_THREAD, Runtime.getRuntime().availableProcessors()));
  }

  /** The wait is short, so an interrupt is kept for the caller to see. */
  private static void joinAll(Thread[] threads) {
    boolean interrupted = false;
    for (int i = 0; i < threads.length; ) {
      try {
        threads[i].join();
        i++;
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Takes turns of functions in rising order, so all before a fault are checked by somebody. */
  private static final class Worker implements Runnable {
    final BodyValidator validator;
    private final byte[] flags;
    private final AtomicInteger next;
    int failedFunction = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    Worker(BodyValidator validator, byte[] flags, AtomicInteger next) {
      this.validator = validator;
      this.flags = flags;
      this.next = next;
    }

    @Override
    public void run() {
      int function = 0;
      try {
        CommonInstructions common = new CommonInstructions(validator);
        while ((function = next.getAndAdd(FUNCTIONS_PER_TURN)) < flags.length) {
          int end = Math.min(flags.length, function + FUNCTIONS_PER_TURN);
          for (; function < end; function++) {
            flags[function] = (byte) validator.checkFunction(function, common);
          }
        }
      } catch (RuntimeException | Error e) {
        failedFunction = function;
        failure = e;
        next.set(flags.length);
      }
    }

    void rethrow() {
      if (failure instanceof InputException fault) {
        Diagnostic inner = fault.diagnostics().get(0);
        String name = validator.module.names().function(failedFunction);
        String place = "in function " + failedFunction + (name == null ? "" : " (" + name + ")");
        throw new InputException(
            fault.kind(), Diagnostic.atOffset(inner.offset(), place + ": " + inner.message()));
      }
      if (failure instanceof RuntimeException unexpected) {
        throw unexpected;
      }
      if (failure instanceof Error error) {
        throw error;
      }
    }
  }
}
