package dev.cairn.wmlscript.markup;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Describes a deck: its cards, and the other files and servers that it leads to. */
final class Summary {
  private Summary() {}

  static Map<String, Object> of(Element deck, int faults) {
    List<Object> cards = new ArrayList<>();
    for (Element card : deck.all(Tag.CARD)) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("id", card.get("id"));
      row.put("title", card.get("title"));
      row.put("fields", card.all(Tag.INPUT).size() + card.all(Tag.SELECT).size());
      cards.add(row);
    }
    Set<String> links = new LinkedHashSet<>();
    links(deck, links);
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("cards", cards);
    summary.put("links", List.copyOf(links));
    summary.put("faults", faults);
    return summary;
  }

  private static void links(Element element, Set<String> links) {
    element.attributes.forEach(
        (name, url) -> {
          if (Variables.isUrl(name) && !url.isBlank() && !url.value().startsWith("#")) {
            links.add(url.value());
          }
        });
    for (Node child : element.children) {
      if (child instanceof Element inner) {
        links(inner, links);
      }
    }
  }
}
