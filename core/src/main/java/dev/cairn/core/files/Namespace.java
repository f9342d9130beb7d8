package dev.cairn.core.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The tree that a guest with absolute paths and a current directory sees. It holds only the granted
 * directories. A relative guest path starts at the root, and the first grant is the current
 * directory. Dots are taken out of a path as text, before any link is followed.
 */
public final class Namespace {
  private record Mount(List<String> names, Directory root) {}

  private final List<Mount> mounts = new ArrayList<>();
  private volatile List<String> current = List.of();

  public Namespace(Handles handles, List<Grant> grants) {
    for (Grant grant : grants) {
      List<String> names = new ArrayList<>();
      walk(names, grant.guestPath());
      mounts.add(new Mount(names, handles.open(grant, true)));
    }
    if (!mounts.isEmpty()) {
      current = mounts.get(0).names();
    }
  }

  public boolean isEmpty() {
    return mounts.isEmpty();
  }

  /** A path from the root, without dots and empty names. Above the root is the root. */
  public static String normalize(String path) {
    List<String> names = new ArrayList<>();
    walk(names, path);
    return "/" + String.join("/", names);
  }

  /** Applies a path to a list of names. Returns whether it stayed below the root. */
  private static boolean walk(List<String> names, String path) {
    boolean inside = true;
    for (String name : path.split("/", -1)) {
      if (name.equals("..")) {
        inside &= !names.isEmpty();
        if (!names.isEmpty()) {
          names.remove(names.size() - 1);
        }
      } else if (!name.isEmpty() && !name.equals(".")) {
        names.add(name);
      }
    }
    return inside;
  }

  private List<String> names(String path) throws IOException {
    Place.requireWellFormed(path);
    List<String> names = new ArrayList<>(path.startsWith("/") ? List.of() : current);
    if (!walk(names, path)) {
      throw Errno.NOTCAPABLE.failure();
    }
    return names;
  }

  /** The path from the root, without dots. */
  public String absolute(String path) throws IOException {
    return "/" + String.join("/", names(path));
  }

  /** The place in the innermost grant that holds the path, or {@code NOTCAPABLE} if none does. */
  public Place at(String path) throws IOException {
    List<String> names = names(path);
    Mount best = null;
    for (Mount mount : mounts) {
      if (startsWith(names, mount.names())
          && (best == null || mount.names().size() > best.names().size())) {
        best = mount;
      }
    }
    if (best == null) {
      throw Errno.NOTCAPABLE.failure();
    }
    String below = String.join("/", names.subList(best.names().size(), names.size()));
    return best.root().at(below.isEmpty() ? "." : path.endsWith("/") ? below + "/" : below);
  }

  /** The names in a directory that lead on to grants. It may lie outside every grant itself. */
  public SortedSet<String> namesTowardsGrants(String directory) throws IOException {
    List<String> names = names(directory);
    SortedSet<String> found = new TreeSet<>();
    for (Mount mount : mounts) {
      if (mount.names().size() > names.size() && startsWith(mount.names(), names)) {
        found.add(mount.names().get(names.size()));
      }
    }
    return found;
  }

  /** The absolute path of something that was opened in this tree, as {@code openat} needs. */
  public String pathOf(Node node) throws IOException {
    if (!node.path.startsWith(node.grant.host())) {
      throw Errno.NOENT.failure();
    }
    List<String> names = new ArrayList<>();
    walk(names, node.grant.guestPath());
    walk(names, HostNames.text(node.grant.host().relativize(node.path)));
    return "/" + String.join("/", names);
  }

  /** It is "/" where nothing is granted. */
  public String currentDirectory() {
    return "/" + String.join("/", current);
  }

  public void changeDirectory(Budget budget, String path) throws IOException {
    Place place = at(path);
    place.base().at(place.path() + "/.").stat(budget, true);
    current = names(path);
  }

  private static boolean startsWith(List<String> names, List<String> prefix) {
    return prefix.size() <= names.size() && names.subList(0, prefix.size()).equals(prefix);
  }
}
