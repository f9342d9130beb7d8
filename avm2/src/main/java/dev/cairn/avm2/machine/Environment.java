package dev.cairn.avm2.machine;

import dev.cairn.avm2.runtime.Library;

/** What surrounds one machine: its built-in classes, and the way that its program starts. */
public interface Environment {
  Library library();

  /** Comes once, before any guest code runs. */
  void attach(Machine machine);

  /** Starts the program. This is called within {@link Boundary#enter}. */
  void start();
}
