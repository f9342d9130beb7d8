package dev.cairn.core.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The files and directories that one guest has open, with all of its threads. */
public final class Handles {
  private static final int MOST_OPENED = 1024;
  private static final int MOST_LISTED_NAMES = 1 << 18;

  private final Set<Node> open = new LinkedHashSet<>();
  private int granted;
  private boolean closed;

  /** Opens a granted directory. */
  public Directory open(Grant grant) {
    return open(grant, false);
  }

  synchronized Directory open(Grant grant, boolean followsHostLinks) {
    Directory directory = new Directory(this, grant, followsHostLinks);
    open.add(directory);
    granted++;
    return directory;
  }

  /** Called before an open has effects. Threads that race here may pass the limit by one each. */
  synchronized void requireRoom() throws IOException {
    if (closed || open.size() - granted >= MOST_OPENED) {
      throw Errno.MFILE.failure();
    }
  }

  <T extends Node> T add(T node) throws IOException {
    synchronized (this) {
      if (!closed) {
        open.add(node);
        return node;
      }
    }
    node.close();
    throw Errno.BADF.failure();
  }

  synchronized void remove(Node node) {
    if (open.remove(node) && node instanceof Directory directory && directory.isGranted()) {
      granted--;
    }
  }

  /** Keeps handles on their files when the guest renames those, or a directory above them. */
  synchronized void renamed(Path from, Path to) {
    for (Node node : open) {
      Path path = node.path;
      if (path.startsWith(from)) {
        node.path = to.resolve(from.relativize(path));
      }
    }
  }

  /** A guest must not fill the host's heap by listing one large directory many times over. */
  synchronized void boundListings(Directory inUse) {
    long names = inUse.listedNames();
    for (Node node : open) {
      if (node instanceof Directory other && other != inUse) {
        if (names + other.listedNames() > MOST_LISTED_NAMES) {
          other.forgetListing();
        }
        names += other.listedNames();
      }
    }
  }

  /** Closes everything, and refuses what is opened later. */
  public void close() {
    List<Node> closing;
    synchronized (this) {
      closed = true;
      closing = new ArrayList<>(open);
    }
    for (Node node : closing) {
      try {
        node.close();
      } catch (IOException nobodyToTell) {
        // As when a process exits: every write has already been made and reported.
      }
    }
  }
}
