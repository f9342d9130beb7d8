package dev.cairn.wasi;

import java.util.List;
import java.util.Set;

/** The helper threads of the file layer that have begun since this was made. */
final class NewThreads {
  private final Set<Thread> before = Thread.getAllStackTraces().keySet();

  List<Thread> alive() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> !before.contains(thread))
        .filter(thread -> thread.getName().matches("cairn-(input|output|open)"))
        .toList();
  }

  /** One that never ends runs into the test's timeout. */
  void awaitEnd() throws InterruptedException {
    for (Thread thread : alive()) {
      thread.join();
    }
  }
}
