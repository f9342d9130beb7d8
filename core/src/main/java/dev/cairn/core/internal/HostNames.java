package dev.cairn.core.internal;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Keeps one name of a guest's path one name to the host, whatever that takes for a separator. */
public final class HostNames {
  private HostNames() {}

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
