package dev.cairn.emscripten.files;

import dev.cairn.core.files.Errno;
import dev.cairn.core.files.FileType;
import dev.cairn.core.files.GuestText;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Open;
import dev.cairn.core.files.Place;
import dev.cairn.core.files.Stat;
import dev.cairn.core.files.Times;
import dev.cairn.emscripten.host.Guest;
import java.io.IOException;

/** The system calls that take a path. */
final class PathCalls {
  private static final int AT_SYMLINK_NOFOLLOW = 0x100;
  private static final int AT_EMPTY_PATH = 0x1000;
  private static final int TYPE_BITS = 0xf000;
  private static final int MAY_WRITE = 2;
  private static final int RANGE = 68;

  /** What a new file or directory has at most, before the host's umask. */
  private static final int FILE_MODE = 0666;

  private static final int DIRECTORY_MODE = 0777;

  private final Guest guest;
  private final Tree tree;

  PathCalls(Guest guest, Tree tree) {
    this.guest = guest;
    this.tree = tree;
  }

  long open(String path, int flags, long variadic) throws IOException {
    int how = OpenFlags.toBits(flags);
    long mode = (how & Open.CREATE) != 0 && variadic != 0 ? guest.readPointer(variadic) : FILE_MODE;
    boolean narrows = (mode & FILE_MODE) != FILE_MODE && !exists(path);
    int fd = guest.wasi.descriptors().add(tree.open(path, how), 0);
    if (narrows) {
      narrow(path, mode);
    }
    return fd;
  }

  private boolean exists(String path) {
    try {
      tree.stat(path, true);
      return true;
    } catch (IOException absent) {
      return false;
    }
  }

  /** Takes from something new the permissions that the guest did not ask for. */
  private void narrow(String path, long mode) {
    try {
      int permissions = tree.stat(path, true).permissions();
      if ((permissions & ~mode) != 0) {
        setMode(path, permissions & mode);
      }
    } catch (IOException unsupported) {
      // It has been made, on a file system without permissions.
    }
  }

  void stat(long directory, long name, long result, long flags) throws IOException {
    Stat stat;
    if ((flags & AT_EMPTY_PATH) != 0 && tree.text(name).isEmpty()) {
      stat =
          (int) directory == Tree.AT_CURRENT_DIRECTORY
              ? tree.stat(tree.current(), true)
              : guest.wasi.descriptors().handle(directory).stat();
    } else {
      stat = tree.stat(tree.path(directory, name), (flags & AT_SYMLINK_NOFOLLOW) == 0);
    }
    Structs.writeStat(guest, result, stat);
  }

  void access(String path, long bits) throws IOException {
    if (bits > 7) {
      throw Errno.INVAL.failure();
    }
    Place place = tree.granted(path);
    if (place != null) {
      place.requireAccess(guest.budget(), (int) bits);
      return;
    }
    FileType type = tree.stat(path, true).type();
    if ((bits & MAY_WRITE) != 0 && (type == FileType.DIRECTORY || type == FileType.REGULAR_FILE)) {
      throw Errno.ACCES.failure();
    }
  }

  void makeDirectory(String path, long mode) throws IOException {
    if (tree.granted(path) == null && exists(path)) {
      throw Errno.EXIST.failure();
    }
    tree.toChange(path).createDirectory(guest.budget());
    if ((mode & DIRECTORY_MODE) != DIRECTORY_MODE) {
      narrow(path, mode);
    }
  }

  /** Only a regular file can be made. */
  void makeNode(String path, long mode) throws IOException {
    if ((mode & TYPE_BITS & ~FileType.REGULAR_FILE.modeBits) != 0) {
      throw Errno.PERM.failure();
    }
    tree.toChange(path).open(guest.budget(), Open.WRITE | Open.CREATE | Open.EXCLUSIVE).close();
    narrow(path, mode);
  }

  void remove(String path, boolean directory) throws IOException {
    if (directory) {
      existing(path).removeDirectory(guest.budget());
    } else {
      existing(path).unlink(guest.budget());
    }
  }

  void rename(String from, String to) throws IOException {
    existing(from).rename(guest.budget(), tree.toChange(to));
  }

  void link(String from, String to, boolean followLink) throws IOException {
    existing(from).link(guest.budget(), followLink, tree.toChange(to));
  }

  void symlink(String target, String path) throws IOException {
    Place link = tree.toChange(path);
    Place aim = target.startsWith("/") ? tree.granted(Tree.resolve("/", target)) : null;
    if (aim == null || aim.base() != link.base()) {
      link.symlink(guest.budget(), target);
      return;
    }
    // On the host an absolute path would mean something else, so it goes by the top of the grant.
    Place folder = tree.toChange(tree.realDirectory(Tree.resolve(path, "..")));
    int depth = folder.path().equals(".") ? 0 : folder.path().split("/", -1).length;
    link.symlink(guest.budget(), "../".repeat(depth) + aim.path());
  }

  long readLink(String path, long buffer, long capacity) throws IOException {
    Place place = tree.granted(path);
    if (place == null || (int) capacity <= 0) {
      tree.stat(path, false);
      throw Errno.INVAL.failure();
    }
    byte[] target = GuestText.encode(place.readLink(guest.budget()));
    int length = (int) Math.min(target.length, capacity);
    guest.memory().write(buffer, target, 0, length);
    return length;
  }

  void setMode(String path, long mode) throws IOException {
    existing(path).setPermissions(guest.budget(), (int) mode);
  }

  void setTimes(long directory, long name, long address, long flags) throws IOException {
    Times times =
        new Times(Structs.readTime(guest, address, 0), Structs.readTime(guest, address, 1));
    if (name == 0 || tree.text(name).isEmpty()) {
      guest.wasi.descriptors().handle(directory).setTimes(times);
    } else {
      existing(tree.path(directory, name))
          .setTimes(guest.budget(), (flags & AT_SYMLINK_NOFOLLOW) == 0, times);
    }
  }

  void truncate(String path, long size) throws IOException {
    Handle file = existing(path).open(guest.budget(), Open.WRITE | Open.REGULAR);
    try {
      file.resize(size);
    } finally {
      file.close();
    }
  }

  long currentDirectory(long buffer, long capacity) {
    byte[] path = Guest.terminated(tree.current());
    if (capacity < path.length) {
      return capacity == 0 ? -Errno.INVAL.code : -RANGE;
    }
    guest.memory().write(buffer, path);
    return path.length;
  }

  /** The place of a change to something that must be there. */
  private Place existing(String path) throws IOException {
    if (tree.granted(path) == null) {
      tree.stat(path, false);
    }
    return tree.toChange(path);
  }
}
