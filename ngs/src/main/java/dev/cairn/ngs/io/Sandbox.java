package dev.cairn.ngs.io;

import dev.cairn.core.internal.HostNames;
import dev.cairn.core.internal.PathLock;
import dev.cairn.core.internal.StackRoom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns a guest's path into the host's. The guest sees a tree that holds only the granted
 * directories, and starts in the first. A path whose real place is outside its grant is refused.
 */
public final class Sandbox {
  private static final int LONGEST_PATH = 4096;

  /** What a path is wanted for. */
  enum Use {
    READ(true, false),
    WRITE(true, true),
    /** To look at a link itself. */
    READ_ENTRY(false, false),
    /** To remove or rename it. */
    CHANGE_ENTRY(false, true);

    final boolean followsLink;
    final boolean writes;

    Use(boolean followsLink, boolean writes) {
      this.followsLink = followsLink;
      this.writes = writes;
    }
  }

  private record Mount(List<String> names, Grant grant) {}

  private final List<Mount> mounts = new ArrayList<>();
  private List<String> current = List.of();

  public Sandbox(List<Grant> grants) {
    for (Grant grant : grants) {
      List<String> names = new ArrayList<>();
      walk(names, Utf8.toGuest(grant.guestPath()));
      mounts.add(new Mount(names, grant));
    }
    if (!mounts.isEmpty()) {
      current = mounts.get(0).names();
    }
  }

  public boolean isEmpty() {
    return mounts.isEmpty();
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

  private List<String> absolute(String path) throws IOException {
    if (path.isEmpty() || path.length() >= LONGEST_PATH) {
      throw new Errno(path.isEmpty() ? Errno.NOENT : Errno.NAMETOOLONG);
    }
    List<String> names = new ArrayList<>(path.startsWith("/") ? List.of() : current);
    if (!walk(names, path)) {
      throw new Errno(Errno.ACCES);
    }
    return names;
  }

  /** The result is good only while the caller holds the {@link PathLock}. */
  Path resolve(String path, Use use) throws IOException {
    StackRoom.require();
    List<String> names = absolute(path);
    Mount mount = mountOf(names);
    if (use.writes && mount.grant().readOnly()) {
      throw new Errno(Errno.ROFS);
    }
    Path root = mount.grant().host();
    // Through a grant around this one, a guest may have put a link in its place.
    if (!root.toRealPath().equals(root)) {
      throw new Errno(Errno.ACCES);
    }
    List<String> below = names.subList(mount.names().size(), names.size());
    if (below.isEmpty() && use == Use.CHANGE_ENTRY) {
      throw new Errno(Errno.BUSY);
    }
    Path place = root;
    for (int i = 0; i < below.size(); i++) {
      boolean last = i == below.size() - 1;
      place = child(place, below.get(i));
      if (!last || (use.followsLink && Files.exists(place, LinkOption.NOFOLLOW_LINKS))) {
        place = place.toRealPath();
      }
      if (!place.startsWith(root)) {
        throw new Errno(Errno.ACCES);
      }
    }
    return place;
  }

  private Mount mountOf(List<String> names) throws IOException {
    Mount best = null;
    for (Mount mount : mounts) {
      int length = mount.names().size();
      if (length <= names.size()
          && names.subList(0, length).equals(mount.names())
          && (best == null || length > best.names().size())) {
        best = mount;
      }
    }
    if (best == null) {
      throw new Errno(Errno.ACCES);
    }
    return best;
  }

  private static Path child(Path directory, String name) throws IOException {
    String hostName = Utf8.toHost(name);
    // Names that are not UTF-8 would all become one, and their files overwrite each other.
    if (!Utf8.toGuest(hostName).equals(name)) {
      throw new Errno(Errno.INVAL);
    }
    try {
      Path child = HostNames.child(directory, hostName);
      if (child == null) {
        throw new Errno(Errno.ACCES);
      }
      return child;
    } catch (InvalidPathException e) {
      throw new Errno(Errno.INVAL);
    }
  }

  public String currentDirectory() throws IOException {
    mountOf(current);
    return "/" + String.join("/", current);
  }

  public void changeDirectory(String path) throws IOException {
    synchronized (PathLock.forUse()) {
      Path directory = resolve(path, Use.READ);
      if (!Files.isDirectory(directory)) {
        throw new Errno(Files.exists(directory) ? Errno.NOTDIR : Errno.NOENT);
      }
    }
    current = absolute(path);
  }
}
