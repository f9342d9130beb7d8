package dev.cairn.core.files;

import java.io.IOException;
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

/**
 * What POSIX's {@code stat} tells. Times are nanoseconds since 1970, and negative before it.
 *
 * @param permissions the low twelve bits of {@code st_mode}
 */
public record Stat(
    long device,
    long inode,
    FileType type,
    int permissions,
    long links,
    int user,
    int group,
    long size,
    long accessed,
    long modified,
    long changed) {

  /** Describes something that is in no file system. */
  public static Stat synthetic(long inode, FileType type, long size) {
    return new Stat(0, inode, type, usualPermissions(type), 1, 0, 0, size, 0, 0, 0);
  }

  /** POSIX's {@code st_mode}. */
  public int mode() {
    return type.modeBits | permissions;
  }

  /** Describes a file, or a symbolic link itself. */
  static Stat of(Path path) throws IOException {
    return HostNames.isOnUnixHost(path) ? unix(path, LinkOption.NOFOLLOW_LINKS) : portable(path);
  }

  static @Nullable Stat ifExists(Path path) throws IOException {
    try {
      return of(path);
    } catch (NoSuchFileException absent) {
      return null;
    }
  }

  static Stat unix(Path path, LinkOption... options) throws IOException {
    Map<String, Object> values =
        Files.readAttributes(
            path,
            "unix:dev,ino,mode,nlink,uid,gid,size,lastAccessTime,lastModifiedTime,ctime",
            options);
    int mode = (int) number(values, "mode");
    return new Stat(
        number(values, "dev"),
        number(values, "ino"),
        FileType.ofMode(mode),
        mode & 07777,
        number(values, "nlink"),
        (int) number(values, "uid"),
        (int) number(values, "gid"),
        number(values, "size"),
        nanos((FileTime) values.get("lastAccessTime")),
        nanos((FileTime) values.get("lastModifiedTime")),
        nanos((FileTime) values.get("ctime")));
  }

  private static Stat portable(Path path) throws IOException {
    BasicFileAttributes file = Archives.attributes(path);
    // A Windows junction is both a directory and "other". It is a link, so it is not entered.
    FileType type =
        file.isSymbolicLink()
            ? FileType.SYMBOLIC_LINK
            : file.isOther()
                ? FileType.UNKNOWN
                : file.isDirectory() ? FileType.DIRECTORY : FileType.REGULAR_FILE;
    long modified = nanos(file.lastModifiedTime());
    Map<String, Object> unix =
        path.getFileSystem().supportedFileAttributeViews().contains("unix")
            ? Files.readAttributes(path, "unix:mode,nlink,uid,gid", LinkOption.NOFOLLOW_LINKS)
            : Map.of("mode", usualPermissions(type), "nlink", 1, "uid", 0, "gid", 0);
    return new Stat(
        Integer.toUnsignedLong(System.identityHashCode(path.getFileSystem())),
        inode(Objects.requireNonNullElse(file.fileKey(), path).toString()),
        type,
        (int) number(unix, "mode") & 07777,
        number(unix, "nlink"),
        (int) number(unix, "uid"),
        (int) number(unix, "gid"),
        file.size(),
        nanos(file.lastAccessTime()),
        modified,
        modified);
  }

  private static int usualPermissions(FileType type) {
    return type == FileType.DIRECTORY ? 0755 : 0644;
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
    return time == null ? 0 : time.to(TimeUnit.NANOSECONDS);
  }

  boolean isSameFile(Stat other) {
    return device == other.device && inode == other.inode && type == other.type;
  }

  /** What remains of an open file that has lost its name. */
  Stat unlinked(long newSize) {
    return new Stat(
        device, inode, type, permissions, 0, user, group, newSize, accessed, modified, changed);
  }

  Stat with(Times times) {
    return new Stat(
        device,
        inode,
        type,
        permissions,
        links,
        user,
        group,
        size,
        times.accessed() == null ? accessed : nanos(times.accessed()),
        times.modified() == null ? modified : nanos(times.modified()),
        changed);
  }
}
