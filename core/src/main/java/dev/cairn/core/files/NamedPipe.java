package dev.cairn.core.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A named pipe or a character device. Opening, reading and writing one may block for ever, so each
 * is an {@link Errand}, which closing the handle ends.
 */
final class NamedPipe extends Node {
  private static final Set<String> PROMPT_DEVICES =
      Set.of("/dev/null", "/dev/zero", "/dev/full", "/dev/urandom");

  private final Stat stat;
  private final Opening opening;
  private final BlockingInput input = new BlockingInput(new Source());
  private @Nullable FileChannel channel;
  private @Nullable Errand writing;
  private boolean closed;

  private NamedPipe(Handles owner, Grant grant, Path path, Stat stat, int how) {
    super(owner, grant, path, how);
    this.stat = stat;
    this.opening = new Opening(path);
  }

  static boolean mayBlock(Path path, FileType type) {
    return type == FileType.PIPE
        || (type == FileType.CHARACTER_DEVICE && !PROMPT_DEVICES.contains(path.toString()));
  }

  /** Begins to open it. The caller holds the {@link PathLock}. */
  static NamedPipe open(Directory base, Path path, Stat stat, int how) {
    return open(base.owner, base.grant, path, stat, how);
  }

  private static NamedPipe open(Handles owner, Grant grant, Path path, Stat stat, int how) {
    NamedPipe pipe = new NamedPipe(owner, grant, path, stat, how);
    PathLock.pin(path);
    try {
      pipe.opening.start();
    } catch (Error noThread) {
      PathLock.unpin(path);
      throw noThread;
    }
    return pipe;
  }

  /** Ends the open, without the lock. As in POSIX, a reader that does not block needs no writer. */
  void awaitOtherEnd(Budget budget) throws IOException {
    boolean opened = false;
    try {
      if ((flags & Open.NONBLOCK) == 0 || stat.type() != FileType.PIPE) {
        opening.await(budget);
      } else if (!opening.await(Errand.PATIENCE_NANOS) && !isReadable()) {
        throw Errno.NXIO.failure();
      }
      opening.requireSuccess();
      opened = true;
    } finally {
      if (!opened) {
        close();
      }
    }
  }

  private FileChannel channel() throws IOException {
    opening.await(Long.MAX_VALUE);
    opening.requireSuccess();
    synchronized (this) {
      if (channel == null) {
        throw Errno.BADF.failure();
      }
      return channel;
    }
  }

  @Override
  public FileType type() {
    return stat.type();
  }

  @Override
  public Stat stat() {
    return stat;
  }

  @Override
  public @Nullable BlockingInput input() {
    return isReadable() ? input : null;
  }

  @Override
  public int read(Budget budget, byte[] bytes, int offset, int length) throws IOException {
    requireAccess(isReadable());
    return (flags & Open.NONBLOCK) != 0
        ? input.readNow(bytes, offset, length)
        : input.readAside(budget, bytes, offset, length);
  }

  @Override
  public void write(Budget budget, byte[] bytes, int offset, int length) throws IOException {
    requireAccess(isWritable());
    ByteBuffer copy = ByteBuffer.wrap(Arrays.copyOfRange(bytes, offset, offset + length));
    Errand mine = new Output(copy);
    // A write that was given up goes on, and the next waits its turn.
    for (Errand current = begin(mine); current != mine; current = begin(mine)) {
      current.await(budget);
    }
    mine.await(budget);
    mine.requireSuccess();
  }

  /**
   * Java cannot write to a pipe without blocking, and can end a write only by closing its channel.
   * So this writes through a second one, and closes that if the pipe stays full. The system has
   * then said how much it took, and no byte is held here that could be lost.
   */
  @Override
  public int writeSome(Budget budget, byte[] bytes, int offset, int length) throws IOException {
    requireAccess(isWritable());
    if ((flags & Open.NONBLOCK) == 0 || stat.type() != FileType.PIPE || length == 0) {
      return super.writeSome(budget, bytes, offset, length);
    }
    synchronized (this) {
      requireAccess(!closed);
      if (writing != null && !writing.await(0)) {
        throw Errno.AGAIN.failure();
      }
    }
    NamedPipe second = openAgain();
    if (second == null) {
      return super.writeSome(budget, bytes, offset, length);
    }
    ByteBuffer copy = ByteBuffer.wrap(Arrays.copyOfRange(bytes, offset, offset + length));
    Errand output = second.new Output(copy);
    boolean ended;
    try {
      output.start();
      ended = output.await(Errand.PATIENCE_NANOS);
    } finally {
      second.close();
    }
    output.awaitUninterruptibly(Long.MAX_VALUE);
    if (copy.position() > 0) {
      return copy.position();
    }
    if (ended) {
      output.requireSuccess();
    }
    throw Errno.AGAIN.failure();
  }

  /** Null if the pipe has lost its name, or cannot be opened. */
  private @Nullable NamedPipe openAgain() {
    try {
      NamedPipe second;
      synchronized (PathLock.forUse()) {
        Path named = verifiedPath();
        if (!Stat.of(named).isSameFile(stat)) {
          return null;
        }
        second = open(owner, grant, named, stat, Open.WRITE);
      }
      if (!second.opening.awaitUninterruptibly(Errand.PATIENCE_NANOS)) {
        // The reader may have gone, which the write will then report.
        second.opening.release();
      }
      if (second.opening.await(0) && second.opening.failure() == null) {
        return second;
      }
      second.close();
      return null;
    } catch (IOException cannot) {
      return null;
    }
  }

  private synchronized Errand begin(Errand write) {
    if (writing == null || writing.await(0)) {
      write.start();
      writing = write;
    }
    return writing;
  }

  /** A device lets itself be moved, to no effect. */
  @Override
  public long position() throws IOException {
    return stat.type() == FileType.PIPE ? super.position() : 0;
  }

  @Override
  public long size() throws IOException {
    return position();
  }

  @Override
  protected void moveTo(long position) {}

  @Override
  public void close() throws IOException {
    super.close();
    FileChannel open;
    synchronized (this) {
      closed = true;
      open = channel;
    }
    if (open != null) {
      open.close();
    } else if (stat.type() == FileType.PIPE) {
      opening.release();
    }
  }

  private final class Opening extends Errand {
    private final Path pinned;
    private boolean isPinned = true;

    Opening(Path pinned) {
      super("cairn-open");
      this.pinned = pinned;
    }

    @Override
    void work() throws IOException {
      FileChannel opened;
      try {
        opened = open(isReadable(), isWritable());
      } finally {
        synchronized (NamedPipe.this) {
          isPinned = false;
          PathLock.unpin(pinned);
        }
      }
      synchronized (NamedPipe.this) {
        if (closed) {
          opened.close();
        } else {
          channel = opened;
        }
      }
    }

    /** An open waits for the other end. Opening both ends never waits, and lets it go on. */
    void release() {
      FileChannel bothEnds;
      synchronized (NamedPipe.this) {
        try {
          if (!isPinned || Stat.of(pinned).type() != FileType.PIPE) {
            return;
          }
          bothEnds = open(true, true);
        } catch (IOException notAllowed) {
          // The thread ends when another process opens the pipe.
          return;
        }
      }
      try (bothEnds) {
        awaitUninterruptibly(20 * PATIENCE_NANOS);
      } catch (IOException nothingWasWritten) {
        // It was open only to be seen.
      }
    }

    private FileChannel open(boolean reads, boolean writes) throws IOException {
      Set<OpenOption> options = new HashSet<>(Set.of(LinkOption.NOFOLLOW_LINKS));
      if (reads) {
        options.add(StandardOpenOption.READ);
      }
      if (writes) {
        options.add(StandardOpenOption.WRITE);
      }
      return FileChannel.open(pinned, options);
    }
  }

  private final class Output extends Errand {
    private final ByteBuffer bytes;

    Output(ByteBuffer bytes) {
      super("cairn-output");
      this.bytes = bytes;
    }

    @Override
    void work() throws IOException {
      while (bytes.hasRemaining()) {
        channel().write(bytes);
      }
    }
  }

  private final class Source extends BulkInput {
    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      return channel().read(ByteBuffer.wrap(bytes, offset, length));
    }
  }
}
