package dev.cairn.wasi;

import dev.cairn.core.internal.PathLock;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open directory. It holds nothing of the host's open. */
final class Directory extends Node {
  private static final int ENTRY_HEADER_BYTES = 24;

  /** The cookies of "." and "..", which come first. */
  private static final int DOT_ENTRIES = 2;

  /** The guest's name for it, if the host granted it. */
  final @Nullable String grantedAs;

  /** Whether it is a granted directory, by the host's descriptor or opened again. */
  private final boolean isRoot;

  /**
   * The names as of the last read from the start. A cookie is a position in this list, so a guest
   * that deletes entries as it reads them misses none.
   */
  private @Nullable List<Path> listing;

  Directory(int origin, Settings.Grant grant) {
    super(origin, grant.host(), grant.readOnly(), Rights.DIRECTORY, Rights.ALL);
    this.grantedAs = grant.guestPath();
    this.isRoot = true;
  }

  Directory(Directory base, Path path, long rights, long inheritedRights) throws IOException {
    super(OPENED, path.toRealPath(), base.readOnly, rights & Rights.DIRECTORY, inheritedRights);
    this.grantedAs = null;
    this.isRoot = base.isRoot && this.path.equals(base.path);
  }

  @Override
  int type() {
    return Stat.DIRECTORY;
  }

  @Override
  Stat stat() throws IOException {
    return Stat.of(verifiedPath());
  }

  @Override
  void sync(boolean metadata) throws IOException {
    // Only Unix opens a directory as a file, and only there does a rename need this to last.
    if (Stat.isOnHost(path) && path.getFileSystem().getSeparator().equals("/")) {
      FileChannel channel;
      synchronized (PathLock.forUse()) {
        channel = FileChannel.open(verifiedPath());
      }
      try (channel) {
        channel.force(metadata);
      }
    }
  }

  /** Fills the buffer with entries, the last of them cut short, and returns the bytes used. */
  long readEntries(Guest guest, long buffer, long capacity, long cookie) throws IOException {
    guest.require(buffer, capacity);
    Path directory = verifiedPath();
    if (cookie == 0 || listing == null) {
      listing = list(guest, directory);
    }
    List<Path> names = listing;
    long used = 0;
    for (long at = cookie;
        at >= 0 && at < names.size() + (long) DOT_ENTRIES && used < capacity;
        at++) {
      guest.chargeForName();
      Path name = at < DOT_ENTRIES ? null : names.get((int) at - DOT_ENTRIES);
      Stat stat =
          Stat.ifExists(name != null ? directory.resolve(name) : at == 0 ? directory : parent());
      if (stat != null) {
        byte[] entry = entry(name != null ? name.toString() : at == 0 ? "." : "..", stat, at + 1);
        int length = (int) Math.min(entry.length, capacity - used);

        guest.write(buffer + used, entry, length);
        used += length;
      }
    }
    return used;
  }

  int listedNames() {
    return listing == null ? 0 : listing.size();
  }

  void forgetListing() {
    listing = null;
  }

  /** A granted directory is its own parent, as a root is. */
  private Path parent() {
    Path parent = path.getParent();
    return isRoot || parent == null ? path : parent;
  }

  private static List<Path> list(Guest guest, Path directory) throws IOException {
    List<Path> names = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
      for (Path entry : entries) {
        guest.chargeForName();
        names.add(entry.getFileName());
      }
    } catch (DirectoryIteratorException e) {
      throw new IOException(e.getMessage(), e);
    }
    Collections.sort(names);
    return names;
  }

  private static byte[] entry(String name, Stat stat, long nextCookie) {
    byte[] text = name.getBytes(StandardCharsets.UTF_8);
    byte[] entry = new byte[ENTRY_HEADER_BYTES + text.length];
    ByteBuffer.wrap(entry)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putLong(nextCookie)
        .putLong(stat.inode())
        .putInt(text.length)
        .putInt(stat.type())
        .put(text);
    return entry;
  }
}
