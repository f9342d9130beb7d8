package dev.cairn.ngs.io;

import dev.cairn.core.internal.StackRoom;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** One of the host's three streams. The host buffers its output, and keeps it open. */
public final class StandardStream extends Stream {
  private final @Nullable InputStream in;
  private final @Nullable OutputStream out;

  public StandardStream(@Nullable InputStream in, @Nullable OutputStream out) {
    this.in = in;
    this.out = out;
  }

  @Override
  int fetch(byte[] bytes) throws IOException {
    StackRoom.require();
    return in == null ? -1 : in.read(bytes, 0, bytes.length);
  }

  @Override
  public void write(byte[] bytes, int length) throws IOException {
    if (out == null) {
      throw new Errno(Errno.BADF);
    }
    out.write(bytes, 0, length);
  }

  @Override
  public void flush() throws IOException {
    if (out != null) {
      out.flush();
    }
  }
}
