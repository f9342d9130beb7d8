package dev.cairn.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Chooses the directory of the code cache. */
final class CacheLocation {
  private CacheLocation() {}

  /** Null if there is no place for one. The directory may not exist yet. */
  static @Nullable Path of(Map<String, String> environment, String temporaryDirectory) {
    String chosen = environment.getOrDefault("CAIRN_CACHE", "");
    if (!chosen.isEmpty()) {
      return Path.of(chosen);
    }
    for (String variable : List.of("XDG_CACHE_HOME", "LOCALAPPDATA")) {
      String base = environment.getOrDefault(variable, "");
      if (!base.isEmpty()) {
        return Path.of(base, "cairn");
      }
    }
    File home = new File(environment.getOrDefault("HOME", System.getProperty("user.home", "")));
    File caches = new File(home, ".cache");
    File cache = new File(caches, "cairn");
    return home.isAbsolute() && (cache.canRead() || caches.canWrite() || home.canWrite())
        ? cache.toPath()
        : temporary(temporaryDirectory);
  }

  /**
   * For a user without a home, as in a container. Anyone may have made it first, so it is checked.
   */
  private static @Nullable Path temporary(String parent) {
    try {
      Object user = Files.getAttribute(Path.of("/proc/self"), "unix:uid");
      Path cache = Path.of(parent, "cairn-" + user);
      if (!Files.exists(cache, LinkOption.NOFOLLOW_LINKS)) {
        Files.createDirectory(
            cache,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      }
      return Files.isDirectory(cache, LinkOption.NOFOLLOW_LINKS)
              && user.equals(Files.getAttribute(cache, "unix:uid", LinkOption.NOFOLLOW_LINKS))
          ? cache
          : null;
    } catch (IOException | UnsupportedOperationException notLinux) {
      return null;
    }
  }
}
