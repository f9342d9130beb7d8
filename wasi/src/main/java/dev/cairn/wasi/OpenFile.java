package dev.cairn.wasi;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A regular file or a device. */
final class OpenFile extends Node {
  /** Past this, the arithmetic of a file system in memory overflows before it finds itself full. */
  private static final long LARGEST_OFF_HOST = 1L << 40;

  final SeekableByteChannel channel;

  /**
   * A second channel for a file that was opened to append, so that other processes' appends are not
   * overwritten. One channel will not do: Java cannot read or seek one that appends.
   */
  private @Nullable SeekableByteChannel appender;

  private Stat lastStat;

  private OpenFile(Path path, boolean readOnly, long rights, SeekableByteChannel channel)
      throws IOException {
    super(OPENED, path.toRealPath(), readOnly, rights & Rights.FILE, 0);
    this.channel = channel;
    this.lastStat = Stat.of(path);
  }

  static OpenFile open(
      Path path, boolean readOnly, long rights, int flags, Set<OpenOption> creation)
      throws IOException {
    Set<OpenOption> options = new HashSet<>(creation);
    boolean writes = (rights & Rights.CHANGE_CONTENT) != 0;
    // Java creates and truncates only a file that it opens for writing.
    if (writes || !creation.isEmpty()) {
      options.add(StandardOpenOption.WRITE);
    }
    if ((rights & Rights.FD_READ) != 0) {
      options.add(StandardOpenOption.READ);
    }
    boolean onHost = Stat.isOnHost(path);
    if (onHost) {
      options.add(LinkOption.NOFOLLOW_LINKS);
    }
    SeekableByteChannel channel = Files.newByteChannel(path, options);
    try {
      OpenFile file = new OpenFile(path, readOnly, rights, channel);
      file.flags = flags;
      if (onHost && writes && (flags & APPEND) != 0) {
        file.appender =
            Files.newByteChannel(path, StandardOpenOption.APPEND, LinkOption.NOFOLLOW_LINKS);
      }
      return file;
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  @Override
  int type() {
    return lastStat.type();
  }

  @Override
  Path verifiedPath() throws IOException {
    Stat found = Stat.of(super.verifiedPath());
    if (!found.isSameFile(lastStat)) {
      throw Errno.NOENT.failure();
    }
    lastStat = found;
    return path;
  }

  @Override
  Stat stat() throws IOException {
    try {
      verifiedPath();
      return lastStat;
    } catch (IOException noLongerThere) {
      return lastStat.unlinked(channel.size());
    }
  }

  @Override
  int read(Guest guest, byte[] bytes, int length) throws IOException {
    return Math.max(0, channel.read(ByteBuffer.wrap(bytes, 0, length)));
  }

  @Override
  void write(byte[] bytes, int length) throws IOException {
    if ((flags & APPEND) == 0) {
      writeTo(channel, bytes, length);
    } else if (appender == null) {
      writeTo(channel.position(channel.size()), bytes, length);
    } else {
      writeTo(appender, bytes, length);
      channel.position(channel.size());
    }
  }

  private void writeTo(SeekableByteChannel target, byte[] bytes, int length) throws IOException {
    if (!Stat.isOnHost(path) && target.position() > LARGEST_OFF_HOST - length) {
      throw Errno.FBIG.failure();
    }
    ByteBuffer buffer = ByteBuffer.wrap(bytes, 0, length);
    while (buffer.hasRemaining()) {
      target.write(buffer);
    }
  }

  @Override
  void flush() throws IOException {
    if ((flags & (SYNC | DSYNC)) != 0) {
      sync((flags & SYNC) != 0);
    }
  }

  /** A file system in memory may have no positions as large as the host's. */
  void moveTo(long position) throws IOException {
    try {
      channel.position(position);
    } catch (IllegalArgumentException outOfRange) {
      throw Errno.INVAL.failure();
    }
  }

  /** Cuts the file, or extends it with zeros. The position stays where it is. */
  void resize(long size) throws IOException {
    long position = channel.position();
    try {
      if (size <= channel.size()) {
        channel.truncate(size);
      } else {
        moveTo(size - 1);
        writeTo(channel, new byte[1], 1);
      }
    } finally {
      channel.position(position);
    }
  }

  @Override
  void sync(boolean metadata) throws IOException {
    if (channel instanceof FileChannel file) {
      file.force(metadata);
    }
  }

  @Override
  void close() throws IOException {
    try (channel) {
      if (appender != null) {
        appender.close();
      }
    }
  }
}
