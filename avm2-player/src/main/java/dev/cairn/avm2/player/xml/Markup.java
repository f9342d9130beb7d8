package dev.cairn.avm2.player.xml;

import dev.cairn.avm2.runtime.Errors;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cuts loose markup into text and tags, for {@code flash.xml} and for the HTML of text fields. */
public final class Markup {
  private static final Map<String, String> ENTITIES =
      Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "apos", "'", "nbsp", "\u00a0");
  private static final int LONGEST_ENTITY = 10;

  /** Hears the parts in order. */
  public interface Receiver {
    void text(String text, boolean isLiteral);

    void open(String name, Map<String, String> attributes, boolean isEmpty);

    void close(String name);

    /** A declaration or a processing instruction, with its brackets. */
    default void declaration(String whole) {}
  }

  private final String source;
  private final Receiver receiver;
  private int at;

  private Markup(String source, Receiver receiver) {
    this.source = source;
    this.receiver = receiver;
  }

  /** Throws the parser's numbered error at the first part that does not end. */
  public static void read(String source, Receiver receiver) {
    Markup reader = new Markup(source, receiver);
    while (reader.at < source.length()) {
      reader.readPart();
    }
  }

  private String upTo(String end, int errorId) {
    int found = source.indexOf(end, at);
    if (found < 0) {
      throw Errors.of("Error", errorId);
    }
    String part = source.substring(at, found);
    at = found + end.length();
    return part;
  }

  private String until(String anyOf) {
    int start = at;
    while (at < source.length() && anyOf.indexOf(source.charAt(at)) < 0) {
      at++;
    }
    return source.substring(start, at);
  }

  private boolean take(String token) {
    boolean isNext = source.startsWith(token, at);
    at += isNext ? token.length() : 0;
    return isNext;
  }

  private void skipSpaces() {
    while (at < source.length() && source.charAt(at) <= ' ') {
      at++;
    }
  }

  private void readPart() {
    if (!take("<")) {
      receiver.text(unescape(until("<")), false);
    } else if (take("![CDATA[")) {
      receiver.text(upTo("]]>", 1091), true);
    } else if (take("!--")) {
      upTo("-->", 1094);
    } else if (take("?")) {
      receiver.declaration("<?" + upTo("?>", 1092) + "?>");
    } else if (take("!")) {
      String head = until("[>");
      receiver.declaration(
          "<!"
              + head
              + (source.startsWith("[", at) ? upTo("]", 1093) + "]" : "")
              + upTo(">", 1093)
              + ">");
    } else if (take("/")) {
      receiver.close(upTo(">", 1090).strip());
    } else {
      readTag();
    }
  }

  private void readTag() {
    String name = until(" \t\r\n/>");
    Map<String, String> attributes = new LinkedHashMap<>();
    for (skipSpaces(); !source.startsWith(">", at) && !source.startsWith("/>", at); skipSpaces()) {
      String attribute = until(" \t\r\n=>");
      skipSpaces();
      boolean hasValue = take("=");
      skipSpaces();
      String quote = take("'") ? "'" : take("\"") ? "\"" : null;
      if (!hasValue || quote == null) {
        throw Errors.of("Error", 1090);
      }
      attributes.putIfAbsent(attribute, unescape(upTo(quote, 1095)));
    }
    boolean isEmpty = take("/");
    at++;
    receiver.open(name, attributes, isEmpty);
  }

  private static String unescape(String text) {
    StringBuilder plain = new StringBuilder();
    int from = 0;
    for (int amp = text.indexOf('&'); amp >= 0; amp = text.indexOf('&', amp + 1)) {
      int length = text.substring(amp, Math.min(text.length(), amp + LONGEST_ENTITY)).indexOf(';');
      String meaning = length < 0 ? null : meaningOf(text.substring(amp + 1, amp + length));
      if (meaning != null) {
        plain.append(text, from, amp).append(meaning);
        from = amp + length + 1;
      }
    }
    return plain.append(text, from, text.length()).toString();
  }

  private static @Nullable String meaningOf(String entity) {
    if (!entity.startsWith("#")) {
      return ENTITIES.get(entity);
    }
    boolean isHex = entity.regionMatches(true, 0, "#x", 0, 2);
    int radix = isHex ? 16 : 10;
    String digits = entity.substring(isHex ? 2 : 1);
    if (digits.isEmpty() || !digits.chars().allMatch(c -> Character.digit(c, radix) >= 0)) {
      return null;
    }
    // An entity is too short to overflow.
    int code = Integer.parseInt(digits, radix);
    return Character.isValidCodePoint(code) ? Character.toString(code) : null;
  }

  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&apos;");
  }
}
