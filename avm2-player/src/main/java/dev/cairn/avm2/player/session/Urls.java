package dev.cairn.avm2.player.session;

import dev.cairn.core.files.Namespace;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/** URLs as the player takes them: loosely, with whatever characters their authors typed. */
public final class Urls {
  private Urls() {}

  /** The address of a movie that was given none. It tells nothing of the host's directories. */
  static String ofFile(String name) {
    String file = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    return "file:///" + file.replace("%", "%25").replace("?", "%3F").replace("#", "%23");
  }

  /** The scheme and the host, as in {@code http://example.com}. Empty for a relative URL. */
  public static String origin(String url) {
    int colon = url.indexOf(':');
    for (int i = 0; i < colon; i++) {
      if (!Character.isLetterOrDigit(url.charAt(i)) && "+-.".indexOf(url.charAt(i)) < 0) {
        return "";
      }
    }
    boolean hasHost = colon > 0 && url.startsWith("//", colon + 1);
    return url.substring(0, hasHost ? find(url, "/?#", colon + 3) : colon + 1);
  }

  /** The host's name, without a port. Empty if there is none. */
  public static String host(String url) {
    String origin = origin(url);
    int start = origin.contains("//") ? origin.indexOf("//") + 2 : origin.length();
    return origin.substring(start, find(origin, ":", start));
  }

  private static int find(String text, String anyOf, int from) {
    int at = from;
    while (at < text.length() && anyOf.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return at;
  }

  /** Without the origin, the query and the fragment. */
  static String path(String url) {
    int start = origin(url).length();
    return url.substring(start, find(url, "?#", start)).replace('\\', '/');
  }

  /** The path up to and with its last slash. */
  static String directory(String url) {
    String path = path(url);
    return path.contains("/") ? path.substring(0, path.lastIndexOf('/') + 1) : "/";
  }

  public static String resolve(String base, String url) {
    if (!origin(url).isEmpty()) {
      return url;
    }
    if (url.startsWith("//")) {
      return base.substring(0, base.indexOf(':') + 1) + url;
    }
    String path = path(url);
    String rest = url.substring(path.length());
    return origin(base)
        + Namespace.normalize(path.startsWith("/") ? path : directory(base) + path)
        + rest;
  }

  /** Replaces each {@code %XX}. A percent sign that begins no such escape stays. */
  static String decode(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream decoded = new ByteArrayOutputStream();
    for (int i = 0; i < bytes.length; ) {
      int high = bytes[i] == '%' && i + 2 < bytes.length ? Character.digit(bytes[i + 1], 16) : -1;
      int low = high < 0 ? -1 : Character.digit(bytes[i + 2], 16);
      decoded.write(low < 0 ? bytes[i] : high << 4 | low);
      i += low < 0 ? 1 : 3;
    }
    return decoded.toString(StandardCharsets.UTF_8);
  }

  /** The names and values of the query. */
  public static Map<String, String> query(String url) {
    Map<String, String> pairs = new LinkedHashMap<>();
    String query = url.substring(find(url, "?#", 0), find(url, "#", 0));
    for (String pair : query.replace('+', ' ').substring(query.isEmpty() ? 0 : 1).split("&", -1)) {
      int equals = find(pair, "=", 0);
      if (equals > 0) {
        String value = pair.substring(Math.min(pair.length(), equals + 1));
        pairs.put(decode(pair.substring(0, equals)), decode(value));
      }
    }
    return pairs;
  }
}
