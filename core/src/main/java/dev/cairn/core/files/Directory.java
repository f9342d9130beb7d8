package dev.cairn.core.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open directory. It holds nothing of the host's open. */
public final class Directory extends Node {
  /** The cookie of the first entry after "." and "..". */
  public static final int FIRST_NAME = 2;

  /**
   * One name in a directory.
   *
   * @param next the cookie from which to read on
   */
  public record Entry(String name, FileType type, long inode, long next) {}

  /** Takes entries. It must not call the guest, or this package. */
  public interface Reader {
    /** Returns whether it wants another. */
    boolean accept(Entry entry) throws IOException;
  }

  /** For an interface whose directories have a position. Nothing here reads it. */
  public volatile long cookie;

  /** Whether a link that is absolute, or that leaves and comes back, may lead into it. */
  final boolean followsHostLinks;

  private final boolean isGranted;

  /** Whether it is a granted directory, by the host's handle or opened again. */
  private final boolean isRoot;

  /**
   * The names as of the last read from the start. A cookie is a position in this list, so a guest
   * that deletes entries as it reads them misses none.
   */
  private volatile @Nullable List<Path> listing;

  Directory(Handles owner, Grant grant, boolean followsHostLinks) {
    super(owner, grant, grant.host(), Open.READ);
    this.followsHostLinks = followsHostLinks;
    this.isGranted = true;
    this.isRoot = true;
  }

  Directory(Directory base, Path path, int how) throws IOException {
    super(base.owner, base.grant, path.toRealPath(), how);
    this.followsHostLinks = base.followsHostLinks;
    this.isGranted = false;
    this.isRoot = base.isRoot && this.path.equals(base.path);
  }

  /** A relative path below this directory, which it cannot leave. */
  public Place at(String path) {
    return new Place(this, path);
  }

  /** Whether the host gave this handle, and the guest did not open it. */
  public boolean isGranted() {
    return isGranted;
  }

  @Override
  public FileType type() {
    return FileType.DIRECTORY;
  }

  @Override
  public Stat stat() throws IOException {
    synchronized (PathLock.forUse()) {
      return Stat.of(verifiedPath());
    }
  }

  @Override
  public int read(Budget budget, byte[] bytes, int offset, int length) throws IOException {
    throw Errno.ISDIR.failure();
  }

  @Override
  public void setTimes(Times times) throws IOException {
    requireWritableGrant();
    synchronized (PathLock.forUse()) {
      times.apply(verifiedPath(), FileType.DIRECTORY, LinkOption.NOFOLLOW_LINKS);
    }
  }

  @Override
  public void sync(boolean metadata) throws IOException {
    // Only Unix opens a directory as a file, and only there does a rename need this to last.
    if (HostNames.isOnUnixHost(path)) {
      FileChannel channel;
      synchronized (PathLock.forUse()) {
        channel = FileChannel.open(verifiedPath());
      }
      try (channel) {
        channel.force(metadata);
      }
    }
  }

  /** Gives ".", ".." and then the names in order, from a cookie on. Cookie 0 looks afresh. */
  public void list(Budget budget, long from, Reader reader) throws IOException {
    synchronized (PathLock.forUse()) {
      Path directory = verifiedPath();
      List<Path> names = listing;
      if (from == 0 || names == null) {
        names = names(budget, directory);
        listing = names;
        owner.boundListings(this);
      }
      for (long at = from; at >= 0 && at < names.size() + (long) FIRST_NAME; at++) {
        budget.charge(Budget.NAME_BYTES);
        Entry entry;
        if (at < FIRST_NAME) {
          entry = entry(at == 0 ? "." : "..", at == 0 ? directory : parent(directory), at + 1);
        } else {
          Path name = names.get((int) at - FIRST_NAME);
          entry = entry(HostNames.text(name), directory.resolve(name), at + 1);
        }
        if (entry != null && !reader.accept(entry)) {
          return;
        }
      }
    }
  }

  private static @Nullable Entry entry(String name, Path path, long next) throws IOException {
    try {
      Stat stat = Stat.ifExists(path);
      return stat == null ? null : new Entry(name, stat.type(), stat.inode(), next);
    } catch (AccessDeniedException unsearchable) {
      // Its names can still be read. C libraries skip an entry whose inode is zero.
      return new Entry(name, FileType.UNKNOWN, -1, next);
    }
  }

  int listedNames() {
    List<Path> names = listing;
    return names == null ? 0 : names.size();
  }

  void forgetListing() {
    listing = null;
  }

  /** A granted directory is its own parent, as a root is. */
  private Path parent(Path directory) {
    Path parent = directory.getParent();
    return isRoot || parent == null ? directory : parent;
  }

  static List<Path> names(Budget budget, Path directory) throws IOException {
    List<Path> names = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
      for (Path entry : entries) {
        budget.charge(Budget.NAME_BYTES);
        names.add(entry.getFileName());
      }
    } catch (DirectoryIteratorException e) {
      throw new IOException(e.getMessage(), e);
    }
    Collections.sort(names);
    return names;
  }
}
