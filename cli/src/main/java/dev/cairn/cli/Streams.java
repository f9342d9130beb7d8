package dev.cairn.cli;

import dev.cairn.core.files.Errno;
import java.io.File;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** The three standard streams, kept in order with each other and with the progress line. */
final class Streams {
  /**
   * A standard stream cannot be written. It is unchecked so that it ends a guest which would ignore
   * the error and write forever, as SIGPIPE ends a native program.
   */
  static final class OutputFailure extends RuntimeException {
    OutputFailure(String stream, IOException cause) {
      super("cannot write " + stream + ": " + ErrorReport.reason(cause), cause);
    }

    boolean isClosedPipe() {
      return getCause() instanceof IOException cause && Errno.of(cause) == Errno.PIPE;
    }
  }

  private static final long IDLE = -1;

  /** A write that takes this long has a reader that is not reading. */
  private static final long STALL_NANOS = 500_000_000;

  final InputStream in;
  final Output out;
  final Output err;
  final Progress progress;
  private final String terminals;
  private final OutputStream rawErr;
  private final long started = System.nanoTime();

  /** The age of this object after which a stalled write is given up. */
  private volatile long patienceNanos = Long.MAX_VALUE;

  /** The age at which the write that is going on began. */
  private volatile long writingSince = IDLE;

  /**
   * Wraps the streams of a process.
   *
   * @param terminals the digits of the descriptors that are terminals
   */
  Streams(InputStream in, OutputStream out, OutputStream err, String terminals) {
    this.terminals = terminals;
    this.rawErr = err;
    this.progress = new Progress(err);
    // A file needs no prompt, and a guest can seek it only if it gets the stream itself.
    this.in =
        in instanceof FileInputStream && new File("/dev/stdin").isFile() ? in : new Keyboard(in);
    this.out = new Output(out, "standard output", terminals.contains("1") ? 0 : 1 << 15);
    this.err = new Output(err, "standard error", 0);
  }

  boolean isTerminal(int descriptor) {
    return terminals.indexOf('0' + descriptor) >= 0;
  }

  /** Applies {@code --timeout} to writes, which nothing inside the process can interrupt. */
  void giveUpWritesAfter(Duration timeout) {
    long now = age();
    patienceNanos = now + Math.min(timeout.toNanos(), Long.MAX_VALUE - now);
  }

  boolean isStalledPastTimeout() {
    long since = writingSince;
    return since != IDLE && age() > Math.max(patienceNanos, since + STALL_NANOS);
  }

  /** Writes past the buffers and their locks, which a stalled write holds. */
  void printLastWords(String line) {
    try {
      rawErr.write((line + "\n").getBytes(StandardCharsets.UTF_8));
    } catch (IOException nowhereToReport) {
      // The exit status still tells.
    }
  }

  private long age() {
    return System.nanoTime() - started;
  }

  /** Flushes standard output when the command is ending for another reason. */
  void flushQuietly() {
    try {
      out.flush();
    } catch (OutputFailure alsoFailed) {
      // The other reason is the one to report.
    }
  }

  void print(String text) {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }

  void println(String line) {
    print(line + "\n");
  }

  void printError(String line) {
    err.write((line + "\n").getBytes(StandardCharsets.UTF_8));
  }

  /** Synchronised, because a signal's shutdown hook flushes it from another thread. */
  final class Output extends OutputStream {
    private final OutputStream sink;
    private final String name;
    private final byte[] buffer;
    private volatile int size;

    private Output(OutputStream sink, String name, int capacity) {
      this.sink = sink;
      this.name = name;
      this.buffer = new byte[capacity];
    }

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes) {
      write(bytes, 0, bytes.length);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      if (this == err) {
        out.flush();
      }
      if (length > buffer.length - size) {
        flush();
      }
      if (length > buffer.length) {
        send(bytes, offset, length);
      } else {
        System.arraycopy(bytes, offset, buffer, size, length);
        int filled = size + length;
        size = filled;
      }
    }

    @Override
    public synchronized void flush() {
      int length = size;
      size = 0;
      if (length > 0) {
        send(buffer, 0, length);
      }
    }

    boolean hasUnwritten() {
      return size > 0;
    }

    @Override
    public void close() {
      flush();
    }

    private void send(byte[] bytes, int offset, int length) {
      progress.end();
      writingSince = age();
      try {
        sink.write(bytes, offset, length);
      } catch (IOException e) {
        throw new OutputFailure(name, e);
      } finally {
        writingSince = IDLE;
      }
    }
  }

  private final class Keyboard extends FilterInputStream {
    Keyboard(InputStream source) {
      super(source);
    }

    @Override
    public int read() throws IOException {
      prepare();
      return super.read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      prepare();
      return super.read(bytes, offset, length);
    }

    private void prepare() {
      if (isTerminal(0)) {
        progress.end();
      }
      out.flush();
    }
  }
}
