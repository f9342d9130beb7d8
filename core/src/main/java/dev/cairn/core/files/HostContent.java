package dev.cairn.core.files;

import dev.cairn.core.internal.StackRoom;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A file of the host's. An asynchronous channel is the one kind that no interrupt closes. On Unix
 * it makes plain calls on the executor that it is given, which here is the calling thread.
 *
 * <p>The channel takes a lock that a stack overflow would leave held, and its {@code close} would
 * then wait for ever. So each call first makes sure of its room.
 */
final class HostContent implements Content {
  private static final CallingThread CALLING_THREAD = new CallingThread();

  private final AsynchronousFileChannel channel;

  HostContent(Path path, Set<OpenOption> options) throws IOException {
    channel =
        AsynchronousFileChannel.open(
            path, options, HostNames.isOnUnixHost(path) ? CALLING_THREAD : null);
  }

  @Override
  public int read(long position, byte[] bytes, int offset, int length) throws IOException {
    StackRoom.require();
    return Math.max(0, result(channel.read(ByteBuffer.wrap(bytes, offset, length), position)));
  }

  @Override
  public void write(long position, byte[] bytes, int offset, int length) throws IOException {
    StackRoom.require();
    ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
    for (long at = position; buffer.hasRemaining(); ) {
      at += result(channel.write(buffer, at));
    }
  }

  private static int result(Future<Integer> transfer) throws IOException {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return transfer.get();
        } catch (InterruptedException e) {
          interrupted = true;
        } catch (ExecutionException e) {
          throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public long size() throws IOException {
    StackRoom.require();
    return channel.size();
  }

  @Override
  public void truncate(long size) throws IOException {
    StackRoom.require();
    channel.truncate(size);
  }

  @Override
  public void sync(boolean metadata) throws IOException {
    StackRoom.require();
    channel.force(metadata);
  }

  /** Null if another process, or other code in this one, has a lock in the way. */
  @Nullable FileLock tryLock(long start, long end, boolean shared) throws IOException {
    try {
      return channel.tryLock(start, end - start, shared);
    } catch (OverlappingFileLockException ofTheHost) {
      return null;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private static final class CallingThread extends AbstractExecutorService {
    @Override
    public void execute(Runnable task) {
      task.run();
    }

    @Override
    public void shutdown() {}

    @Override
    public List<Runnable> shutdownNow() {
      return List.of();
    }

    @Override
    public boolean isShutdown() {
      return false;
    }

    @Override
    public boolean isTerminated() {
      return false;
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) {
      return false;
    }
  }
}
