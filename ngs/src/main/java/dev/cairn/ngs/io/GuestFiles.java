package dev.cairn.ngs.io;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.cairn.core.internal.PathLock;
import dev.cairn.ngs.io.Sandbox.Use;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a guest can do to files, all of it through its {@link Sandbox}. */
public final class GuestFiles {
  public static final int MAX_OPEN = 1000;

  private static final int BLOCK_BYTES = 4096;

  public final Sandbox sandbox;
  private final Set<Stream> open = new LinkedHashSet<>();
  private boolean closed;

  public GuestFiles(List<Grant> grants) {
    this.sandbox = new Sandbox(grants);
  }

  public int openCount() {
    return open.size();
  }

  /** Opens in a mode of {@code fopen}, given by its letter and whether a plus follows. */
  public Stream open(String path, char mode, boolean update) throws IOException {
    boolean readable = mode == 'r' || update;
    boolean writable = mode != 'r' || update;

    if (closed || open.size() == MAX_OPEN) {
      throw new Errno(Errno.MFILE);
    }
    Set<OpenOption> options = new HashSet<>();
    options.addAll(!writable ? Set.of(READ) : readable ? Set.of(READ, WRITE) : Set.of(WRITE));
    if (mode != 'r') {
      options.addAll(mode == 'w' ? Set.of(CREATE, TRUNCATE_EXISTING) : Set.of(CREATE));
    }
    Stream stream = new FileStream(channel(path, options), readable, writable, mode == 'a');
    open.add(stream);
    return stream;
  }

  private SeekableByteChannel channel(String path, Set<OpenOption> options) throws IOException {
    synchronized (PathLock.forUse()) {
      Path file = sandbox.resolve(path, options.contains(WRITE) ? Use.WRITE : Use.READ);
      // A pipe or a device could block past any deadline.
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new Errno(Files.isDirectory(file) ? Errno.ISDIR : Errno.ACCES);
      }
      // Other file systems, such as a zip file's, may refuse the option.
      if (file.getFileSystem().equals(FileSystems.getDefault())) {
        options.add(LinkOption.NOFOLLOW_LINKS);
      }
      return Files.newByteChannel(file, options);
    }
  }

  public void close(Stream stream) throws IOException {
    open.remove(stream);
    stream.close();
  }

  /** Writes and closes what the guest left open. One failure does not keep the others open. */
  public void closeAll() throws IOException {
    closed = true;
    IOException failure = null;
    for (Stream stream : List.copyOf(open)) {
      try {
        close(stream);
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  /** The start of a file. */
  public byte[] read(String path, int most) throws IOException {
    try (InputStream in = Channels.newInputStream(channel(path, new HashSet<>(Set.of(READ))))) {
      return in.readNBytes(most);
    }
  }

  public void remove(String path) throws IOException {
    synchronized (PathLock.forUse()) {
      Files.delete(sandbox.resolve(path, Use.CHANGE_ENTRY));
    }
  }

  public void rename(String from, String to) throws IOException {
    PathLock.exclusively(
        () ->
            Files.move(
                sandbox.resolve(from, Use.CHANGE_ENTRY),
                sandbox.resolve(to, Use.CHANGE_ENTRY),
                StandardCopyOption.ATOMIC_MOVE));
  }

  /** Sets the nine permission bits. The set-id and sticky bits are not the guest's to set. */
  public void chmod(String path, int mode) throws IOException {
    Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
    int bit = 0400;
    for (PosixFilePermission permission : PosixFilePermission.values()) {
      if ((mode & bit) != 0) {
        permissions.add(permission);
      }
      bit >>= 1;
    }
    try {
      synchronized (PathLock.forUse()) {
        Files.setPosixFilePermissions(sandbox.resolve(path, Use.WRITE), permissions);
      }
    } catch (UnsupportedOperationException e) {
      throw new Errno(Errno.INVAL);
    }
  }

  /** The thirteen fields of C's {@code stat}. Those that the host lacks are 0. */
  public Object[] stat(String path, boolean followLink) throws IOException {
    boolean unix;
    Map<String, Object> all;
    synchronized (PathLock.forUse()) {
      Path file = sandbox.resolve(path, followLink ? Use.READ : Use.READ_ENTRY);
      unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
      all = Files.readAttributes(file, unix ? "unix:*" : "*", LinkOption.NOFOLLOW_LINKS);
    }
    int plainMode = Boolean.TRUE.equals(all.get("isDirectory")) ? 040755 : 0100644;
    int size = integer(all.get("size"));
    return new Object[] {
      integer(all.get("dev")),
      integer(all.get("ino")),
      unix ? integer(all.get("mode")) : plainMode,
      integer(all.get("nlink")),
      integer(all.get("uid")),
      integer(all.get("gid")),
      integer(all.get("rdev")),
      size,
      integer(all.get("lastAccessTime")),
      integer(all.get("lastModifiedTime")),
      integer(all.get(unix ? "ctime" : "lastModifiedTime")),
      BLOCK_BYTES,
      (int) ((size + BLOCK_BYTES - 1L) / BLOCK_BYTES * (BLOCK_BYTES / 512))
    };
  }

  private static int integer(@Nullable Object attribute) {
    if (attribute instanceof FileTime time) {
      return (int) time.toInstant().getEpochSecond();
    }
    return attribute instanceof Number number ? number.intValue() : 0;
  }

  /** The names in a directory, sorted, after "." and "..". */
  public List<String> list(String path) throws IOException {
    List<String> names = new ArrayList<>();
    synchronized (PathLock.forUse()) {
      try (DirectoryStream<Path> entries =
          Files.newDirectoryStream(sandbox.resolve(path, Use.READ))) {
        for (Path entry : entries) {
          names.add(Utf8.toGuest(entry.getFileName().toString()));
        }
      } catch (DirectoryIteratorException e) {
        throw new Errno(Errno.IO);
      }
    }
    names.sort(null);
    names.addAll(0, List.of(".", ".."));
    return names;
  }
}
