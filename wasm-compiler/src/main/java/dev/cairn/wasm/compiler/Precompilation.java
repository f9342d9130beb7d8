package dev.cairn.wasm.compiler;

import dev.cairn.core.internal.Detached;
import dev.cairn.jvm.FreshStack;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/** Compiles a range of things on every core, and throws the first failure. */
abstract class Precompilation {
  private final AtomicInteger next;
  private final int end;

  Precompilation(int first, int end) {
    this.next = new AtomicInteger(first);
    this.end = end;
  }

  abstract void compile(int index);

  final void runOnAllCores() {
    List<FutureTask<Boolean>> workers = new ArrayList<>();
    int count = Math.min(Runtime.getRuntime().availableProcessors(), end - next.get());
    for (int i = 0; i < count; i++) {
      FutureTask<Boolean> worker = new FutureTask<>(this::work, true);
      FreshStack.start(worker);
      workers.add(worker);
    }
    try {
      for (FutureTask<Boolean> worker : workers) {
        Detached.await(worker, null);
      }
    } finally {
      next.set(end);
    }
  }

  private void work() {
    for (int index = next.getAndIncrement(); index < end; index = next.getAndIncrement()) {
      compile(index);
    }
  }
}
