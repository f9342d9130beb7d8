package dev.cairn.wmlscript.markup;

import java.util.ArrayList;
import java.util.List;

/** Gives a tree the outline of a deck: one {@code wml}, whose content is all in cards. */
final class Outline {
  private final Faults faults;

  Outline(Faults faults) {
    this.faults = faults;
  }

  Element deckOf(Element file) {
    List<Element> decks = file.all(Tag.WML);
    Element deck = new Element("wml", decks.isEmpty() ? 0 : decks.get(0).at());
    if (decks.isEmpty()) {
      if (file.all(Tag.CARD).isEmpty()) {
        throw faults.malformed(0, "expected a WML deck, found no <wml> and no <card>");
      }
      faults.add(0, "the deck has no <wml>");
    } else {
      deck.attributes.putAll(decks.get(0).attributes);
    }
    List<Node> parts = new ArrayList<>();
    gather(file, decks.isEmpty(), parts);
    arrange(parts, deck);
    return deck;
  }

  /** Outside {@code wml}, only a card counts. */
  private void gather(Element parent, boolean inDeck, List<Node> parts) {
    for (Node child : parent.children) {
      if (child instanceof Element element && element.tag() == Tag.WML) {
        if (inDeck || !parts.isEmpty()) {
          faults.add(element.at(), "a file has one <wml>");
        }
        gather(element, true, parts);
      } else if (!(child instanceof Node.Text text && text.isBlank())) {
        if (!inDeck) {
          faults.add(startOf(child), describe(child) + " stands outside <wml>");
        }
        if (inDeck || (child instanceof Element element && element.tag() == Tag.CARD)) {
          parts.add(child);
        } else if (child instanceof Element wrapper) {
          gather(wrapper, false, parts);
        }
      }
    }
  }

  /** What stands between cards joins the card before it, or else the first. */
  private void arrange(List<Node> parts, Element deck) {
    Element card = null;
    List<Node> early = new ArrayList<>();
    for (Node part : parts) {
      Tag tag = part instanceof Element element ? element.tag() : Tag.FOREIGN;
      if (Tag.WML.holds(tag)) {
        deck.children.add(part);
        if (tag == Tag.CARD) {
          card = (Element) part;
          card.children.addAll(0, early);
          early.clear();
        }
      } else {
        if (part instanceof Node.Text || tag != Tag.FOREIGN) {
          faults.add(startOf(part), describe(part) + " stands outside every card");
        }
        (card == null ? early : card.children).add(part);
      }
    }
    if (card == null) {
      faults.add(deck.at(), "the deck has no <card>");
      card = new Element("card", deck.at());
      card.children.addAll(early);
      deck.children.add(card);
    }
  }

  static String describe(Node node) {
    return node instanceof Element ? node.toString() : "text";
  }

  /** The place of an element, or of the first character that shows. */
  static int startOf(Node node) {
    return node instanceof Node.Text text
        ? text.at() + text.value().length() - text.value().stripLeading().length()
        : node.at();
  }
}
