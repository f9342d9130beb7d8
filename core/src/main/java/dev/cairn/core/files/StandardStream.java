package dev.cairn.core.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Standard input, output or error. The stream is the host's, and is never closed. */
public final class StandardStream extends Handle {
  private final int number;
  private final boolean terminal;
  private final @Nullable BlockingInput input;
  private final @Nullable OutputStream output;

  public StandardStream(InputStream in, boolean terminal) {
    super(Open.READ);
    this.number = 0;
    this.terminal = terminal;
    this.input = new BlockingInput(in);
    this.output = null;
  }

  /** The number is 1 or 2. */
  public StandardStream(int number, OutputStream out, boolean terminal) {
    super(Open.WRITE);
    this.number = number;
    this.terminal = terminal;
    this.input = null;
    this.output = out;
  }

  public boolean isTerminal() {
    return terminal;
  }

  @Override
  public FileType type() {
    return terminal ? FileType.CHARACTER_DEVICE : FileType.PIPE;
  }

  @Override
  public Stat stat() {
    return Stat.synthetic(number + 1L, type(), 0);
  }

  @Override
  public @Nullable BlockingInput input() {
    return input;
  }

  @Override
  public int read(Budget budget, byte[] bytes, int offset, int length) throws IOException {
    if (input == null) {
      throw Errno.BADF.failure();
    }
    return (flags & Open.NONBLOCK) != 0
        ? input.readNow(bytes, offset, length)
        : input.read(budget, bytes, offset, length);
  }

  @Override
  public void write(Budget budget, byte[] bytes, int offset, int length) throws IOException {
    if (output == null) {
      throw Errno.BADF.failure();
    }
    // Not every stream is safe for a guest's threads to share.
    synchronized (this) {
      output.write(bytes, offset, length);
    }
  }

  @Override
  public synchronized void flush() throws IOException {
    if (output != null) {
      output.flush();
    }
  }

  @Override
  public void close() {
    if (input != null) {
      input.abandon();
    }
  }
}
