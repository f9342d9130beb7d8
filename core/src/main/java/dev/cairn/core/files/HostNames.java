package dev.cairn.core.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Ties a guest's paths to the host's: the directory that was granted, and the names below it. */
public final class HostNames {
  private static final boolean UNIX_HOST =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix");

  /** A URI is absolute, and making one looks at its file. Nothing is below this one. */
  private static final String NOWHERE = "/dev/null/";

  private HostNames() {}

  static boolean isOnHost(Path path) {
    return path.getFileSystem().equals(FileSystems.getDefault());
  }

  static boolean isOnUnixHost(Path path) {
    return UNIX_HOST && isOnHost(path);
  }

  static boolean isOnLinuxHost(Path path) {
    return isOnHost(path) && "Linux".equals(System.getProperty("os.name"));
  }

  /**
   * The path that has the bytes of this {@link GuestText}. Java would encode the string as the
   * locale says, but takes the bytes of a URI as they are.
   */
  static Path path(FileSystem system, String text) {
    if (isAscii(text)) {
      return system.getPath(text);
    }
    if (!UNIX_HOST || !system.equals(FileSystems.getDefault())) {
      if (!GuestText.isUnicode(text)) {
        throw new InvalidPathException(text, "not UTF-8");
      }
      return system.getPath(text);
    }
    Path path = system.getPath(text.startsWith("/") ? "/" : "");
    for (String name : text.split("/", -1)) {
      if (isAscii(name)) {
        path = path.resolve(name);
      } else {
        String escaped = HexFormat.of().withPrefix("%").formatHex(GuestText.encode(name));
        path = path.resolve(Path.of(URI.create("file:///" + escaped)).getFileName());
      }
    }
    return path;
  }

  /** A relative path as {@link GuestText}, with slashes between its names. */
  static String text(Path path) {
    String text = path.toString();
    if (!isOnUnixHost(path)) {
      return text.replace(path.getFileSystem().getSeparator(), "/");
    }
    // Some locales show a byte that they cannot read as a question mark.
    if (isAscii(text) && text.indexOf('?') < 0) {
      return text;
    }
    String escaped = Path.of(NOWHERE).resolve(path).toUri().getRawPath();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int i = NOWHERE.length(); i < escaped.length(); ) {
      boolean escape = escaped.charAt(i) == '%';
      bytes.write(escape ? HexFormat.fromHexDigits(escaped, i + 1, i + 3) : escaped.charAt(i));
      i += escape ? 3 : 1;
    }
    return GuestText.decode(bytes.toByteArray());
  }

  static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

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
    Path child = directory.resolve(path(directory.getFileSystem(), name));
    // A zip file takes a backslash for a slash, and drops one at the end: "..\" becomes "..".
    boolean isDots = child.endsWith("..") || child.endsWith(".");
    return !isDots && directory.equals(child.getParent()) ? child : null;
  }

  /** Drives, streams, devices, and names that Windows trims into others. */
  private static boolean isSpecialOnWindows(String name) {
    return name.toUpperCase(Locale.ROOT)
        .matches(
            "(?s).*[:\\\\].*|.*[. ]|(CON|PRN|AUX|NUL|CONIN\\$|CONOUT\\$|(COM|LPT)[0-9¹²³]) *(\\..*)?");
  }
}
