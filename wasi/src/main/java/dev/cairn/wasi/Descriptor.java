package dev.cairn.wasi;

import java.io.IOException;

/** What a guest's file descriptor stands for. */
abstract sealed class Descriptor permits StandardStream, Node {
  static final int APPEND = 1;
  static final int DSYNC = 2;
  static final int NONBLOCK = 4;
  static final int SYNC = 16;
  static final int ALL_FLAGS = 31;

  /** The {@link #origin} of a descriptor that the guest opened. */
  static final int OPENED = -1;

  /** The number that it had when the instance began, or {@link #OPENED}. */
  final int origin;

  long rights;
  long inheritedRights;
  int flags;

  Descriptor(int origin, long rights, long inheritedRights) {
    this.origin = origin;
    this.rights = rights;
    this.inheritedRights = inheritedRights;
  }

  abstract int type();

  abstract Stat stat() throws IOException;

  /** Reads into the start of the array, and returns the count: zero at the end. */
  int read(Guest guest, byte[] bytes, int length) throws IOException {
    throw Errno.BADF.failure();
  }

  void write(byte[] bytes, int length) throws IOException {
    throw Errno.BADF.failure();
  }

  /** Ends one call's writes. */
  void flush() throws IOException {}

  void close() throws IOException {}

  final void require(long needed) throws IOException {
    long missing = needed & ~rights;
    if (missing != 0) {
      // POSIX programs expect BADF from a descriptor that is not open for reading or writing.
      boolean access = (missing & (Rights.FD_READ | Rights.CHANGE_CONTENT)) != 0;
      throw (access ? Errno.BADF : Errno.NOTCAPABLE).failure();
    }
  }
}
