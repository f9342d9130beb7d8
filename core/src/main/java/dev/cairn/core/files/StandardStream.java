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
  private final @Nullable RedirectedInput file;

  public StandardStream(InputStream in, boolean terminal) {
    super(Open.READ);
    this.number = 0;
    this.terminal = terminal;
    this.file = RedirectedInput.of(in);
    this.input = file == null ? new BlockingInput(in) : null;
    this.output = null;
  }

  /** The number is 1 or 2. */
  public StandardStream(int number, OutputStream out, boolean terminal) {
    super(Open.WRITE);
    this.number = number;
    this.terminal = terminal;
    this.file = null;
    this.input = null;
    this.output = out;
  }

  public boolean isTerminal() {
    return terminal;
  }

  @Override
  public FileType type() {
    if (file != null) {
      return FileType.REGULAR_FILE;
    }
    return terminal ? FileType.CHARACTER_DEVICE : FileType.PIPE;
  }

  @Override
  public Stat stat() throws IOException {
    return file != null ? file.stat() : Stat.synthetic(number + 1L, type(), 0);
  }

  private RedirectedInput file() throws IOException {
    if (file == null) {
      throw Errno.SPIPE.failure();
    }
    return file;
  }

  @Override
  public int readAt(long position, byte[] bytes, int offset, int length) throws IOException {
    return file().readAt(notNegative(position), bytes, offset, length);
  }

  @Override
  public long position() throws IOException {
    return file().position();
  }

  @Override
  public long size() throws IOException {
    return file().size();
  }

  @Override
  protected void moveTo(long position) throws IOException {
    file().moveTo(position);
  }

  @Override
  public void sync(boolean metadata) throws IOException {
    if (file == null) {
      super.sync(metadata);
    }
  }

  @Override
  public @Nullable BlockingInput input() {
    return input;
  }

  @Override
  public int read(Budget budget, byte[] bytes, int offset, int length) throws IOException {
    if (file != null) {
      return file.read(bytes, offset, length);
    }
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
