package dev.cairn.wasi;

import java.io.IOException;
import java.nio.file.Path;

/**
 * An open file or directory. Java has no {@code fstat} or {@code openat}, so it is known by its
 * path, which is checked at each use: the guest may have put a link in the place of any part of it.
 */
abstract sealed class Node extends Descriptor permits OpenFile, Directory {
  final boolean readOnly;

  /** The host's path, without symbolic links. It follows the guest's own renames. */
  Path path;

  Node(int origin, Path path, boolean readOnly, long rights, long inheritedRights) {
    super(origin, rights, inheritedRights);
    this.path = path;
    this.readOnly = readOnly;
  }

  /** The path, if it still leads to this node without passing through a link. */
  Path verifiedPath() throws IOException {
    if (!path.toRealPath().equals(path)) {
      throw Errno.NOENT.failure();
    }
    return path;
  }

  final void requireWritable() throws IOException {
    if (readOnly) {
      throw Errno.ROFS.failure();
    }
  }

  abstract void sync(boolean metadata) throws IOException;
}
