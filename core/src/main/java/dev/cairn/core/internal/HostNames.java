package dev.cairn.core.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Ties a guest's paths to the host's: the directory that was granted, and the names below it. */
public final class HostNames {
  private HostNames() {}

  /** The path of a directory to grant, without the links that a guest might later replace. */
  public static Path realDirectory(Path host) {
    if (!Files.isDirectory(host)) {
      throw new IllegalArgumentException("not a directory: " + host);
    }
    try {
      return host.toRealPath();
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot reach the directory " + host, e);
    }
  }

  /** The directory's entry of that name, or null if the name would mean something else. */
  public static @Nullable Path child(Path directory, String name) {
    boolean windows = directory.getFileSystem().getSeparator().equals("\\");
    if (name.isEmpty() || (windows && isSpecialOnWindows(name))) {
      return null;
    }
    Path child = directory.resolve(name);
    return directory.equals(child.getParent()) ? child : null;
  }

  /** Drives, streams, devices, and names that Windows trims into others. */
  private static boolean isSpecialOnWindows(String name) {
    return name.toUpperCase(Locale.ROOT)
        .matches(
            "(?s).*[:\\\\].*|.*[. ]|(CON|PRN|AUX|NUL|CONIN\\$|CONOUT\\$|(COM|LPT)[0-9¹²³]) *(\\..*)?");
  }
}
