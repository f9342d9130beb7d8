package dev.cairn.wasi;

import dev.cairn.core.files.Directory;
import dev.cairn.core.files.Errno;
import dev.cairn.core.files.Grant;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Handles;
import dev.cairn.core.files.Node;
import dev.cairn.core.files.Open;
import dev.cairn.wasi.internal.DescriptorTable;
import dev.cairn.wasi.internal.RelativeGrants;
import dev.cairn.wasi.internal.Settings;
import dev.cairn.wasm.SnapshotException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One instance's table of descriptors, which its threads share. */
final class Descriptors implements DescriptorTable {
  private static final int MOST_OPEN = 1024;
  private static final int STANDARD_STREAMS = 3;
  private static final int SAVED_ROW_BYTES = 32;

  final ForeignNames foreignNames = new ForeignNames();

  private final Settings settings;
  private final List<Grant> grants;
  private final Handles handles = new Handles();
  private final List<@Nullable Descriptor> table = new ArrayList<>();

  Descriptors(Settings settings) {
    this.settings = settings;
    this.grants = RelativeGrants.withAbsoluteNames(settings.grants());
    for (int i = 0; i < STANDARD_STREAMS + grants.size(); i++) {
      table.add(initial(i));
    }
  }

  private Descriptor initial(int number) {
    Handle handle =
        number < STANDARD_STREAMS
            ? settings.standardStream(number)
            : handles.open(grants.get(number - STANDARD_STREAMS));
    return new Descriptor(handle, number, Rights.ALL);
  }

  @Override
  public Handles handles() {
    return handles;
  }

  @Override
  public Handle handle(long number) throws IOException {
    return get(number).handle;
  }

  synchronized Descriptor get(long number) throws IOException {
    Descriptor found = number >= 0 && number < table.size() ? table.get((int) number) : null;
    if (found == null) {
      throw Errno.BADF.failure();
    }
    return found;
  }

  Handle handle(long number, long rights) throws IOException {
    Descriptor found = get(number);
    found.require(rights);
    return found.handle;
  }

  Directory directory(long number, long rights) throws IOException {
    return directory(get(number), rights);
  }

  static Directory directory(Descriptor descriptor, long rights) throws IOException {
    if (descriptor.handle instanceof Directory directory) {
      descriptor.require(rights);
      return directory;
    }
    throw Errno.NOTDIR.failure();
  }

  /** The lowest free number, as in POSIX. */
  synchronized int freeNumber(int least) throws IOException {
    int free = least;
    while (free < table.size() && table.get(free) != null) {
      free++;
    }
    if (free >= Math.max(MOST_OPEN, table.size())) {
      throw Errno.MFILE.failure();
    }
    return free;
  }

  @Override
  public int add(Handle handle, int least) throws IOException {
    return add(describe(handle), least);
  }

  int add(Descriptor descriptor, int least) throws IOException {
    try {
      synchronized (this) {
        int number = freeNumber(least);
        set(number, descriptor);
        return number;
      }
    } catch (IOException full) {
      release(descriptor);
      throw full;
    }
  }

  @Override
  public void put(int number, Handle handle) throws IOException {
    if (number < 0 || number >= MOST_OPEN) {
      throw Errno.BADF.failure();
    }
    release(set(number, describe(handle)));
  }

  /** A second number for a handle has the origin and the rights of the first. */
  private Descriptor describe(Handle handle) {
    Descriptor first = find(handle);
    return first != null ? first : new Descriptor(handle, Descriptor.OPENED, Rights.ALL);
  }

  private synchronized @Nullable Descriptor find(Handle handle) {
    for (Descriptor descriptor : table) {
      if (descriptor != null && descriptor.handle == handle) {
        return descriptor;
      }
    }
    return null;
  }

  private synchronized @Nullable Descriptor set(int number, @Nullable Descriptor descriptor) {
    while (table.size() <= number) {
      table.add(null);
    }
    return table.set(number, descriptor);
  }

  /**
   * Closes a handle that has lost its last number. Not under the table's lock: it may take time.
   */
  private void release(@Nullable Descriptor descriptor) throws IOException {
    if (descriptor != null && find(descriptor.handle) == null) {
      descriptor.handle.close();
    }
  }

  @Override
  public void close(long number) throws IOException {
    Descriptor closing;
    synchronized (this) {
      closing = get(number);
      set((int) number, null);
    }
    release(closing);
  }

  void renumber(long from, long to) throws IOException {
    Descriptor replaced;
    synchronized (this) {
      Descriptor moving = get(from);
      replaced = get(to);
      set((int) from, null);
      set((int) to, moving);
    }
    release(replaced);
  }

  /** Ends the instance's use of files. */
  void closeForGood() {
    closeAll();
    handles.close();
  }

  private void closeAll() {
    List<@Nullable Descriptor> closing;
    synchronized (this) {
      closing = new ArrayList<>(table);
      table.clear();
    }
    for (Descriptor descriptor : closing) {
      try {
        release(descriptor);
      } catch (IOException nobodyToTell) {
        // As when a process exits: every write has already been made and reported.
      }
    }
  }

  /** Where each initial descriptor now is, with its flags and rights. */
  synchronized byte[] save() {
    ByteBuffer rows = ByteBuffer.allocate(SAVED_ROW_BYTES * table.size());
    for (int number = 0; number < table.size(); number++) {
      Descriptor descriptor = table.get(number);
      if (descriptor == null) {
        continue;
      }
      if (descriptor.origin == Descriptor.OPENED) {
        String place = descriptor.handle instanceof Node node ? " on " + node.hostPath() : "";
        throw new SnapshotException(
            "cannot capture WASI descriptor " + number + ", which is open" + place);
      }
      rows.putInt(number).putInt(descriptor.origin).putInt(descriptor.handle.flags);
      rows.putInt(guestPathHash(descriptor));
      rows.putLong(descriptor.rights).putLong(descriptor.inheritedRights);
    }
    return Arrays.copyOf(rows.array(), rows.position());
  }

  void restore(ByteBuffer rows) {
    if (rows.remaining() % SAVED_ROW_BYTES != 0) {
      throw new SnapshotException("the snapshot's WASI state is damaged");
    }
    closeAll();
    foreignNames.forget();
    int initialCount = STANDARD_STREAMS + grants.size();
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
      descriptor.handle.flags = flags & Open.STATUS;
      descriptor.rights &= rows.getLong();
      descriptor.inheritedRights &= rows.getLong();
      set(number, descriptor);
    }
  }

  private static int guestPathHash(Descriptor descriptor) {
    return descriptor.handle instanceof Directory directory
        ? directory.grant().guestPath().hashCode()
        : 0;
  }
}
