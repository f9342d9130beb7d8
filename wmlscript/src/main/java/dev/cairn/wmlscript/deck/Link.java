package dev.cairn.wmlscript.deck;

import dev.cairn.wmlscript.runtime.UrlCall;
import dev.cairn.wmlscript.url.Escapes;
import dev.cairn.wmlscript.url.Url;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A URL as people write them in decks: with spaces, backslashes and any letters. */
record Link(String text) {
  /** Whether it names a card of the deck that it stands in. */
  boolean isLocal() {
    return text.isEmpty() || text.startsWith("#");
  }

  /** The canonical URL of the resource, or null if the text cannot be made a URL. */
  @Nullable Url resolve(Url base) {
    String resource = text.split("#", 2)[0].replace('\\', '/');
    String escaped =
        Escapes.escapeExcept(resource, "-_.!~*'();/?:@&=+$,%")
            .replaceAll("%(?!\\p{XDigit}{2})", "%25");
    Url url = Url.parse(escaped);
    return url == null ? null : base.resolve(url).canonical();
  }

  String card() {
    return Escapes.unescape(fragment());
  }

  /** The {@code #} and what follows it, or nothing. */
  String fragmentPart() {
    return text.indexOf('#') < 0 ? "" : text.substring(text.indexOf('#'));
  }

  private String fragment() {
    return fragmentPart().isEmpty() ? "" : fragmentPart().substring(1).strip();
  }

  /**
   * The call in the fragment. It is cut into arguments before it is unescaped, so that no variable
   * can change their number. What is no literal is a string.
   */
  UrlCall call(Url script) {
    String call = fragment().indexOf('(') < 0 ? card() : fragment();
    int open = call.indexOf('(');
    String function = Escapes.unescape(open < 0 ? call : call.substring(0, open)).strip();
    List<Object> arguments = new ArrayList<>();
    if (open >= 0) {
      int close = call.lastIndexOf(')');
      for (String part :
          UrlCall.split(call.substring(open + 1, close < open ? call.length() : close))) {
        arguments.add(argument(part));
      }
    }
    return new UrlCall(
        script.toString(), function.isEmpty() ? "main" : function, arguments.toArray());
  }

  private static Object argument(String escaped) {
    String text = Escapes.unescape(escaped);
    boolean quoted =
        escaped.length() > 1
            && (escaped.startsWith("'") || escaped.startsWith("\""))
            && escaped.endsWith(escaped.substring(0, 1));
    return quoted
        ? text.substring(1, text.length() - 1)
        : Objects.requireNonNullElse(UrlCall.literal(text.strip()), text);
  }
}
