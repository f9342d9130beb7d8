package dev.cairn.wmlscript;

import dev.cairn.core.files.HostNames;
import dev.cairn.core.files.PathLock;
import dev.cairn.wmlscript.format.Bounds;
import dev.cairn.wmlscript.url.Escapes;
import dev.cairn.wmlscript.url.Url;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** See {@link ResourceLoader#directories}. */
final class DirectoryLoader implements ResourceLoader {
  /**
   * A directory, by its real path, and the URL at which it appears. The longest prefix sorts first.
   */
  private record Mount(Url origin, String prefix, Path directory) implements Comparable<Mount> {
    @Override
    public int compareTo(Mount other) {
      return Integer.compare(other.prefix.length(), prefix.length());
    }
  }

  private final List<Mount> mounts = new ArrayList<>();

  DirectoryLoader(Map<String, Path> directories) {
    for (Map.Entry<String, Path> entry : directories.entrySet()) {
      Url url = Url.absolute(entry.getKey()).canonical();
      String prefix = Escapes.unescape(url.path());
      Path directory = HostNames.realDirectory(entry.getValue());
      mounts.add(new Mount(url, prefix.endsWith("/") ? prefix : prefix + "/", directory));
    }
    Collections.sort(mounts);
  }

  @Override
  public Resource load(String text) throws IOException {
    Url url = Url.absolute(text).canonical();
    String path = Escapes.unescape(url.plainPath());
    Resource missing = Resource.failure(403, "it is outside the granted directories");
    for (Mount mount : mounts) {
      if (mount.origin.hasOriginOf(url) && path.startsWith(mount.prefix)) {
        missing = Resource.failure(404, "no such file");
        try {
          synchronized (PathLock.forUse()) {
            Path file = find(mount.directory, path.substring(mount.prefix.length()));
            if (file != null && Files.isRegularFile(file)) {
              return read(file);
            }
          }
        } catch (AccessDeniedException denied) {
          return Resource.failure(403, "permission denied");
        } catch (InvalidPathException notAName) {
          return missing;
        }
      }
    }
    return missing;
  }

  /** Walks a step at a time, so that nothing is learnt about what lies outside. */
  private @Nullable Path find(Path directory, String relative) throws IOException {
    Path found = directory;
    for (String name : relative.split("/", -1)) {
      if (name.isEmpty()) {
        continue;
      }
      Path child = child(found, name);
      String otherForm = otherForm(name);
      if (child == null && otherForm != null) {
        child = child(found, otherForm);
      }
      if (child == null) {
        return null;
      }
      found = child.toRealPath();
      if (!isGranted(found)) {
        return null;
      }
    }
    return found;
  }

  private static @Nullable Path child(Path directory, String name) throws IOException {
    Path exact = HostNames.child(directory, name);
    if (exact == null || Files.exists(exact)) {
      return exact;
    }
    Path best = null;
    if (Files.isDirectory(directory)) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
        for (Path entry : entries) {
          if (String.valueOf(entry.getFileName()).equalsIgnoreCase(name)
              && Files.exists(entry)
              && (best == null || entry.compareTo(best) < 0)) {
            best = entry;
          }
        }
      }
    }
    return best;
  }

  private static @Nullable String otherForm(String name) {
    return switch (extension(name)) {
      case "wmls", "wml" -> name + "c";
      case "wmlsc", "wmlc" -> name.substring(0, name.length() - 1);
      default -> null;
    };
  }

  private boolean isGranted(Path real) {
    for (Mount mount : mounts) {
      if (real.startsWith(mount.directory)) {
        return true;
      }
    }
    return false;
  }

  private static Resource read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] content = in.readNBytes(Bounds.UNIT_BYTES + 1);
      return content.length > Bounds.UNIT_BYTES
          ? Resource.failure(413, "the file is past the limit of 8 MiB")
          : Resource.of(contentType(String.valueOf(file.getFileName())), content);
    }
  }

  private static String contentType(String name) {
    return switch (extension(name)) {
      case "txt", "text" -> "text/plain";
      case "wml" -> "text/vnd.wap.wml";
      case "wmlc" -> "application/vnd.wap.wmlc";
      case "wmls" -> "text/vnd.wap.wmlscript";
      case "wmlsc" -> "application/vnd.wap.wmlscriptc";
      case "vcf" -> "text/x-vcard";
      case "vcs" -> "text/x-vcalendar";
      case "htm", "html" -> "text/html";
      case "css", "csv", "xml" -> "text/" + extension(name);
      default -> "application/octet-stream";
    };
  }

  private static String extension(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }
}
