package dev.cairn.core.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A regular file, or a device that never blocks. Its monitor guards the position, and comes before
 * the lock.
 */
final class OpenFile extends Node {
  private volatile Content content;

  /**
   * A second channel for a file that was opened to append, so that other processes' appends are not
   * overwritten. One channel will not do: Java cannot read or seek one that appends.
   */
  private volatile @Nullable FileChannel appender;

  private final Object identity;
  private volatile Stat lastStat;
  private volatile @Nullable Path alias;
  private volatile boolean closed;
  private long position;

  private OpenFile(Directory base, Path path, int how, Content content) throws IOException {
    super(base.owner, base.grant, path.toRealPath(), how);
    this.content = content;
    this.lastStat = Stat.of(path);
    this.identity = List.of(lastStat.device(), lastStat.inode());
  }

  static OpenFile open(Directory base, Path path, int how) throws IOException {
    Content content = content(path, how);
    try {
      OpenFile file = new OpenFile(base, path, how, content);
      if (HostNames.isOnHost(path) && file.isWritable() && (how & Open.APPEND) != 0) {
        file.appender = appender(path);
      }
      return file;
    } catch (IOException | RuntimeException e) {
      content.close();
      throw e;
    }
  }

  private static Content content(Path path, int how) throws IOException {
    Set<OpenOption> options = new HashSet<>();
    if ((how & Open.CREATE) != 0) {
      boolean exclusive = (how & Open.EXCLUSIVE) != 0;
      options.add(exclusive ? StandardOpenOption.CREATE_NEW : StandardOpenOption.CREATE);
    }
    if ((how & Open.TRUNCATE) != 0) {
      options.add(StandardOpenOption.TRUNCATE_EXISTING);
    }
    // Java creates and truncates only a file that it opens for writing.
    if ((how & Open.WRITE) != 0 || !options.isEmpty()) {
      options.add(StandardOpenOption.WRITE);
    }
    if ((how & Open.READ) != 0) {
      options.add(StandardOpenOption.READ);
    }
    try {
      if (!HostNames.isOnHost(path)) {
        return new ProvidedContent(Archives.open(path, options));
      }
      options.add(LinkOption.NOFOLLOW_LINKS);
      return new HostContent(path, options);
    } catch (RuntimeException e) {
      throw Errno.refusal(e);
    }
  }

  private static FileChannel appender(Path path) throws IOException {
    return FileChannel.open(path, StandardOpenOption.APPEND, LinkOption.NOFOLLOW_LINKS);
  }

  private Content content() throws IOException {
    if (content instanceof ProvidedContent provided && !provided.isOpen()) {
      synchronized (this) {
        requireAccess(!closed);
        if (content == provided) {
          synchronized (PathLock.forUse()) {
            int how = (isReadable() ? Open.READ : 0) | (isWritable() ? Open.WRITE : 0);
            content = content(verifiedPath(), how);
          }
        }
      }
    }
    return content;
  }

  /** Null in a file system that is not the host's. */
  @Nullable HostContent contentOnHost() {
    return content instanceof HostContent onHost ? onHost : null;
  }

  /** Equal for all who have one file open. */
  Object identity() {
    return identity;
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public FileType type() {
    return lastStat.type();
  }

  @Override
  Path verifiedPath() throws IOException {
    Path known = super.verifiedPath();
    Stat found = Stat.of(known);
    if (!found.isSameFile(lastStat)) {
      throw Errno.NOENT.failure();
    }
    lastStat = found;
    return known;
  }

  private @Nullable Path pathIfStillThere() {
    try {
      return verifiedPath();
    } catch (IOException noLongerThere) {
      return null;
    }
  }

  /** Another way to a file that has lost its name, where the host has one. */
  private @Nullable Path findAlias() {
    Path found = HostNames.isOnLinuxHost(path) ? ProcessFiles.find(lastStat, alias) : null;
    alias = found;
    return found;
  }

  @Override
  public Stat stat() throws IOException {
    synchronized (PathLock.forUse()) {
      if (pathIfStillThere() != null) {
        return lastStat;
      }
    }
    Path other = findAlias();
    Stat found = other == null ? null : ProcessFiles.statIfSame(other, lastStat);
    return found != null ? found : lastStat.unlinked(size());
  }

  @Override
  public void setTimes(Times times) throws IOException {
    requireWritableGrant();
    synchronized (PathLock.forUse()) {
      Path named = pathIfStillThere();
      if (named != null) {
        times.apply(named, type(), LinkOption.NOFOLLOW_LINKS);
        lastStat = lastStat.with(times);
        return;
      }
    }
    // The alias may be another guest's descriptor, which must not close and be used anew meanwhile.
    PathLock.exclusively(
        new PathLock.Change() {
          @Override
          public void make() throws IOException {
            Path other = findAlias();
            if (other != null) {
              times.apply(other, type());
            }
            lastStat = lastStat.with(times);
          }
        });
  }

  @Override
  public synchronized int read(Budget budget, byte[] bytes, int offset, int length)
      throws IOException {
    int count = readAt(position, bytes, offset, length);
    position += count;
    return count;
  }

  @Override
  public int readAt(long at, byte[] bytes, int offset, int length) throws IOException {
    requireAccess(isReadable());
    return content().read(notNegative(at), bytes, offset, length);
  }

  @Override
  public synchronized void write(Budget budget, byte[] bytes, int offset, int length)
      throws IOException {
    boolean appends = (flags & Open.APPEND) != 0;
    FileChannel atEnd = appends ? openAppender() : null;
    if (atEnd != null) {
      ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
      while (buffer.hasRemaining()) {
        atEnd.write(buffer);
      }
      position = size();
    } else {
      long at = appends ? size() : position;
      writeAt(at, bytes, offset, length);
      position = at + length;
    }
  }

  /** An interrupt closes the appender, and would do so before the write if it is pending. */
  private @Nullable FileChannel openAppender() throws IOException {
    if (appender != null && !appender.isOpen() && !closed) {
      synchronized (PathLock.forUse()) {
        Path named = pathIfStillThere();
        appender = named == null ? null : appender(named);
      }
    }
    return Thread.currentThread().isInterrupted() ? null : appender;
  }

  @Override
  public void writeAt(long at, byte[] bytes, int offset, int length) throws IOException {
    requireAccess(isWritable());
    content().write(notNegative(at), bytes, offset, length);
  }

  @Override
  public void flush() throws IOException {
    if ((flags & (Open.SYNC | Open.DSYNC)) != 0) {
      sync((flags & Open.SYNC) != 0);
    }
  }

  @Override
  public synchronized long position() {
    return position;
  }

  @Override
  public long size() throws IOException {
    return content().size();
  }

  @Override
  protected synchronized void moveTo(long to) throws IOException {
    content().requirePosition(to);
    position = to;
  }

  @Override
  public synchronized void resize(long size) throws IOException {
    requireAccess(isWritable());
    if (notNegative(size) <= size()) {
      content().truncate(size);
    } else {
      writeAt(size - 1, new byte[1], 0, 1);
    }
  }

  @Override
  public void sync(boolean metadata) throws IOException {
    content().sync(metadata);
  }

  @Override
  public void close() throws IOException {
    FileChannel atEnd;
    Content bytes;
    // Another thread may be opening either of these again.
    synchronized (this) {
      closed = true;
      atEnd = appender;
      bytes = content;
    }
    super.close();
    try {
      FileLocks.closing(this);
    } finally {
      synchronized (PathLock.forUse()) {
        try (bytes) {
          if (atEnd != null) {
            atEnd.close();
          }
        }
      }
      FileLocks.closed(this);
    }
  }
}
