package dev.cairn.wasi;

import dev.cairn.core.files.Budget;
import dev.cairn.core.files.Directory;
import dev.cairn.core.files.Errno;
import dev.cairn.core.files.GuestText;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Open;
import dev.cairn.core.files.Place;
import dev.cairn.core.files.Times;
import java.io.IOException;

/** The {@code path_} functions. */
final class PathCalls {
  private static final int CREATE = 1;
  private static final int DIRECTORY = 2;
  private static final int EXCLUSIVE = 4;
  private static final int TRUNCATE = 8;

  /** A path as the guest gives it: relative to one of its directories. */
  record Name(long directory, String path) {}

  /** The arguments of {@code path_open} that say how to open. */
  record Opening(long lookup, long openFlags, long rights, long flags) {
    boolean has(int flag) {
      return (openFlags & flag) != 0;
    }

    /**
     * Guests ask for rights that they will not use: Go asks to resize a file that it only reads. So
     * the rights count only as POSIX's access mode.
     */
    int bits() {
      boolean reads = (rights & Rights.FD_READ) != 0;
      long writing = reads || has(DIRECTORY) ? Rights.FD_WRITE : Rights.CHANGE_CONTENT;
      return (int) flags
          | (reads ? Open.READ : 0)
          | ((rights & writing) != 0 ? Open.WRITE : 0)
          | (has(CREATE) ? Open.CREATE : 0)
          | (has(DIRECTORY) ? Open.DIRECTORY : 0)
          | (has(EXCLUSIVE) ? Open.EXCLUSIVE : 0)
          | (has(TRUNCATE) ? Open.TRUNCATE : 0)
          | (follows(lookup) ? 0 : Open.NO_FOLLOW);
    }
  }

  private final Guest guest;
  private final Budget budget;
  private final Descriptors descriptors;

  PathCalls(Guest guest, Descriptors descriptors) {
    this.guest = guest;
    this.budget = guest.budget();
    this.descriptors = descriptors;
  }

  void open(Name name, Opening how, long result) throws IOException {
    if (how.openFlags() >= 16 || how.flags() > Open.STATUS) {
      throw Errno.INVAL.failure();
    }
    guest.require(result, 4);
    Descriptor base = descriptors.get(name.directory());
    long needed = Rights.PATH_OPEN | (how.has(CREATE) ? Rights.PATH_CREATE_FILE : 0);
    Directory directory = Descriptors.directory(base, needed);
    long allowed = base.inheritedRights;
    if (how.has(TRUNCATE)) {
      // A guest that could cut the file once it is open may do so now.
      if ((allowed & Rights.FD_FILESTAT_SET_SIZE) == 0) {
        base.require(Rights.PATH_FILESTAT_SET_SIZE);
      }
      // A file must not be emptied for a write that will then be refused.
      if ((how.rights() & ~allowed & Rights.FD_WRITE) != 0) {
        throw Errno.NOTCAPABLE.failure();
      }
    }
    descriptors.freeNumber(0);
    Handle handle = at(directory, name).open(budget, how.bits());
    guest.writeInt(result, descriptors.add(new Descriptor(handle, Descriptor.OPENED, allowed), 0));
  }

  void stat(Name name, long lookup, long result) throws IOException {
    Layout.write(at(name, Rights.PATH_FILESTAT_GET).stat(budget, follows(lookup)), guest, result);
  }

  void setTimes(Name name, long lookup, Times times) throws IOException {
    at(name, Rights.PATH_FILESTAT_SET_TIMES).setTimes(budget, follows(lookup), times);
  }

  void createDirectory(Name name) throws IOException {
    at(name, Rights.PATH_CREATE_DIRECTORY).createDirectory(budget);
  }

  void removeDirectory(Name name) throws IOException {
    at(name, Rights.PATH_REMOVE_DIRECTORY).removeDirectory(budget);
  }

  void unlink(Name name) throws IOException {
    at(name, Rights.PATH_UNLINK_FILE).unlink(budget);
  }

  void rename(Name oldName, Name newName) throws IOException {
    at(oldName, Rights.PATH_RENAME_SOURCE).rename(budget, at(newName, Rights.PATH_RENAME_TARGET));
  }

  void link(Name oldName, long lookup, Name newName) throws IOException {
    at(oldName, Rights.PATH_LINK_SOURCE)
        .link(budget, follows(lookup), at(newName, Rights.PATH_LINK_TARGET));
  }

  void symlink(String target, Name name) throws IOException {
    descriptors.foreignNames.requireAllowed(target);
    at(name, Rights.PATH_SYMLINK).symlink(budget, target);
  }

  void readLink(Name name, long buffer, long capacity, long result) throws IOException {
    String target = at(name, Rights.PATH_READLINK).readLink(budget);
    descriptors.foreignNames.show(target);
    byte[] bytes = GuestText.encode(target);
    int length = (int) Math.min(bytes.length, capacity);
    guest.write(buffer, bytes, length);
    guest.writeInt(result, length);
  }

  private Place at(Name name, long right) throws IOException {
    return at(descriptors.directory(name.directory(), right), name);
  }

  private Place at(Directory directory, Name name) throws IOException {
    Place place = directory.at(name.path());
    descriptors.foreignNames.requireAllowed(budget, place);
    return place;
  }

  private static boolean follows(long lookupFlags) {
    return (lookupFlags & 1) != 0;
  }
}
