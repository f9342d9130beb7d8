package dev.cairn.core.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumSet;
import java.util.Set;

/**
 * An open file or directory. Java has no {@code fstat} or {@code openat}, so it is known by its
 * path, which is checked at each use: the guest may have put a link in the place of any part of it.
 */
public abstract class Node extends Handle {
  final Handles owner;
  final Grant grant;

  /** The host's path, without symbolic links. It follows the guest's own renames. */
  volatile Path path;

  Node(Handles owner, Grant grant, Path path, int how) {
    super(how);
    this.owner = owner;
    this.grant = grant;
    this.path = path;
  }

  /** The grant through which it was reached. */
  public final Grant grant() {
    return grant;
  }

  /** Where it was last known to be, for the host's messages. */
  public final Path hostPath() {
    return path;
  }

  /** The path, if it passes through no link. It is good while the {@link PathLock} is held. */
  Path verifiedPath() throws IOException {
    Path known = path;
    if (!known.toRealPath().equals(known)) {
      throw Errno.NOENT.failure();
    }
    return known;
  }

  final void requireWritableGrant() throws IOException {
    if (grant.readOnly()) {
      throw Errno.ROFS.failure();
    }
  }

  @Override
  public final void setPermissions(int permissions) throws IOException {
    requireWritableGrant();
    synchronized (PathLock.forUse()) {
      setPermissions(verifiedPath(), permissions);
    }
  }

  /** The set-id and sticky bits are not a guest's to set. */
  static void setPermissions(Path path, int bits) throws IOException {
    Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
    int bit = 0400;
    for (PosixFilePermission permission : PosixFilePermission.values()) {
      if ((bits & bit) != 0) {
        permissions.add(permission);
      }
      bit >>= 1;
    }
    try {
      Files.setPosixFilePermissions(path, permissions);
    } catch (RuntimeException e) {
      throw Errno.refusal(e);
    }
  }

  @Override
  public void close() throws IOException {
    owner.remove(this);
  }
}
