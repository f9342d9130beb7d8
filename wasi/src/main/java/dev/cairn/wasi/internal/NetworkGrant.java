package dev.cairn.wasi.internal;

import java.util.Locale;

/**
 * An address that a guest may look up, connect to and listen on.
 *
 * @param host a name in lower case, or an IP address without brackets
 * @param port {@link #ANY_PORT} if none was named
 */
public record NetworkGrant(String host, int port) {
  public static final int ANY_PORT = -1;

  private static final int LAST_PORT = 65535;

  /**
   * Reads {@code HOST}, {@code HOST:PORT} or {@code [IPV6]:PORT}.
   *
   * @throws IllegalArgumentException if the text is none of these
   */
  public static NetworkGrant parse(String text) {
    int colon = text.lastIndexOf(':');
    boolean hasPort = text.startsWith("[") ? colon > text.indexOf(']') : colon == text.indexOf(':');
    String host = hasPort && colon >= 0 ? text.substring(0, colon) : text;
    String port = text.substring(host.length());
    boolean isIpv6 = host.matches("\\[?[0-9a-fA-F.]*:[0-9a-fA-F:.]+\\]?");
    boolean valid =
        (isIpv6 ? host.startsWith("[") == host.endsWith("]") : host.matches("[\\w][\\w.-]{0,253}"))
            && (port.isEmpty()
                || (port.matches(":[0-9]{1,5}")
                    && Integer.parseInt(port.substring(1)) <= LAST_PORT));
    if (!valid) {
      throw new IllegalArgumentException(
          "expected HOST or HOST:PORT, such as example.org:443 or [::1]:8080, found " + text);
    }
    return new NetworkGrant(
        normalHost(host), port.isEmpty() ? ANY_PORT : Integer.parseInt(port.substring(1)));
  }

  /** A host as grants hold it: in lower case, without brackets or a final dot. */
  public static String normalHost(String host) {
    boolean bracketed = host.startsWith("[") && host.endsWith("]");
    int end = host.length() - (bracketed || host.endsWith(".") ? 1 : 0);
    return host.substring(bracketed ? 1 : 0, end).toLowerCase(Locale.ROOT);
  }

  public boolean coversPort(int wanted) {
    return port == ANY_PORT || port == wanted;
  }
}
