package dev.cairn.wmlscript.url;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Who may call a unit: the values of its access pragmas, or null where it has none. */
public record AccessControl(@Nullable String domain, @Nullable String path) {
  public boolean allows(Url unit, Url caller) {
    return (domain == null && path == null)
        || (allowsHost(unit, caller.host()) && allowsPath(unit, caller.canonical().plainPath()));
  }

  private boolean allowsHost(Url unit, String host) {
    String suffix = (domain == null ? unit.host() : domain).toLowerCase(Locale.ROOT);
    return ("." + host.toLowerCase(Locale.ROOT)).endsWith("." + suffix);
  }

  private boolean allowsPath(Url unit, String callerPath) {
    if (path == null) {
      return true;
    }
    Url reference = Url.parse(path);
    if (reference == null) {
      return false;
    }
    String prefix = Escapes.unescape(unit.resolve(reference).canonical().plainPath());
    return (Escapes.unescape(callerPath) + "/")
        .startsWith(prefix.endsWith("/") ? prefix : prefix + "/");
  }

  /** The characters that a check reads. */
  public int length() {
    return (domain == null ? 0 : domain.length()) + (path == null ? 0 : path.length());
  }

  /** The rule in the words of its pragma. */
  @Override
  public String toString() {
    return "use access"
        + (domain == null ? "" : " domain \"" + domain + "\"")
        + (path == null ? "" : " path \"" + path + "\"");
  }
}
