package dev.cairn.core.files;

import dev.cairn.core.files.Location.LastLink;
import dev.cairn.core.internal.StackRoom;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/**
 * A guest's path below one of its directories, and what can be done there. Nothing is looked up
 * until an operation is called. One that would leave the directory gives {@code NOTCAPABLE}.
 *
 * @param path names between slashes, as {@link GuestText#decode} gives them
 */
public record Place(Directory base, String path) {
  /** In bytes, as on Linux. */
  public static final int LONGEST_PATH = 4096;

  static void requireWellFormed(String path) throws IOException {
    if (path.length() > LONGEST_PATH) {
      throw Errno.NAMETOOLONG.failure();
    } else if (path.indexOf('\0') >= 0) {
      throw Errno.INVAL.failure();
    } else if (path.isEmpty()) {
      throw Errno.NOENT.failure();
    }
  }

  /** Opens a file or a directory, by the bits of {@link Open}. */
  public Handle open(Budget budget, int how) throws IOException {
    if (has(how, Open.CREATE) && has(how, Open.DIRECTORY)) {
      throw Errno.INVAL.failure();
    }
    base.owner.requireRoom();
    boolean exclusive = has(how, Open.CREATE) && has(how, Open.EXCLUSIVE);
    Node node;
    synchronized (PathLock.forUse()) {
      Location at = find(budget, exclusive ? LastLink.ENTRY : lastLink(!has(how, Open.NO_FOLLOW)));
      if (exclusive && at.stat() != null) {
        throw Errno.EXIST.failure();
      }
      boolean creates = at.stat() == null && has(how, Open.CREATE);
      node = base.owner.add(creates ? create(at, how) : openExisting(at, how));
    }
    if (node instanceof NamedPipe pipe) {
      pipe.awaitOtherEnd(budget);
    }
    return node;
  }

  private Node create(Location at, int how) throws IOException {
    base.requireWritableGrant();
    if (at.mustBeDirectory()) {
      throw Errno.ISDIR.failure();
    }
    return OpenFile.open(base, at.path(), how);
  }

  private Node openExisting(Location at, int how) throws IOException {
    Stat stat = at.existing();
    FileType type = stat.type();
    if (type == FileType.DIRECTORY) {
      if (has(how, Open.WRITE | Open.CREATE | Open.TRUNCATE | Open.REGULAR)) {
        throw Errno.ISDIR.failure();
      }
      if (has(how, Open.READ)
          && HostNames.isOnUnixHost(at.path())
          && !Files.isReadable(at.path())) {
        throw Errno.ACCES.failure();
      }
      return new Directory(base, at.path(), how);
    }
    if (has(how, Open.DIRECTORY)) {
      throw Errno.NOTDIR.failure();
    } else if (type == FileType.SYMBOLIC_LINK) {
      throw Errno.LOOP.failure();
    } else if (has(how, Open.REGULAR) && type != FileType.REGULAR_FILE) {
      throw Errno.ACCES.failure();
    } else if (type == FileType.UNKNOWN || type == FileType.SOCKET) {
      throw Errno.NOTSUP.failure();
    }
    if (has(how, Open.WRITE | Open.TRUNCATE)) {
      base.requireWritableGrant();
    }
    return NamedPipe.mayBlock(at.path(), type)
        ? NamedPipe.open(base, at.path(), stat, how)
        : OpenFile.open(base, at.path(), how & ~(Open.CREATE | Open.EXCLUSIVE));
  }

  public Stat stat(Budget budget, boolean followLink) throws IOException {
    synchronized (PathLock.forUse()) {
      return find(budget, lastLink(followLink)).existing();
    }
  }

  /** Fails as POSIX's {@code access} does. The bits are 4 to read, 2 to write and 1 to search. */
  public void requireAccess(Budget budget, int bits) throws IOException {
    synchronized (PathLock.forUse()) {
      Location at = find(budget, LastLink.FOLLOW);
      boolean directory = at.existing().type() == FileType.DIRECTORY;
      if (has(bits, 2)) {
        base.requireWritableGrant();
      }
      Path file = at.path();
      if ((has(bits, 4) && !Files.isReadable(file))
          || (has(bits, 2) && !Files.isWritable(file))
          || (has(bits, 1)
              && (HostNames.isOnUnixHost(file) ? !Files.isExecutable(file) : !directory))) {
        throw Errno.ACCES.failure();
      }
    }
  }

  /** The names in the directory here, in order, without "." and "..". */
  public List<String> names(Budget budget) throws IOException {
    List<String> names = new ArrayList<>();
    synchronized (PathLock.forUse()) {
      Location at = find(budget, LastLink.FOLLOW);
      if (at.existing().type() != FileType.DIRECTORY) {
        throw Errno.NOTDIR.failure();
      }
      for (Path name : Directory.names(budget, at.path())) {
        names.add(HostNames.text(name));
      }
    }
    return names;
  }

  public void setTimes(Budget budget, boolean followLink, Times times) throws IOException {
    synchronized (PathLock.forUse()) {
      Location at = findToChange(budget, lastLink(followLink));
      times.apply(at.path(), at.existing().type(), LinkOption.NOFOLLOW_LINKS);
    }
  }

  /** Sets the nine permission bits. A file system that has none gives {@code NOTSUP}. */
  public void setPermissions(Budget budget, int permissions) throws IOException {
    synchronized (PathLock.forUse()) {
      Location at = findToChange(budget, LastLink.FOLLOW);
      at.existing();
      Node.setPermissions(at.path(), permissions);
    }
  }

  public void createDirectory(Budget budget) throws IOException {
    synchronized (PathLock.forUse()) {
      // As on Linux, EXIST comes before ROFS: "mkdir -p" passes through read-only directories.
      Location at = find(budget, LastLink.ENTRY);
      if (at.stat() != null) {
        throw Errno.EXIST.failure();
      }
      base.requireWritableGrant();
      try {
        Files.createDirectory(at.path());
      } catch (RuntimeException e) {
        throw Errno.refusal(e);
      }
    }
  }

  public void removeDirectory(Budget budget) throws IOException {
    synchronized (PathLock.forUse()) {
      Location at = findToChange(budget, LastLink.ENTRY);
      if (at.existing().type() != FileType.DIRECTORY) {
        throw Errno.NOTDIR.failure();
      }
      if (at.endsInDots()) {
        throw Errno.INVAL.failure();
      }
      delete(at.path());
    }
  }

  public void unlink(Budget budget) throws IOException {
    synchronized (PathLock.forUse()) {
      Location at = findToChange(budget, LastLink.ENTRY);
      if (at.existing().type() == FileType.DIRECTORY) {
        throw Errno.ISDIR.failure();
      }
      delete(at.path());
    }
  }

  private static void delete(Path path) throws IOException {
    PathLock.requireUnpinned(path);
    try {
      Files.delete(path);
    } catch (RuntimeException e) {
      throw Errno.refusal(e);
    }
  }

  public void rename(Budget budget, Place target) throws IOException {
    PathLock.exclusively(
        new PathLock.Change() {
          @Override
          public void make() throws IOException {
            move(findToChange(budget, LastLink.ENTRY), target.findToChange(budget, LastLink.ENTRY));
          }
        });
  }

  private void move(Location from, Location to) throws IOException {
    boolean directory = from.existing().type() == FileType.DIRECTORY;
    requireOneFileSystem(from, to);
    if (from.endsInDots() || to.endsInDots()) {
      throw Errno.BUSY.failure();
    }
    if (from.path().equals(to.path())) {
      return;
    }
    if (directory && to.path().startsWith(from.path())) {
      throw Errno.INVAL.failure();
    }
    Stat replaced = to.stat();
    if (replaced != null && directory != (replaced.type() == FileType.DIRECTORY)) {
      throw (directory ? Errno.NOTDIR : Errno.ISDIR).failure();
    }
    if (!directory && to.mustBeDirectory()) {
      throw Errno.NOTDIR.failure();
    }
    if (replaced != null && directory && !isEmpty(to.path())) {
      throw Errno.NOTEMPTY.failure();
    }
    PathLock.requireUnpinned(from.path());
    PathLock.requireUnpinned(to.path());
    Files.move(
        from.path(),
        to.path(),
        StandardCopyOption.ATOMIC_MOVE,
        StandardCopyOption.REPLACE_EXISTING);
    base.owner.renamed(from.path(), to.path());
  }

  /** Gives the file here a second name. */
  public void link(Budget budget, boolean followLink, Place newName) throws IOException {
    PathLock.exclusively(
        new PathLock.Change() {
          @Override
          public void make() throws IOException {
            // A second name for a read-only file would be a way to change it.
            Location from = findToChange(budget, lastLink(followLink));
            Location to = newName.findToChange(budget, LastLink.ENTRY);
            FileType type = from.existing().type();
            Path link = to.vacant();
            requireOneFileSystem(from, to);
            if (type == FileType.DIRECTORY) {
              throw Errno.PERM.failure();
            }
            // Only Linux is sure not to link to the target, which may be anywhere.
            if (type == FileType.SYMBOLIC_LINK && !HostNames.isOnLinuxHost(link)) {
              Files.createSymbolicLink(link, Files.readSymbolicLink(from.path()));
            } else {
              Files.createLink(link, from.path());
            }
          }
        });
  }

  /** Makes a symbolic link here. Its target must be relative. */
  public void symlink(Budget budget, String target) throws IOException {
    requireWellFormed(target);
    PathLock.exclusively(
        new PathLock.Change() {
          @Override
          public void make() throws IOException {
            Path link = findToChange(budget, LastLink.ENTRY).vacant();
            Path to = target.startsWith("/") ? null : HostNames.path(link.getFileSystem(), target);
            if (to == null || to.getRoot() != null) {
              throw Errno.NOTCAPABLE.failure();
            }
            Files.createSymbolicLink(link, to);
          }
        });
  }

  public String readLink(Budget budget) throws IOException {
    synchronized (PathLock.forUse()) {
      Location at = find(budget, LastLink.KEEP);
      if (at.existing().type() != FileType.SYMBOLIC_LINK) {
        throw Errno.INVAL.failure();
      }
      return Location.relative(Files.readSymbolicLink(at.path()));
    }
  }

  private Location find(Budget budget, LastLink lastLink) throws IOException {
    // What follows may initialise classes of the JDK, which an overflow would leave unusable.
    StackRoom.require();
    try {
      return Location.resolve(budget, base, path, lastLink);
    } catch (RuntimeException e) {
      throw Errno.refusal(e);
    }
  }

  private Location findToChange(Budget budget, LastLink lastLink) throws IOException {
    base.requireWritableGrant();
    return find(budget, lastLink);
  }

  private static LastLink lastLink(boolean follow) {
    return follow ? LastLink.FOLLOW : LastLink.KEEP;
  }

  private static boolean has(int bits, int any) {
    return (bits & any) != 0;
  }

  private static void requireOneFileSystem(Location a, Location b) throws IOException {
    if (!a.path().getFileSystem().equals(b.path().getFileSystem())) {
      throw Errno.XDEV.failure();
    }
  }

  private static boolean isEmpty(Path directory) throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
      return !entries.iterator().hasNext();
    }
  }
}
