package dev.cairn.core.internal;

import java.io.ByteArrayInputStream;

/** Bytes that their owner will not change, so that a loader which is given them needs no copy. */
public final class HandedOver extends ByteArrayInputStream {
  public HandedOver(byte[] bytes) {
    super(bytes);
  }

  public byte[] bytes() {
    return buf;
  }
}
