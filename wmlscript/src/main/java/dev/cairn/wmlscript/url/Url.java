package dev.cairn.wmlscript.url;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A URL reference, absolute or relative. A part that is absent is null. {@code java.net.URI} does
 * not serve: it departs from RFC 2396 in what it accepts and in how it resolves.
 */
public record Url(
    @Nullable String scheme,
    @Nullable String authority,
    String path,
    @Nullable String query,
    @Nullable String fragment) {
  private static final String MARKS = "-_.!~*'()";
  private static final String IN_AUTHORITY = ";:@&=+$,";
  private static final String IN_PATH = IN_AUTHORITY + "/";
  private static final String RESERVED = IN_PATH + "?";

  /** The reference, or null if its syntax is wrong. */
  public static @Nullable Url parse(String text) {
    String rest = text;
    String fragment = after(rest, '#');
    rest = before(rest, '#');
    String query = after(rest, '?');
    rest = before(rest, '?');
    String scheme = null;
    if (before(rest, '/').indexOf(':') >= 0) {
      scheme = before(rest, ':');
      rest = rest.substring(scheme.length() + 1);
      if (!isScheme(scheme) || (rest.isEmpty() && query == null)) {
        return null;
      }
    }
    String authority = null;
    if (rest.startsWith("//")) {
      authority = before(rest.substring(2), '/');
      rest = rest.substring(2 + authority.length());
    }
    Url url = new Url(scheme, authority, rest, query, fragment);
    return url.isValid() ? url : null;
  }

  /** A URL that the host gave. */
  public static Url absolute(String text) {
    Url url = parse(text);
    if (url == null || !url.isAbsolute()) {
      throw new IllegalArgumentException("expected an absolute, escaped URL, found '" + text + "'");
    }
    return url;
  }

  private boolean isValid() {
    String port = port();
    for (int i = 0; i < port.length(); i++) {
      if (port.charAt(i) < '0' || port.charAt(i) > '9') {
        return false;
      }
    }
    return consistsOf(authority, IN_AUTHORITY)
        && (authority == null || authority.indexOf('@') == authority.lastIndexOf('@'))
        && consistsOf(path, IN_PATH)
        && consistsOf(query, RESERVED)
        && consistsOf(fragment, RESERVED);
  }

  private static boolean isScheme(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!isAlphanumeric(c) && "+-.".indexOf(c) < 0) {
        return false;
      }
    }
    return !text.isEmpty() && text.charAt(0) >= 'A';
  }

  private static boolean consistsOf(@Nullable String text, String punctuation) {
    for (int i = 0; text != null && i < text.length(); i++) {
      char c = text.charAt(i);
      if (!isUnreserved(c) && punctuation.indexOf(c) < 0 && Escapes.valueAt(text, i) < 0) {
        return false;
      }
    }
    return true;
  }

  static boolean isUnreserved(int c) {
    return isAlphanumeric(c) || MARKS.indexOf(c) >= 0;
  }

  private static boolean isAlphanumeric(int c) {
    return c < 0x80 && Character.isLetterOrDigit(c);
  }

  public boolean isAbsolute() {
    return scheme != null;
  }

  public String host() {
    return before(hostAndPort(), ':');
  }

  public String port() {
    return Objects.requireNonNullElse(after(hostAndPort(), ':'), "");
  }

  private String hostAndPort() {
    return authority == null ? "" : authority.substring(authority.lastIndexOf('@') + 1);
  }

  /** The path without the parameters of its segments. */
  public String plainPath() {
    StringBuilder plain = new StringBuilder();
    boolean inParameters = false;
    for (int i = 0; i < path.length(); i++) {
      char c = path.charAt(i);
      inParameters = c == ';' || (inParameters && c != '/');
      if (!inParameters) {
        plain.append(c);
      }
    }
    return plain.toString();
  }

  /** The parameters of the last segment. */
  public String parameters() {
    return Objects.requireNonNullElse(after(lastSegment(), ';'), "");
  }

  public String lastSegment() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** The path up to and with its last slash. An empty path counts as the root. */
  public String directory() {
    return path.isEmpty() ? "/" : path.substring(0, path.lastIndexOf('/') + 1);
  }

  /** Resolves a reference against this absolute URL (RFC 2396, 5.2). */
  public Url resolve(Url reference) {
    if (reference.isAbsolute()) {
      return reference;
    }
    if (reference.authority != null) {
      return new Url(
          scheme, reference.authority, reference.path, reference.query, reference.fragment);
    }
    if (reference.path.isEmpty() && reference.query == null) {
      return new Url(scheme, authority, path.isEmpty() ? "/" : path, query, reference.fragment);
    }
    String merged =
        reference.path.startsWith("/")
            ? reference.path
            : withoutDots(directory() + reference.path, true);
    return new Url(scheme, authority, merged, reference.query, reference.fragment);
  }

  /**
   * The name under which a resource is loaded and judged. It has no fragment, no dot segments and
   * no escaped dots or slashes, so that a unit cannot claim a directory that it is not in.
   */
  public Url canonical() {
    String plain =
        path.replace("%2e", ".").replace("%2E", ".").replace("%2f", "/").replace("%2F", "/");
    String lowerScheme = scheme == null ? null : scheme.toLowerCase(Locale.ROOT);
    String dotless = withoutDots(plain, false);
    // Without an authority, a path that starts with two slashes would read back as a host.
    String server = authority == null && dotless.startsWith("//") ? "" : authority;
    return new Url(lowerScheme, server, dotless, query, null);
  }

  /** RFC 2396 keeps dots above the root, and dots with parameters. A server would not. */
  private static String withoutDots(String path, boolean asInRfc) {
    List<String> kept = new ArrayList<>();
    int floor = path.startsWith("/") ? 1 : 0;
    String[] segments = path.split("/", -1);
    for (String segment : segments) {
      String name = asInRfc ? segment : before(segment, ';');
      if (name.equals("..")) {
        if (kept.size() > floor) {
          kept.remove(kept.size() - 1);
        } else if (asInRfc) {
          kept.add(segment);
          floor++;
        }
      } else if (!name.equals(".")) {
        kept.add(segment);
      }
    }
    String last = segments[segments.length - 1];
    if (last.equals(".") || last.equals("..")) {
      kept.add("");
    }
    return String.join("/", kept);
  }

  public boolean hasOriginOf(Url other) {
    return String.valueOf(scheme).equalsIgnoreCase(other.scheme)
        && hostAndPort().equalsIgnoreCase(other.hostAndPort());
  }

  /** The shortest reference that resolves to {@code target}. It is absolute for another server. */
  public Url relativize(Url target) {
    if (!hasOriginOf(target) || !directory().startsWith("/") || !target.path.startsWith("/")) {
      return target;
    }
    String directory = directory();
    StringBuilder relative = new StringBuilder();
    int shared = 0;
    boolean same = true;
    for (int i = 0; i < directory.length(); i++) {
      same &= i < target.path.length() && target.path.charAt(i) == directory.charAt(i);
      if (directory.charAt(i) == '/' && same) {
        shared = i + 1;
      } else if (directory.charAt(i) == '/') {
        relative.append("../");
      }
    }
    String rest = target.path.substring(shared);
    String first = before(rest, '/');
    if (relative.isEmpty() && (first.isEmpty() || first.indexOf(':') >= 0)) {
      relative.append("./");
    }
    relative.append(rest);
    boolean fromRoot = target.path.length() < relative.length() && !target.path.startsWith("//");
    String shortest = fromRoot ? target.path : relative.toString();
    return new Url(null, null, shortest, target.query, target.fragment);
  }

  public int length() {
    return toString().length();
  }

  @Override
  public String toString() {
    return (scheme == null ? "" : scheme + ":")
        + (authority == null ? "" : "//" + authority)
        + path
        + (query == null ? "" : "?" + query)
        + (fragment == null ? "" : "#" + fragment);
  }

  private static String before(String text, char delimiter) {
    int at = text.indexOf(delimiter);
    return at < 0 ? text : text.substring(0, at);
  }

  private static @Nullable String after(String text, char delimiter) {
    int at = text.indexOf(delimiter);
    return at < 0 ? null : text.substring(at + 1);
  }
}
