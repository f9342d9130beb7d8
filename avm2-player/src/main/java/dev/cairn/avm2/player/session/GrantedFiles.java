package dev.cairn.avm2.player.session;

import dev.cairn.avm2.format.SwfFile;
import dev.cairn.avm2.library.Texts;
import dev.cairn.core.files.Namespace;
import dev.cairn.core.files.PathLock;
import dev.cairn.core.internal.StackRoom;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Answers URLs from the granted directories. No link and no {@code ..} leads out of them. */
public final class GrantedFiles {
  private static final int LONGEST_URL = 1 << 16;

  private final Session session;

  GrantedFiles(Session session) {
    this.session = session;
  }

  /** A URL as the first movie's address completes it. */
  public String resolve(String url) {
    return session.avm.counted(Urls.resolve(session.url, Texts.scanned(session.avm, url)));
  }

  /** The content of a file, or null if no granted one has the URL. */
  public byte @Nullable [] read(String url) {
    if (url.length() > LONGEST_URL || session.settings.grants().isEmpty()) {
      return null;
    }
    StackRoom.require();
    String whole = resolve(url);
    String origin = Urls.origin(whole);
    if (!origin.equalsIgnoreCase(Urls.origin(session.url)) && !origin.equals("file://")) {
      return null;
    }
    String directory = Urls.decode(Urls.directory(session.url));
    String path = Namespace.normalize(Urls.decode(Urls.path(whole)));
    Path home = session.settings.home();
    byte[] content = null;
    if (home != null && Urls.origin(url).isEmpty() && !url.startsWith("/")) {
      content = read(home, Urls.decode(Urls.path(url)));
    } else if (home != null) {
      content = readBelow(directory, path, home);
    }
    for (Settings.Grant grant : session.settings.grants()) {
      String mount = grant.guest().startsWith("/") ? grant.guest() : directory + grant.guest();
      content = content != null ? content : readBelow(mount, path, grant.host());
    }
    return content;
  }

  private byte @Nullable [] readBelow(String mount, String path, Path host) {
    String normal = Namespace.normalize(mount);
    String prefix = normal.endsWith("/") ? normal : normal + "/";
    return path.startsWith(prefix) ? read(host, path.substring(prefix.length())) : null;
  }

  private byte @Nullable [] read(Path directory, String relative) {
    try {
      synchronized (PathLock.forUse()) {
        Path file = find(directory.toRealPath(), directory.getFileSystem().getPath(relative));
        if (file == null || !Files.isRegularFile(file) || Files.size(file) > SwfFile.MAX_BYTES) {
          return null;
        }
        int size = (int) Files.size(file);
        session.avm.grow(size, size);
        try (InputStream in = Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS)) {
          return in.readNBytes(size);
        }
      }
    } catch (IOException | InvalidPathException absent) {
      return null;
    }
  }

  /**
   * Walks a name at a time, so that an answer tells nothing of the host. Outside the grants nothing
   * is looked up, and only the shortest way to one leads anywhere: a way up and down again would
   * confirm the names of the directories above the movie.
   */
  private @Nullable Path find(Path start, Path relative) throws IOException {
    if (relative.getRoot() != null) {
      return null;
    }
    Path at = start;
    for (Path name : relative.normalize()) {
      if (name.toString().equals("..")) {
        at = at.getParent();
        if (at == null) {
          return null;
        }
      } else if (isGranted(at)) {
        at = at.resolve(name).toRealPath();
        if (!isGranted(at)) {
          return null;
        }
      } else {
        at = at.resolve(name);
        if (start.startsWith(at)) {
          return null;
        }
      }
    }
    return isGranted(at) ? at : null;
  }

  private boolean isGranted(Path file) {
    for (Settings.Grant grant : session.settings.grants()) {
      if (file.startsWith(grant.host())) {
        return true;
      }
    }
    return false;
  }
}
