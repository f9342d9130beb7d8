package dev.cairn.wmlscript.deck;

import dev.cairn.wmlscript.markup.Document;
import dev.cairn.wmlscript.markup.Element;
import dev.cairn.wmlscript.markup.Tag;
import dev.cairn.wmlscript.url.AccessControl;
import dev.cairn.wmlscript.url.Url;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A deck at its URL, with the rules by which its template adds to each card. */
final class Page {
  final Url url;
  final Document document;
  final Element firstCard;
  private final List<Element> templates;
  private final List<Element> access;
  private final Map<String, Element> cards = new HashMap<>();

  Page(Url url, Document document) {
    this.url = url;
    this.document = document;
    this.templates = document.deck().all(Tag.TEMPLATE);
    this.access = document.deck().all(Tag.ACCESS);
    List<Element> all = document.deck().all(Tag.CARD);
    this.firstCard = all.get(0);
    for (Element card : all) {
      cards.putIfAbsent(card.get("id"), card);
    }
    for (Element card : all) {
      cards.putIfAbsent(loosely(card.get("id")), card);
    }
  }

  /** The card of that id, or else one whose id differs only in case or by a {@code #}. */
  @Nullable Element card(String id) {
    return id.isEmpty() ? firstCard : cards.getOrDefault(id, cards.get(loosely(id)));
  }

  private static String loosely(String id) {
    return id.strip().replace("#", "").toLowerCase(Locale.ROOT);
  }

  /** A saved file has no domain, so its rule cannot be judged. */
  boolean admits(Url caller) {
    if (access.isEmpty() || "file".equals(url.scheme())) {
      return true;
    }
    Element rule = access.get(0);
    String domain = rule.has("domain") ? rule.get("domain") : url.host();
    return new AccessControl(domain, rule.has("path") ? rule.get("path") : "/").allows(url, caller);
  }

  /** The task for one of a card's events. The card's own hides the template's. */
  @Nullable Element handler(Element card, String event) {
    Element task = ownHandler(card, event);
    for (int i = 0; task == null && i < templates.size(); i++) {
      task = ownHandler(templates.get(i), event);
    }
    return task;
  }

  static @Nullable Element ownHandler(Element owner, String event) {
    if (!owner.get(event).isBlank()) {
      return owner.goTo(event);
    }
    for (Element binding : owner.all(Tag.ONEVENT)) {
      if (binding.is("type", event)) {
        return binding.task();
      }
    }
    return null;
  }

  /** The card's {@code do} elements, then those of the template that they do not hide. */
  List<Element> buttons(Element card) {
    List<Element> buttons = new ArrayList<>(card.all(Tag.DO));
    Set<String> names = new HashSet<>();
    for (Element button : buttons) {
      names.add(button.buttonName());
    }
    for (Element template : templates) {
      for (Element button : template.all(Tag.DO)) {
        if (button.buttonName().isEmpty() || !names.contains(button.buttonName())) {
          buttons.add(button);
        }
      }
    }
    return buttons;
  }
}
