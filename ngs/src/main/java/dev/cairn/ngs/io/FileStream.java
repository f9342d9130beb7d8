package dev.cairn.ngs.io;

import dev.cairn.core.files.Budget;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Open;
import dev.cairn.core.internal.StackRoom;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A regular file. Reads, writes and seeks may alternate freely. */
final class FileStream extends Stream {
  private final Handle file;
  private final Budget budget;
  private final ByteBuffer unwritten = ByteBuffer.allocate(BUFFER_BYTES);

  FileStream(Handle file, Budget budget) throws IOException {
    this.file = file;
    this.budget = budget;
    if ((file.flags & Open.APPEND) != 0 && !file.isReadable()) {
      file.seek(file.size(), 0);
    }
  }

  @Override
  int fetch(byte[] bytes) throws IOException {
    flush();
    StackRoom.require();
    int count = file.isReadable() ? file.read(budget, bytes, 0, bytes.length) : 0;
    return count == 0 ? -1 : count;
  }

  @Override
  public void write(byte[] bytes, int length) throws IOException {
    if (!file.isWritable()) {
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
      file.write(budget, bytes, 0, length);
    } else {
      unwritten.put(bytes, 0, length);
    }
  }

  @Override
  public void flush() throws IOException {
    if (unwritten.position() > 0) {
      StackRoom.require();
      try {
        file.write(budget, unwritten.array(), 0, unwritten.position());
      } finally {
        unwritten.clear();
      }
    }
  }

  @Override
  void close() throws IOException {
    // An interrupted thread might close a channel before the last bytes were written.
    boolean interrupted = Thread.interrupted();
    try {
      flush();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      file.close();
    }
  }

  @Override
  public long position() throws IOException {
    flush();
    return file.position() - unread();
  }

  @Override
  public long length() throws IOException {
    flush();
    return file.size();
  }

  @Override
  public void seek(long position) throws IOException {
    if (position < 0) {
      throw new Errno(Errno.INVAL);
    }
    flush();
    file.seek(position, 0);
    forgetInput();
  }
}
