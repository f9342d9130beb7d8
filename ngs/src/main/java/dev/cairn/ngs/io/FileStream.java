package dev.cairn.ngs.io;

import dev.cairn.core.internal.StackRoom;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** A regular file. Reads, writes and seeks may alternate freely. */
final class FileStream extends Stream {
  private final SeekableByteChannel channel;
  private final boolean readable;
  private final boolean writable;
  private final boolean appends;
  private final ByteBuffer unwritten = ByteBuffer.allocate(BUFFER_BYTES);

  FileStream(SeekableByteChannel channel, boolean readable, boolean writable, boolean appends)
      throws IOException {
    this.channel = channel;
    this.readable = readable;
    this.writable = writable;
    this.appends = appends;
    if (appends && !readable) {
      channel.position(channel.size());
    }
  }

  @Override
  int fetch(byte[] bytes) throws IOException {
    flush();
    StackRoom.require();
    return readable ? channel.read(ByteBuffer.wrap(bytes)) : -1;
  }

  @Override
  public void write(byte[] bytes, int length) throws IOException {
    if (!writable) {
      throw new Errno(Errno.BADF);
    }
    if (unread() > 0) {
      seek(Math.max(0, position()));
    }
    if (length > unwritten.remaining()) {
      flush();
    }
    if (length > unwritten.remaining()) {
      StackRoom.require();
      writeFully(ByteBuffer.wrap(bytes, 0, length));
    } else {
      unwritten.put(bytes, 0, length);
    }
  }

  @Override
  public void flush() throws IOException {
    if (unwritten.position() > 0) {
      StackRoom.require();
      try {
        writeFully(unwritten.flip());
      } finally {
        unwritten.clear();
      }
    }
  }

  private void writeFully(ByteBuffer bytes) throws IOException {
    // Java cannot open a file for reading and appending at once.
    if (appends) {
      channel.position(channel.size());
    }
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  @Override
  void close() throws IOException {
    // An interrupted thread would close the channel before the last bytes were written.
    boolean interrupted = Thread.interrupted();
    try (channel) {
      flush();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public long position() throws IOException {
    flush();
    return channel.position() - unread();
  }

  @Override
  public long length() throws IOException {
    flush();
    return channel.size();
  }

  @Override
  public void seek(long position) throws IOException {
    if (position < 0) {
      throw new Errno(Errno.INVAL);
    }
    flush();
    channel.position(position);
    forgetInput();
  }
}
