package dev.cairn.core.files;

import java.io.Closeable;
import java.io.IOException;

/**
 * The bytes of an open file. Java closes an ordinary channel when its thread is interrupted, and a
 * guest that was interrupted may be called again, so each kind has its way around that.
 */
interface Content extends Closeable {
  /** Returns the count, which is zero at the end. */
  int read(long position, byte[] bytes, int offset, int length) throws IOException;

  void write(long position, byte[] bytes, int offset, int length) throws IOException;

  long size() throws IOException;

  void truncate(long size) throws IOException;

  void sync(boolean metadata) throws IOException;

  /** Refuses a position that the file system cannot have. */
  default void requirePosition(long position) throws IOException {}
}
