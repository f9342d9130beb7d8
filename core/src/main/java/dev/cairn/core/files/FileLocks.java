package dev.cairn.core.files;

import dev.cairn.core.internal.StackRoom;
import java.io.IOException;
import java.nio.channels.FileLock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * POSIX's advisory locks on ranges of one file, with each guest as a process.
 *
 * <p>The system sees one process, and Java lets no two of its locks overlap. So guests are kept
 * apart by a table, and other processes by locks of the host on all that the guests hold together.
 * Java cannot change a lock's kind, and the system drops all locks when any descriptor of the file
 * is closed. In both cases the host's lock is given up, and taken again at once.
 */
public final class FileLocks {
  /** What a call here is worth, in the bytes of a {@link Budget}. */
  public static final int COST = 1 << 14;

  private static final int MOST_RANGES = 128;

  /** By the identity of the file. It guards all locks. */
  private static final Map<Object, FileLocks> FILES = new HashMap<>();

  /** Spares the guests that never lock from waiting at each close. */
  private static volatile boolean used;

  /** In the order of {@code F_RDLCK}, {@code F_WRLCK} and {@code F_UNLCK}. */
  public enum Kind {
    SHARED,
    EXCLUSIVE,
    NONE
  }

  /** The bytes from {@code start} to just before {@code end}. */
  public record Range(Kind kind, long start, long end) {
    boolean overlaps(long from, long to) {
      return start < to && from < end;
    }
  }

  private record Held(OpenFile file, Range range) {}

  private List<Held> held = List.of();
  private final List<FileLock> onHost = new ArrayList<>();

  private FileLocks() {}

  /**
   * Replaces the guest's locks on a range. False if another holds it. Only a regular file can be
   * shared with others, so any other is always free.
   */
  public static boolean set(Handle handle, Range range) throws IOException {
    Handle.requireAccess(
        range.kind() == Kind.NONE
            || (range.kind() == Kind.SHARED ? handle.isReadable() : handle.isWritable()));
    if (!(handle instanceof OpenFile file)) {
      return true;
    }
    StackRoom.require();
    used = true;
    synchronized (FILES) {
      Handle.requireAccess(!file.isClosed());
      FileLocks locks = FILES.getOrDefault(file.identity(), new FileLocks());
      try {
        return locks.rival(file, range) == null && locks.change(file, range);
      } finally {
        locks.store(file);
      }
    }
  }

  /**
   * A lock of another that is in the way of this one. One of another process has no known extent.
   */
  public static @Nullable Range conflict(Handle handle, Range range) throws IOException {
    if (range.kind() == Kind.NONE) {
      throw Errno.INVAL.failure();
    }
    if (!(handle instanceof OpenFile file)) {
      return null;
    }
    StackRoom.require();
    synchronized (FILES) {
      FileLocks locks = FILES.getOrDefault(file.identity(), new FileLocks());
      Range rival = locks.rival(file, range);
      return rival != null || locks.isFreeOnHost(file, range)
          ? rival
          : new Range(Kind.EXCLUSIVE, range.start(), range.end());
    }
  }

  /** Drops the locks that were taken through a file that is about to be closed. */
  static void closing(OpenFile file) throws IOException {
    if (used) {
      synchronized (FILES) {
        FileLocks locks = FILES.get(file.identity());
        if (locks != null) {
          List<Held> others = new ArrayList<>();
          for (Held lock : locks.held) {
            if (lock.file() != file) {
              others.add(lock);
            }
          }
          locks.held = others;
          locks.store(file);
          locks.releaseOnHost(List.of());
        }
      }
    }
  }

  /** Takes again what the closing has cost the others. */
  static void closed(OpenFile file) throws IOException {
    if (used) {
      synchronized (FILES) {
        FileLocks locks = FILES.get(file.identity());
        if (locks != null) {
          locks.releaseOnHost(List.of());
          locks.mirror(locks.held);
        }
      }
    }
  }

  private void store(OpenFile file) {
    if (held.isEmpty()) {
      FILES.remove(file.identity());
    } else {
      FILES.put(file.identity(), this);
    }
  }

  private @Nullable Range rival(OpenFile file, Range range) {
    for (Held other : range.kind() == Kind.NONE ? List.<Held>of() : held) {
      if (other.file().owner != file.owner
          && other.range().overlaps(range.start(), range.end())
          && (range.kind() == Kind.EXCLUSIVE || other.range().kind() == Kind.EXCLUSIVE)) {
        return other.range();
      }
    }
    return null;
  }

  /** Neighbours are not merged, which would mean giving them up for a moment. */
  private boolean change(OpenFile file, Range range) throws IOException {
    List<Held> next = new ArrayList<>();
    int own = 0;
    for (Held lock : held) {
      Range old = lock.range();
      own += lock.file().owner == file.owner ? 1 : 0;
      if (lock.file().owner != file.owner || !old.overlaps(range.start(), range.end())) {
        next.add(lock);
        continue;
      }
      if (old.start() < range.start()) {
        next.add(new Held(lock.file(), new Range(old.kind(), old.start(), range.start())));
      }
      if (range.end() < old.end()) {
        next.add(new Held(lock.file(), new Range(old.kind(), range.end(), old.end())));
      }
    }
    if (range.kind() != Kind.NONE && range.start() < range.end()) {
      next.add(new Held(file, range));
    }
    if (next.size() > held.size() && own >= MOST_RANGES) {
      throw Errno.NOLCK.failure();
    }
    boolean taken = false;
    try {
      taken = mirror(next);
    } finally {
      if (taken) {
        held = next;
      } else {
        mirror(held);
      }
    }
    return taken;
  }

  /** Makes the host's locks cover these. False if another process has a part. */
  private boolean mirror(List<Held> locks) throws IOException {
    List<Held> missing = releaseOnHost(pieces(locks));
    boolean whole = true;
    for (Held piece : missing) {
      HostContent content = piece.file().contentOnHost();
      if (content != null) {
        Range range = piece.range();
        FileLock lock = content.tryLock(range.start(), range.end(), range.kind() == Kind.SHARED);
        whole &= lock != null;
        if (lock != null) {
          onHost.add(lock);
        }
      }
    }
    return whole;
  }

  /** Releases the host's locks that are not among the pieces, and returns the pieces it lacks. */
  private List<Held> releaseOnHost(List<Held> pieces) throws IOException {
    Map<Range, Held> missing = new HashMap<>();
    for (Held piece : pieces) {
      missing.put(piece.range(), piece);
    }
    for (Iterator<FileLock> all = onHost.iterator(); all.hasNext(); ) {
      FileLock lock = all.next();
      Kind kind = lock.isShared() ? Kind.SHARED : Kind.EXCLUSIVE;
      Range range = new Range(kind, lock.position(), lock.position() + lock.size());
      if (!lock.isValid() || missing.remove(range) == null) {
        all.remove();
        if (lock.isValid()) {
          lock.release();
        }
      }
    }
    return new ArrayList<>(missing.values());
  }

  /** Cuts the ranges at each other's ends, so that none overlap. Only shared ones could. */
  private static List<Held> pieces(List<Held> locks) {
    NavigableSet<Long> ends = new TreeSet<>();
    for (Held lock : locks) {
      ends.add(lock.range().start());
      ends.add(lock.range().end());
    }
    List<Held> pieces = new ArrayList<>();
    for (Held lock : locks) {
      Range range = lock.range();
      long from = range.start();
      for (long to : ends.subSet(from, false, range.end(), true)) {
        pieces.add(new Held(lock.file(), new Range(range.kind(), from, to)));
        from = to;
      }
    }
    return pieces;
  }

  /** Java can only ask by trying, which it cannot where it holds a lock itself. */
  private boolean isFreeOnHost(OpenFile file, Range range) throws IOException {
    for (Held lock : held) {
      if (lock.range().overlaps(range.start(), range.end())) {
        return true;
      }
    }
    HostContent content = file.contentOnHost();
    if (content == null || range.start() == range.end()) {
      return true;
    }
    boolean shared = file.isReadable() && (range.kind() == Kind.SHARED || !file.isWritable());
    try (FileLock trial = content.tryLock(range.start(), range.end(), shared)) {
      return trial != null;
    }
  }
}
