package dev.cairn.emscripten.files;

import dev.cairn.core.files.Errno;
import dev.cairn.core.files.FileType;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Node;
import dev.cairn.core.files.Open;
import dev.cairn.emscripten.host.Build.Era;
import dev.cairn.emscripten.host.Guest;
import dev.cairn.emscripten.host.Helper;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.SnapshotException;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;

/**
 * {@code mmap} of files. A mapping is a copy in the guest's heap. A shared one that can be written
 * goes back to its file at {@code msync} and {@code munmap}.
 */
final class Mappings {
  private static final int PROT_WRITE = 2;
  private static final int MAP_SHARED = 1;
  private static final int NO_DEVICE = 43;
  private static final int NO_MEMORY = 48;

  /** It has a handle of its own, since the guest may close the descriptor first. */
  record Shared(Handle file, long offset, long length) {}

  private final Guest guest;
  private final Tree tree;
  private final NavigableMap<Long, Shared> shared;

  Mappings(Guest guest, Tree tree) {
    this.guest = guest;
    this.tree = tree;
    this.shared = tree.shared.mappings;
  }

  /**
   * Takes a length, protection, flags, a descriptor, an offset and where to say "allocated". The
   * oldest builds pass an unused address first; the newest add where to put the result.
   */
  long map(long[] a) throws IOException {
    int first = a.length == 7 && guest.build.era() == Era.TIME32 ? 1 : 0;
    long length = a[first];
    long offset = a[first + 4];
    boolean writesBack = (a[first + 1] & PROT_WRITE) != 0 && (a[first + 2] & MAP_SHARED) != 0;
    Handle file = guest.wasi.descriptors().handle(a[first + 3]);
    if (file.type() != FileType.REGULAR_FILE) {
      return -NO_DEVICE;
    } else if (!file.isReadable() || (writesBack && !file.isWritable())) {
      throw Errno.ACCES.failure();
    } else if (length == 0 || offset < 0) {
      throw Errno.INVAL.failure();
    }
    long address = guest.call(Helper.MEMALIGN, Memory.PAGE_BYTES, length);
    if (address == 0) {
      return -NO_MEMORY;
    }
    fill(address, length, file, offset);
    if (writesBack) {
      share(address, (Node) file, offset, length);
    }
    guest.writeInt(a[first + 5], 1);
    if (first + 6 == a.length) {
      return address;
    }
    guest.writeInt(a[6], address);
    return 0;
  }

  private void share(long address, Node file, long offset, long length) throws IOException {
    unmap(address);
    // No name can lead to a file that has been unlinked, so nobody could see it change.
    if (file.stat().links() > 0) {
      Handle own = tree.open(tree.pathOf(file), Open.WRITE | Open.REGULAR);
      shared.put(address, new Shared(own, offset, length));
    }
  }

  private void fill(long address, long length, Handle file, long offset) throws IOException {
    guest.charge(length);
    guest.memory().fill(address, length, (byte) 0);
    byte[] chunk = new byte[(int) Math.min(length, Guest.CHUNK_BYTES)];
    long done = 0;
    for (int got = 1; got > 0 && done < length; done += got) {
      got = file.readAt(offset + done, chunk, 0, (int) Math.min(chunk.length, length - done));
      guest.memory().write(address + done, chunk, 0, got);
      guest.charge(0);
    }
  }

  /** What lies past the end of the file is not written. */
  void writeBack(long address, long length) throws IOException {
    Map.Entry<Long, Shared> entry = shared.floorEntry(address);
    if (entry == null) {
      return;
    }
    Shared mapping = entry.getValue();
    long from = address - entry.getKey();
    long to =
        Math.min(
            from + length, Math.min(mapping.length(), mapping.file().size() - mapping.offset()));
    for (long at = from; at < to; at += Guest.CHUNK_BYTES) {
      byte[] chunk =
          guest.memory().readBytes(entry.getKey() + at, (int) Math.min(to - at, Guest.CHUNK_BYTES));
      guest.charge(chunk.length);
      mapping.file().writeAt(mapping.offset() + at, chunk, 0, chunk.length);
    }
  }

  void unmap(long address) throws IOException {
    Shared mapping = shared.get(address);
    if (mapping != null) {
      try {
        writeBack(address, mapping.length());
      } finally {
        shared.remove(address);
        mapping.file().close();
      }
    }
  }

  void requireNone() {
    if (!shared.isEmpty()) {
      throw new SnapshotException("cannot capture a file that the guest has mapped for writing");
    }
  }

  void clear() throws IOException {
    while (!shared.isEmpty()) {
      shared.pollFirstEntry().getValue().file().close();
    }
  }
}
