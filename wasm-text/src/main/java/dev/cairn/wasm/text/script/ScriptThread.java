package dev.cairn.wasm.text.script;

import dev.cairn.core.GuestInterruptedException;
import org.jspecify.annotations.Nullable;

/** A {@code (thread ...)} of a script: commands that run beside those that follow it. */
final class ScriptThread extends Thread {
  private static final long STACK_BYTES = 16 << 20;

  final ScriptRunner runner;
  final @Nullable String id;
  private final Runnable commands;
  private @Nullable Throwable failure;

  ScriptThread(@Nullable String id, ScriptRunner runner, Runnable commands) {
    super(null, null, "cairn-script-thread", STACK_BYTES);
    this.id = id;
    this.runner = runner;
    this.commands = commands;
    setDaemon(true);
  }

  @Override
  public void run() {
    try {
      commands.run();
    } catch (RuntimeException | Error e) {
      failure = e;
    }
  }

  /** Waits for the end, and throws what ended the thread early. */
  void await() {
    try {
      join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new GuestInterruptedException("interrupted");
    }
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
