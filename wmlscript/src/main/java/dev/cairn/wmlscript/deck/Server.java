package dev.cairn.wmlscript.deck;

import dev.cairn.wmlscript.Resource;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gets each request that no file answers, such as a form for a program on a server. */
@FunctionalInterface
public interface Server {
  /**
   * A request. The deck chose all of it, so trust it no more than the deck.
   *
   * @param link the URL as the deck gives it, with its variables filled in
   * @param url the absolute, escaped URL, or the link again if that is no URL
   * @param post whether the method is POST rather than GET
   * @param fields the names and values of the {@code postfield} elements
   */
  record Request(String link, String url, boolean post, List<Map.Entry<String, String>> fields) {
    public Request {
      fields = List.copyOf(fields);
    }
  }

  /** Returns a deck to go to, or nothing to stay on the card. */
  Optional<Resource> answer(Request request);
}
