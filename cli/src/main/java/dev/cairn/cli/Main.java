package dev.cairn.cli;

import dev.cairn.core.files.HostProcess;
import dev.cairn.core.internal.Priming;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.util.List;

/** The entry point of {@code cairn}. */
public final class Main {
  /**
   * Guest calls are JVM calls, so this bounds a guest's recursion. Untouched pages cost nothing.
   */
  private static final long STACK_BYTES = 256L << 20;

  private static final long TICK_MILLIS = 250;
  private static final long LAST_WRITE_MILLIS = 500;

  private Main() {}

  /** Runs one command, and exits with its status. */
  public static void main(String[] args) throws InterruptedException {
    Priming.skip();
    Streams streams =
        new Streams(
            // Unbuffered, so that what the guest does not ask for is left for the next command.
            new FileInputStream(FileDescriptor.in),
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            terminals());
    Thread onSignal = new SignalHook(streams);
    Runtime.getRuntime().addShutdownHook(onSignal);
    System.exit(execute(HostProcess.arguments(args), streams));
  }

  /** Runs one command on a thread with a large stack, and shows progress meanwhile. */
  static int execute(List<String> words, Streams streams) throws InterruptedException {
    Worker worker = new Worker(words, streams);
    worker.start();
    for (worker.join(TICK_MILLIS); worker.isAlive(); worker.join(TICK_MILLIS)) {
      if (streams.isTerminal(2)) {
        streams.progress.tick(System.nanoTime());
      }
      if (streams.isStalledPastTimeout()) {
        briefly(() -> streams.printLastWords("cairn: out of time, in a write that nothing reads"));
        return ExitStatus.OUT_OF_FUEL_OR_TIME;
      }
    }
    return worker.status;
  }

  /** Tries a last write, so that a reader that has stalled cannot hold the exit. */
  private static void briefly(Runnable write) {
    Thread writer = new Thread(write);
    writer.start();
    try {
      writer.join(LAST_WRITE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The Unix launcher asks the system, which Java can do only on Linux. */
  private static String terminals() {
    String told = System.getProperty("cairn.terminals");
    if (told != null) {
      return told;
    }
    StringBuilder found = new StringBuilder();
    for (int descriptor = 0; descriptor < 3; descriptor++) {
      found.append(HostProcess.isTerminal(descriptor) ? Integer.toString(descriptor) : "");
    }
    return found.toString();
  }

  private static final class Worker extends Thread {
    private final List<String> words;
    private final Streams streams;
    private int status = ExitStatus.INTERNAL_ERROR;

    Worker(List<String> words, Streams streams) {
      super(null, null, "cairn", STACK_BYTES);
      this.words = words;
      this.streams = streams;
    }

    @Override
    public void run() {
      status = Commands.execute(words, streams);
    }
  }

  /** On Ctrl-C, saves what the guest has printed. */
  private static final class SignalHook extends Thread {
    private final Streams streams;

    SignalHook(Streams streams) {
      this.streams = streams;
    }

    @Override
    public void run() {
      streams.progress.end();
      if (streams.out.hasUnwritten()) {
        briefly(streams::flushQuietly);
      }
    }
  }
}
