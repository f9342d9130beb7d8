package dev.cairn.wmlscript.deck;

import dev.cairn.wmlscript.markup.Element;
import dev.cairn.wmlscript.url.Escapes;

/** One entry of the history. */
record Visit(Page page, Element card) {
  String url() {
    String id = Escapes.escapeExcept(card.get("id"), "-_.");
    return page.url + (id.isEmpty() ? "" : "#" + id);
  }
}
