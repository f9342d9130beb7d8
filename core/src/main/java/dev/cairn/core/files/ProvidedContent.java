package dev.cairn.core.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;

/**
 * A file of another file system, such as one in memory or a zip file. An interrupt may close its
 * channel; {@link OpenFile} then opens it again.
 */
final class ProvidedContent implements Content {
  /** Past this, the arithmetic of a file system in memory overflows before it finds itself full. */
  private static final long LARGEST = 1L << 40;

  private final SeekableByteChannel channel;

  ProvidedContent(SeekableByteChannel channel) {
    this.channel = channel;
  }

  boolean isOpen() {
    return channel.isOpen();
  }

  @Override
  public synchronized int read(long position, byte[] bytes, int offset, int length)
      throws IOException {
    requirePosition(position);
    return Math.max(0, channel.read(ByteBuffer.wrap(bytes, offset, length)));
  }

  @Override
  public synchronized void write(long position, byte[] bytes, int offset, int length)
      throws IOException {
    if (position > LARGEST - length) {
      throw Errno.FBIG.failure();
    }
    requirePosition(position);
    ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
    while (buffer.hasRemaining()) {
      channel.write(buffer);
    }
  }

  @Override
  public synchronized void requirePosition(long position) throws IOException {
    try {
      channel.position(position);
    } catch (IllegalArgumentException outOfRange) {
      throw Errno.INVAL.failure();
    } catch (RuntimeException e) {
      throw Errno.refusal(e);
    }
  }

  @Override
  public long size() throws IOException {
    return channel.size();
  }

  @Override
  public synchronized void truncate(long size) throws IOException {
    try {
      channel.truncate(size);
    } catch (RuntimeException e) {
      throw Errno.refusal(e);
    }
  }

  @Override
  public void sync(boolean metadata) throws IOException {
    if (channel instanceof FileChannel file) {
      file.force(metadata);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
