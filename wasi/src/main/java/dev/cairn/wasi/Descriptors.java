package dev.cairn.wasi;

import dev.cairn.wasm.SnapshotException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One instance's table of descriptors. */
final class Descriptors {
  private static final int MOST_OPEN = 1024;
  private static final int MOST_LISTED_NAMES = 1 << 18;
  private static final int STANDARD_STREAMS = 3;
  private static final int SAVED_ROW_BYTES = 32;

  private final Settings settings;
  private final List<@Nullable Descriptor> table = new ArrayList<>();

  Descriptors(Settings settings) {
    this.settings = settings;
    for (int i = 0; i < STANDARD_STREAMS + settings.grants().size(); i++) {
      table.add(initial(i));
    }
  }

  private Descriptor initial(int number) {
    return number < STANDARD_STREAMS
        ? new StandardStream(number, settings)
        : new Directory(number, settings.grants().get(number - STANDARD_STREAMS));
  }

  Descriptor get(long number) throws IOException {
    Descriptor found = number < table.size() ? table.get((int) number) : null;
    if (found == null) {
      throw Errno.BADF.failure();
    }
    return found;
  }

  Descriptor get(long number, long rights) throws IOException {
    Descriptor found = get(number);
    found.require(rights);
    return found;
  }

  Directory directory(long number, long rights) throws IOException {
    if (get(number) instanceof Directory directory) {
      directory.require(rights);
      return directory;
    }
    throw Errno.NOTDIR.failure();
  }

  /** A descriptor that has a position. */
  OpenFile file(long number, long rights) throws IOException {
    Descriptor found = get(number);
    if (found instanceof OpenFile file) {
      file.require(rights);
      return file;
    }
    throw (found instanceof Directory ? Errno.BADF : Errno.SPIPE).failure();
  }

  /** The lowest free number, as in POSIX. */
  int freeNumber() throws IOException {
    int free = table.indexOf(null);
    if (free < 0 && table.size() >= MOST_OPEN) {
      throw Errno.MFILE.failure();
    }
    return free < 0 ? table.size() : free;
  }

  void put(int number, Descriptor descriptor) {
    while (table.size() <= number) {
      table.add(null);
    }
    table.set(number, descriptor);
  }

  void close(long number) throws IOException {
    Descriptor closing = get(number);
    table.set((int) number, null);
    closing.close();
  }

  void renumber(long from, long to) throws IOException {
    Descriptor moving = get(from);
    Descriptor replaced = get(to);
    if (from != to) {
      table.set((int) to, moving);
      table.set((int) from, null);
      replaced.close();
    }
  }

  /** Keeps descriptors on their files when the guest renames those, or a directory above them. */
  void renamed(Path from, Path to) {
    for (Descriptor descriptor : table) {
      if (descriptor instanceof Node node && node.path.startsWith(from)) {
        node.path = to.resolve(from.relativize(node.path));
      }
    }
  }

  /** A guest must not fill the host's heap by listing one large directory many times over. */
  void boundListings(Directory inUse) {
    long names = inUse.listedNames();
    for (Descriptor descriptor : table) {
      if (descriptor instanceof Directory other && other != inUse) {
        if (names + other.listedNames() > MOST_LISTED_NAMES) {
          other.forgetListing();
        }
        names += other.listedNames();
      }
    }
  }

  void closeAll() {
    for (Descriptor descriptor : table) {
      try {
        if (descriptor != null) {
          descriptor.close();
        }
      } catch (IOException nobodyToTell) {
        // As when a process exits: every write has already been made and reported.
      }
    }
    table.clear();
  }

  /** Where each initial descriptor now is, with its flags and rights. */
  byte[] save() {
    ByteBuffer rows = ByteBuffer.allocate(SAVED_ROW_BYTES * table.size());
    for (int number = 0; number < table.size(); number++) {
      Descriptor descriptor = table.get(number);
      if (descriptor instanceof Node node && node.origin == Descriptor.OPENED) {
        throw new SnapshotException(
            "cannot capture WASI descriptor " + number + ", which is open on " + node.path);
      }
      if (descriptor != null) {
        rows.putInt(number).putInt(descriptor.origin).putInt(descriptor.flags);
        rows.putInt(guestPathHash(descriptor));
        rows.putLong(descriptor.rights).putLong(descriptor.inheritedRights);
      }
    }
    return Arrays.copyOf(rows.array(), rows.position());
  }

  void restore(ByteBuffer rows) {
    if (rows.remaining() % SAVED_ROW_BYTES != 0) {
      throw new SnapshotException("the snapshot's WASI state is damaged");
    }
    closeAll();
    int initialCount = STANDARD_STREAMS + settings.grants().size();
    while (rows.hasRemaining()) {
      int number = rows.getInt();
      int origin = rows.getInt();
      if (origin < 0 || number < 0 || number >= Math.max(MOST_OPEN, origin + 1L)) {
        throw new SnapshotException("the snapshot's WASI state is damaged");
      }
      Descriptor descriptor = origin < initialCount ? initial(origin) : null;
      int flags = rows.getInt();
      // The guest's C library has noted which descriptor has which path.
      if (descriptor == null || rows.getInt() != guestPathHash(descriptor)) {
        throw new SnapshotException(
            "WASI directories must be granted under the same guest paths, in the same order, as when the snapshot was taken");
      }
      descriptor.flags = flags & Descriptor.ALL_FLAGS;
      descriptor.rights &= rows.getLong();
      descriptor.inheritedRights &= rows.getLong();
      put(number, descriptor);
    }
  }

  private static int guestPathHash(Descriptor descriptor) {
    return descriptor instanceof Directory directory && directory.grantedAs != null
        ? directory.grantedAs.hashCode()
        : 0;
  }
}
