package dev.cairn.jvm;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The files of the code cache: private to their owner, replaced atomically, and bounded in size.
 */
final class CacheDirectory {
  static final long MOST_BYTES = 512 << 20;

  private static final String SUFFIX = ".cairn-code";
  private static final String PARTIAL = ".cairn-part";
  private static final int CHUNK = 1 << 16;
  private static final byte[] NOTHING = {};

  private final Path path;
  private final long mostBytes;

  CacheDirectory(Path path, long mostBytes) {
    this.path = path;
    this.mostBytes = mostBytes;
  }

  /** Entries are code that this JVM will run, so a directory that others can write is refused. */
  static CacheDirectory open(Path path) throws IOException {
    if (!path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return new CacheDirectory(Files.createDirectories(path), MOST_BYTES).swept();
    }
    if (!Files.isDirectory(path)) {
      Files.createDirectories(
          path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }
    PosixFileAttributes attributes = Files.readAttributes(path, PosixFileAttributes.class);
    if (!isPrivate(path, attributes)) {
      throw new IOException(path + " can be written by others");
    }
    return new CacheDirectory(path, MOST_BYTES).swept();
  }

  private static boolean isPrivate(Path path, PosixFileAttributes attributes) throws IOException {
    Set<PosixFilePermission> permissions = attributes.permissions();
    UserPrincipal owner = attributes.owner();
    return !permissions.contains(PosixFilePermission.GROUP_WRITE)
        && !permissions.contains(PosixFilePermission.OTHERS_WRITE)
        && (owner.getName().equals(System.getProperty("user.name"))
            || owner.equals(thisUser(path)));
  }

  /** A user with no entry in the system's list has no name, but owns the files that it makes. */
  private static UserPrincipal thisUser(Path directory) throws IOException {
    Path probe = directory.resolve(System.nanoTime() + PARTIAL);
    FileChannel made = createLocked(probe);
    try (made) {
      return Files.getOwner(probe, LinkOption.NOFOLLOW_LINKS);
    } finally {
      Files.deleteIfExists(probe);
    }
  }

  /** The lock tells others that the writer lives. The system drops it however the writer ends. */
  private static FileChannel createLocked(Path partial) throws IOException {
    FileChannel channel =
        FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      channel.tryLock();
    } catch (IOException | OverlappingFileLockException noLock) {
      // At worst another run takes it for abandoned, and this entry is not kept.
    }
    return channel;
  }

  /**
   * Deletes what killed runs left half written. The first release put a number before the suffix.
   */
  private CacheDirectory swept() throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(path)) {
      for (Path file : files) {
        String name = file.getFileName().toString();
        if (name.endsWith(PARTIAL)
            || (name.endsWith(SUFFIX) && name.indexOf('.') < name.length() - SUFFIX.length())) {
          deleteIfAbandoned(file);
        }
      }
    }
    return this;
  }

  private static void deleteIfAbandoned(Path partial) {
    try (FileChannel channel =
        FileChannel.open(partial, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
      if (channel.tryLock() != null) {
        Files.delete(partial);
      }
    } catch (IOException | OverlappingFileLockException inUse) {
      // It is being written, or has just been finished.
    }
  }

  /** What follows the head in an entry, or nothing if it is absent or starts otherwise. */
  byte[] readAfter(String name, byte[] head) {
    Path file = path.resolve(name + SUFFIX);
    try (InputStream in = Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS)) {
      long rest = Files.size(file) - head.length;
      if (rest < 0 || rest > mostBytes) {
        return NOTHING;
      }
      byte[] chunk = new byte[CHUNK];
      for (int at = 0; at < head.length; at += CHUNK) {
        int wanted = Math.min(CHUNK, head.length - at);
        int read = in.readNBytes(chunk, 0, wanted);
        if (!Arrays.equals(chunk, 0, read, head, at, at + wanted)) {
          return NOTHING;
        }
      }
      byte[] tail = new byte[(int) rest];
      int read = in.readNBytes(tail, 0, tail.length);
      markUsed(file);
      return read == tail.length ? tail : NOTHING;
    } catch (IOException e) {
      return NOTHING;
    }
  }

  private static void markUsed(Path file) {
    try {
      Files.setLastModifiedTime(file, FileTime.fromMillis(System.currentTimeMillis()));
    } catch (IOException e) {
      // A read-only cache is still worth reading.
    }
  }

  void write(String name, byte[] head, byte[] tail) throws IOException {
    long size = (long) head.length + tail.length;
    if (size > mostBytes / 2) {
      return;
    }
    evictDownTo(mostBytes - size);
    Path partial = path.resolve(name + "." + System.nanoTime() + PARTIAL);
    try {
      try (OutputStream out = Channels.newOutputStream(createLocked(partial))) {
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(partial, PosixFilePermissions.fromString("rw-------"));
        }
        for (int at = 0; at < head.length; at += CHUNK) {
          out.write(head, at, Math.min(CHUNK, head.length - at));
        }
        out.write(tail);
      }
      Files.move(partial, path.resolve(name + SUFFIX), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private record Entry(Path file, long size, FileTime used) implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      return other.used.compareTo(used);
    }
  }

  /** Deletes the entries that were used longest ago. */
  private void evictDownTo(long bytes) throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(path)) {
      for (Path file : files) {
        if (file.toString().endsWith(SUFFIX)) {
          BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
          entries.add(new Entry(file, attributes.size(), attributes.lastModifiedTime()));
        }
      }
    }
    entries.sort(null);
    long total = 0;
    for (Entry entry : entries) {
      total += entry.size;
      if (total > bytes) {
        Files.deleteIfExists(entry.file);
      }
    }
  }
}
