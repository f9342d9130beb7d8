package dev.cairn.wasi;

import dev.cairn.core.files.Directory;
import dev.cairn.core.files.Errno;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.StandardStream;
import java.io.IOException;

/**
 * A handle with the rights of one of its numbers. The grant decides what a guest may do, so a new
 * descriptor has every right that fits its handle, less those that the guest has given up for good.
 */
final class Descriptor {
  /** The {@link #origin} of a descriptor that the guest opened. */
  static final int OPENED = -1;

  final Handle handle;

  /** The number that it had when the instance began, or {@link #OPENED}. */
  final int origin;

  long rights;
  long inheritedRights;

  Descriptor(Handle handle, int origin, long allowed) {
    this.handle = handle;
    this.origin = origin;
    this.rights = allowed & fittingRights(handle);
    this.inheritedRights = handle instanceof Directory ? allowed : 0;
  }

  private static long fittingRights(Handle handle) {
    if (handle instanceof Directory) {
      return Rights.DIRECTORY;
    }
    long rights =
        handle instanceof StandardStream
            ? Rights.STREAM | Rights.FD_READ | Rights.FD_WRITE
            : Rights.FILE;
    return rights
        & ~(handle.isReadable() ? 0 : Rights.FD_READ)
        & ~(handle.isWritable() ? 0 : Rights.CHANGE_CONTENT);
  }

  void require(long needed) throws IOException {
    long missing = needed & ~rights;
    if (missing != 0) {
      // POSIX programs expect BADF from a descriptor that is not open for reading or writing.
      boolean access = (missing & (Rights.FD_READ | Rights.CHANGE_CONTENT)) != 0;
      throw (access ? Errno.BADF : Errno.NOTCAPABLE).failure();
    }
  }
}
