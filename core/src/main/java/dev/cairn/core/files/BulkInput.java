package dev.cairn.core.files;

import java.io.IOException;
import java.io.InputStream;

/** A stream whose read of one byte is made of its read of many, and not the other way round. */
public abstract class BulkInput extends InputStream {
  protected BulkInput() {}

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public abstract int read(byte[] bytes, int offset, int length) throws IOException;
}
