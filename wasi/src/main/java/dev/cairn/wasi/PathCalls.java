package dev.cairn.wasi;

import dev.cairn.wasi.Location.LastLink;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;

/** The {@code path_} functions. */
final class PathCalls {
  private static final int CREATE = 1;
  private static final int DIRECTORY = 2;
  private static final int EXCLUSIVE = 4;
  private static final int TRUNCATE = 8;

  /** A path as the guest gives it: relative to one of its directories. */
  record Name(long directory, String path) {}

  /** The arguments of {@code path_open} that say how to open. */
  record Opening(long lookup, long openFlags, long rights, long inheritedRights, long flags) {
    boolean has(int flag) {
      return (openFlags & flag) != 0;
    }
  }

  private final Guest guest;
  private final Descriptors descriptors;

  PathCalls(Guest guest, Descriptors descriptors) {
    this.guest = guest;
    this.descriptors = descriptors;
  }

  void open(Name name, Opening how, long result) throws IOException {
    if (how.openFlags() >= 16
        || how.flags() > Descriptor.ALL_FLAGS
        || (how.has(CREATE) && how.has(DIRECTORY))) {
      throw Errno.INVAL.failure();
    }
    guest.require(result, 4);
    long needed = Rights.PATH_OPEN | (how.has(CREATE) ? Rights.PATH_CREATE_FILE : 0);
    Directory base = descriptors.directory(name.directory(), needed);
    // A guest that could cut the file once it is open may do so now. Go's os.Root depends on that.
    if (how.has(TRUNCATE) && (base.inheritedRights & Rights.FD_FILESTAT_SET_SIZE) == 0) {
      base.require(Rights.PATH_FILESTAT_SET_SIZE);
    }
    int number = descriptors.freeNumber();
    boolean exclusive = how.has(CREATE) && how.has(EXCLUSIVE);
    Location at =
        Location.resolve(
            guest, base, name.path(), exclusive ? LastLink.ENTRY : lastLink(how.lookup()));
    if (exclusive && at.stat() != null) {
      throw Errno.EXIST.failure();
    }
    descriptors.put(
        number,
        at.stat() == null && how.has(CREATE) ? create(base, at, how) : openExisting(base, at, how));
    guest.writeInt(result, number);
  }

  private static Descriptor create(Directory base, Location at, Opening how) throws IOException {
    base.requireWritable();
    if (at.mustBeDirectory()) {
      throw Errno.ISDIR.failure();
    }
    OpenOption creation =
        how.has(EXCLUSIVE) ? StandardOpenOption.CREATE_NEW : StandardOpenOption.CREATE;
    return OpenFile.open(
        at.path(), false, how.rights() & base.inheritedRights, (int) how.flags(), Set.of(creation));
  }

  private static Descriptor openExisting(Directory base, Location at, Opening how)
      throws IOException {
    int type = at.existing().type();
    long rights = how.rights() & base.inheritedRights;
    if (type == Stat.DIRECTORY) {
      if ((how.rights() & Rights.FD_WRITE) != 0 || how.has(CREATE | TRUNCATE)) {
        throw Errno.ISDIR.failure();
      }
      return new Directory(base, at.path(), rights, how.inheritedRights() & base.inheritedRights);
    }
    if (how.has(DIRECTORY)) {
      throw Errno.NOTDIR.failure();
    }
    if (type == Stat.SYMBOLIC_LINK) {
      throw Errno.LOOP.failure();
    }
    // Opening a named pipe blocks where no limit can end it.
    if (type == Stat.UNKNOWN || type == Stat.SOCKET_STREAM) {
      throw Errno.NOTSUP.failure();
    }
    if ((rights & Rights.CHANGE_CONTENT) != 0 || how.has(TRUNCATE)) {
      base.requireWritable();
    }
    Set<OpenOption> truncation =
        how.has(TRUNCATE) ? Set.of(StandardOpenOption.TRUNCATE_EXISTING) : Set.of();
    return OpenFile.open(at.path(), base.readOnly, rights, (int) how.flags(), truncation);
  }

  void stat(Name name, long lookup, long result) throws IOException {
    find(name, Rights.PATH_FILESTAT_GET, lastLink(lookup)).existing().write(guest, result);
  }

  void setTimes(Name name, long lookup, Times times) throws IOException {
    Location at = findToChange(name, Rights.PATH_FILESTAT_SET_TIMES, lastLink(lookup));
    times.apply(at.path(), at.existing());
  }

  void createDirectory(Name name) throws IOException {
    // As on Linux, EXIST comes before ROFS: "mkdir -p" passes through read-only directories.
    Location at = find(name, Rights.PATH_CREATE_DIRECTORY, LastLink.ENTRY);
    if (at.stat() != null) {
      throw Errno.EXIST.failure();
    }
    descriptors.directory(name.directory(), 0).requireWritable();
    Files.createDirectory(at.path());
  }

  void removeDirectory(Name name) throws IOException {
    Location at = findToChange(name, Rights.PATH_REMOVE_DIRECTORY, LastLink.ENTRY);
    if (at.existing().type() != Stat.DIRECTORY) {
      throw Errno.NOTDIR.failure();
    }
    if (at.endsInDots()) {
      throw Errno.INVAL.failure();
    }
    Files.delete(at.path());
  }

  void unlink(Name name) throws IOException {
    Location at = findToChange(name, Rights.PATH_UNLINK_FILE, LastLink.ENTRY);
    if (at.existing().type() == Stat.DIRECTORY) {
      throw Errno.ISDIR.failure();
    }
    Files.delete(at.path());
  }

  void rename(Name oldName, Name newName) throws IOException {
    Location from = findToChange(oldName, Rights.PATH_RENAME_SOURCE, LastLink.ENTRY);
    Location to = findToChange(newName, Rights.PATH_RENAME_TARGET, LastLink.ENTRY);
    boolean directory = from.existing().type() == Stat.DIRECTORY;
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
    if (replaced != null && directory != (replaced.type() == Stat.DIRECTORY)) {
      throw (directory ? Errno.NOTDIR : Errno.ISDIR).failure();
    }
    if (!directory && to.mustBeDirectory()) {
      throw Errno.NOTDIR.failure();
    }
    if (replaced != null && directory && !isEmpty(to.path())) {
      throw Errno.NOTEMPTY.failure();
    }
    Files.move(
        from.path(),
        to.path(),
        StandardCopyOption.ATOMIC_MOVE,
        StandardCopyOption.REPLACE_EXISTING);
    descriptors.renamed(from.path(), to.path());
  }

  void link(Name oldName, long lookup, Name newName) throws IOException {
    // A second name for a read-only file would be a way to change it.
    Location from = findToChange(oldName, Rights.PATH_LINK_SOURCE, lastLink(lookup));
    Location to = findToChange(newName, Rights.PATH_LINK_TARGET, LastLink.ENTRY);
    int type = from.existing().type();
    Path link = to.vacant();
    requireOneFileSystem(from, to);
    if (type == Stat.DIRECTORY) {
      throw Errno.PERM.failure();
    }
    if (type == Stat.SYMBOLIC_LINK) {
      // Some hosts would link to the target, which may be anywhere. A copy behaves the same.
      Files.createSymbolicLink(link, Files.readSymbolicLink(from.path()));
    } else {
      Files.createLink(link, from.path());
    }
  }

  void symlink(String target, Name name) throws IOException {
    Path link = findToChange(name, Rights.PATH_SYMLINK, LastLink.ENTRY).vacant();
    if (target.startsWith("/") || link.getFileSystem().getPath(target).getRoot() != null) {
      throw Errno.NOTCAPABLE.failure();
    }
    Files.createSymbolicLink(link, link.getFileSystem().getPath(target));
  }

  void readLink(Name name, long buffer, long capacity, long result) throws IOException {
    Location at = find(name, Rights.PATH_READLINK, LastLink.KEEP);
    if (at.existing().type() != Stat.SYMBOLIC_LINK) {
      throw Errno.INVAL.failure();
    }
    Path target = Files.readSymbolicLink(at.path());
    // An absolute target would tell the guest about the host.
    if (target.getRoot() != null) {
      throw Errno.NOTCAPABLE.failure();
    }
    String text = target.toString().replace(target.getFileSystem().getSeparator(), "/");
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    int length = (int) Math.min(bytes.length, capacity);
    guest.write(buffer, bytes, length);
    guest.writeInt(result, length);
  }

  private Location find(Name name, long right, LastLink lastLink) throws IOException {
    return Location.resolve(
        guest, descriptors.directory(name.directory(), right), name.path(), lastLink);
  }

  private Location findToChange(Name name, long right, LastLink lastLink) throws IOException {
    descriptors.directory(name.directory(), right).requireWritable();
    return find(name, right, lastLink);
  }

  private static LastLink lastLink(long lookupFlags) {
    return (lookupFlags & 1) != 0 ? LastLink.FOLLOW : LastLink.KEEP;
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
