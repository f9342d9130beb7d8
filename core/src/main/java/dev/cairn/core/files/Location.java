package dev.cairn.core.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a guest's path leads. This is the file sandbox: the path is walked a name at a time, links
 * are read and walked in turn, and the host is only ever given a path that has no link above its
 * last name. A walk that would rise above the directory where it began is refused.
 *
 * @param stat what is there, or null if the last name does not exist
 * @param mustBeDirectory whether the path ended in a slash
 * @param endsInDots whether the last name was "." or "..", which cannot be removed or renamed
 */
record Location(Path path, @Nullable Stat stat, boolean mustBeDirectory, boolean endsInDots) {
  /** Linux's limit. */
  private static final int MOST_LINKS = 40;

  /** What to do when the last name is a symbolic link. */
  enum LastLink {
    FOLLOW,
    /** Follow it only before a trailing slash, as {@code lstat} does. */
    KEEP,
    /** Never follow it: the call creates, removes or renames the entry itself. */
    ENTRY
  }

  /** The result is good only while the caller holds the {@link PathLock}. */
  static Location resolve(Budget budget, Directory base, String path, LastLink lastLink)
      throws IOException {
    Place.requireWellFormed(path);
    if (path.startsWith("/")) {
      throw Errno.NOTCAPABLE.failure();
    }
    boolean slash = path.endsWith("/");
    boolean follow = lastLink == LastLink.FOLLOW || (slash && lastLink == LastLink.KEEP);
    Deque<String> names = new ArrayDeque<>();
    prepend(path, names);
    Path floor = base.verifiedPath();
    Path directory = floor;
    int links = 0;
    while (!names.isEmpty()) {
      budget.charge(Budget.NAME_BYTES);
      String name = names.removeFirst();
      if (name.equals(".")) {
        requireSearchable(directory);
      } else if (name.equals("..")) {
        if (directory.equals(floor)) {
          throw Errno.NOTCAPABLE.failure();
        }
        requireSearchable(directory);
        directory = Objects.requireNonNull(directory.getParent());
      } else {
        Path entry = child(directory, name);
        Stat stat = Stat.ifExists(entry);
        boolean last = names.isEmpty();
        if (stat != null && stat.type() == FileType.SYMBOLIC_LINK && (follow || !last)) {
          if (++links > MOST_LINKS) {
            throw Errno.LOOP.failure();
          }
          Path real = base.followsHostLinks ? realPathBelow(floor, entry) : null;
          directory = real == null ? directory : floor;
          String target = relative(real == null ? Files.readSymbolicLink(entry) : real);
          slash |= last && target.endsWith("/");
          prepend(target, names);
        } else if (last) {
          return new Location(entry, stat, slash, false);
        } else if (stat == null || stat.type() != FileType.DIRECTORY) {
          throw (stat == null ? Errno.NOENT : Errno.NOTDIR).failure();
        } else {
          directory = entry;
        }
      }
    }
    return new Location(directory, Stat.of(directory), slash, true);
  }

  /** A link's target as a guest reads it. An absolute one would tell the guest about the host. */
  static String relative(Path target) throws IOException {
    if (target.getRoot() != null) {
      throw Errno.NOTCAPABLE.failure();
    }
    return HostNames.text(target);
  }

  private static @Nullable Path realPathBelow(Path floor, Path link) {
    try {
      Path real = link.toRealPath();
      return real.startsWith(floor) ? floor.relativize(real) : null;
    } catch (IOException leadsNowhere) {
      return null;
    }
  }

  private static void prepend(String path, Deque<String> names) {
    String[] parts = path.split("/", -1);
    for (int i = parts.length - 1; i >= 0; i--) {
      if (!parts[i].isEmpty()) {
        names.addFirst(parts[i]);
      }
    }
  }

  /** The host checks this when it looks up a name, but it never sees the dots. */
  private static void requireSearchable(Path directory) throws IOException {
    if (HostNames.isOnUnixHost(directory) && !Files.isExecutable(directory)) {
      throw Errno.ACCES.failure();
    }
  }

  private static Path child(Path directory, String name) throws IOException {
    Path child = HostNames.child(directory, name);
    if (child == null) {
      throw Errno.NOTCAPABLE.failure();
    }
    return child;
  }

  /** What is there, which must be a directory if the path ended in a slash. */
  Stat existing() throws IOException {
    if (stat == null) {
      throw Errno.NOENT.failure();
    }
    if (mustBeDirectory && stat.type() != FileType.DIRECTORY) {
      throw Errno.NOTDIR.failure();
    }
    return stat;
  }

  /** The path for a new file or link. */
  Path vacant() throws IOException {
    if (stat != null) {
      throw (mustBeDirectory && stat.type() != FileType.DIRECTORY ? Errno.NOTDIR : Errno.EXIST)
          .failure();
    }
    if (mustBeDirectory) {
      throw Errno.NOENT.failure();
    }
    return path;
  }
}
