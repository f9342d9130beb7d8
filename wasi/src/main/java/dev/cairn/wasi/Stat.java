package dev.cairn.wasi;

import dev.cairn.wasm.Memory;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The {@code filestat} structure. Times are in nanoseconds. */
record Stat(
    long device,
    long inode,
    int type,
    long links,
    long size,
    long accessed,
    long modified,
    long changed) {
  static final int UNKNOWN = 0;
  static final int BLOCK_DEVICE = 1;
  static final int CHARACTER_DEVICE = 2;
  static final int DIRECTORY = 3;
  static final int REGULAR_FILE = 4;
  static final int SOCKET_STREAM = 6;
  static final int SYMBOLIC_LINK = 7;

  private static final boolean UNIX_HOST =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix");

  /** Describes a file, or a symbolic link itself. */
  static Stat of(Path path) throws IOException {
    return UNIX_HOST && isOnHost(path) ? unix(path) : portable(path);
  }

  static @Nullable Stat ifExists(Path path) throws IOException {
    try {
      return of(path);
    } catch (NoSuchFileException absent) {
      return null;
    }
  }

  static boolean isOnHost(Path path) {
    return path.getFileSystem().equals(FileSystems.getDefault());
  }

  private static Stat unix(Path path) throws IOException {
    Map<String, Object> values =
        Files.readAttributes(
            path,
            "unix:dev,ino,mode,nlink,size,lastAccessTime,lastModifiedTime,ctime",
            LinkOption.NOFOLLOW_LINKS);
    int type =
        switch ((int) number(values, "mode") & 0xf000) {
          case 0x2000 -> CHARACTER_DEVICE;
          case 0x4000 -> DIRECTORY;
          case 0x6000 -> BLOCK_DEVICE;
          case 0x8000 -> REGULAR_FILE;
          case 0xa000 -> SYMBOLIC_LINK;
          case 0xc000 -> SOCKET_STREAM;
          default -> UNKNOWN;
        };
    return new Stat(
        number(values, "dev"),
        number(values, "ino"),
        type,
        number(values, "nlink"),
        number(values, "size"),
        nanos((FileTime) values.get("lastAccessTime")),
        nanos((FileTime) values.get("lastModifiedTime")),
        nanos((FileTime) values.get("ctime")));
  }

  private static Stat portable(Path path) throws IOException {
    BasicFileAttributes file =
        Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    // A Windows junction is both a directory and "other". It is a link, so it is not entered.
    int type =
        file.isSymbolicLink()
            ? SYMBOLIC_LINK
            : file.isOther() ? UNKNOWN : file.isDirectory() ? DIRECTORY : REGULAR_FILE;
    long modified = nanos(file.lastModifiedTime());
    return new Stat(
        Integer.toUnsignedLong(System.identityHashCode(path.getFileSystem())),
        inode(Objects.requireNonNullElse(file.fileKey(), path).toString()),
        type,
        1,
        file.size(),
        nanos(file.lastAccessTime()),
        modified,
        modified);
  }

  /** Programs compare inodes to tell files apart, so a hash of 32 bits would be too weak. */
  private static long inode(String identity) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < identity.length(); i++) {
      hash = (hash ^ identity.charAt(i)) * 0x100000001b3L;
    }
    return hash;
  }

  private static long number(Map<String, Object> values, String name) {
    return ((Number) Objects.requireNonNull(values.get(name))).longValue();
  }

  private static long nanos(@Nullable FileTime time) {
    return time == null ? 0 : Math.max(0, time.to(TimeUnit.NANOSECONDS));
  }

  boolean isSameFile(Stat other) {
    return device == other.device && inode == other.inode && type == other.type;
  }

  /** What remains of an open file that has lost its name. */
  Stat unlinked(long newSize) {
    return new Stat(device, inode, type, 0, newSize, accessed, modified, changed);
  }

  void write(Guest guest, long address) throws IOException {
    Memory memory = guest.memory(address, 64);
    long[] fields = {device, inode, type, links, size, accessed, modified, changed};
    for (int i = 0; i < fields.length; i++) {
      memory.writeLong(address + 8L * i, fields[i]);
    }
  }
}
