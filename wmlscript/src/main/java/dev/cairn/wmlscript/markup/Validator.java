package dev.cairn.wmlscript.markup;

import dev.cairn.core.internal.Suggestions;
import dev.cairn.wmlscript.format.Export;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lists where a tree breaks the rules of WML 1.3, which include those of 1.1 and 1.2. */
final class Validator {
  /** A suggestion compares a name with every card's. This many comparisons are made in all. */
  private static final int MOST_COMPARISONS = 10_000;

  private static final List<String> BOOLEANS = List.of("true", "false");
  private static final Map<String, List<String>> CHOICES =
      Map.of(
          "go method",
          List.of("get", "post"),
          "go sendreferer",
          BOOLEANS,
          "card newcontext",
          BOOLEANS,
          "card ordered",
          BOOLEANS,
          "input type",
          List.of("text", "password"),
          "input emptyok",
          BOOLEANS,
          "select multiple",
          BOOLEANS,
          "p align",
          List.of("left", "right", "center"),
          "p mode",
          List.of("wrap", "nowrap"),
          "onevent type",
          List.of("onenterforward", "onenterbackward", "ontimer", "onpick"));

  private final Faults faults;
  private final LinkedFiles files;
  private final Set<String> cards = new HashSet<>();
  private Set<String> buttons = new HashSet<>();
  private long comparisons;

  private Validator(Faults faults, LinkedFiles files) {
    this.faults = faults;
    this.files = files;
  }

  static void check(Element deck, Faults faults, LinkedFiles files) {
    Validator validator = new Validator(faults, files);
    for (Element card : deck.all(Tag.CARD)) {
      if (card.has("id") && !validator.cards.add(card.get("id"))) {
        faults.add(card.at(), "another card has the id " + card.get("id"));
      }
    }
    validator.element(deck, Tag.FOREIGN);
  }

  /** Nothing is said of what a foreign element holds. */
  private void element(Element element, Tag parent) {
    Tag tag = element.tag();
    if (tag == Tag.FOREIGN) {
      faults.add(element.at(), "WML has no " + element);
    } else {
      if (parent != Tag.FOREIGN && !parent.holds(tag)) {
        faults.add(element.at(), element + " cannot stand in <" + parent.text() + ">");
      }
      attributes(element);
      meaning(element);
    }
    for (Node child : element.children) {
      if (child instanceof Element inner) {
        element(inner, tag);
      } else if (child instanceof Node.Text text && !text.isBlank()) {
        if (tag != Tag.FOREIGN && !tag.holdsText()) {
          faults.add(Outline.startOf(text), "text cannot stand directly in " + element);
        }
        dollars(text);
      }
    }
  }

  private void attributes(Element element) {
    for (String name : element.tag().required()) {
      if (!element.has(name)) {
        faults.add(element.at(), element + " needs the attribute " + name);
      }
    }
    element.attributes.forEach((name, value) -> attribute(element, name, value));
  }

  private void attribute(Element element, String name, Node.Text text) {
    String value = text.value();
    List<String> choices = CHOICES.get(element.name() + " " + name);
    boolean fixed = value.indexOf('$') < 0;
    if (!element.tag().takes(name)) {
      faults.add(text.at(), element + " has no attribute " + name);
    } else if (choices != null && !choices.contains(value)) {
      faults.add(text.at(), name + " is one of " + String.join(", ", choices));
    } else if (name.equals("format")) {
      if (Mask.parse(value) == null) {
        faults.add(text.at(), "this is no format, and is ignored");
      }
    } else if (!fixed) {
      dollars(text);
    } else if (namesVariable(element.tag(), name) && !Export.isName(value)) {
      faults.add(text.at(), "a variable's name is letters, digits and _, with no leading digit");
    }
    if (Variables.isUrl(name)) {
      link(value.strip(), text.at());
    }
  }

  private static boolean namesVariable(Tag tag, String attribute) {
    return (attribute.equals("name") || attribute.equals("iname"))
        && (tag == Tag.INPUT || tag == Tag.SELECT || tag == Tag.SETVAR || tag == Tag.TIMER);
  }

  private void link(String url, int at) {
    if (!url.startsWith("#")) {
      String spelling = files.otherSpelling(url);
      if (spelling != null) {
        faults.add(at, "the link's letter case differs from that of the file " + spelling);
      }
    } else if (url.length() > 1 && url.indexOf('$') < 0 && !cards.contains(url.substring(1))) {
      String id = url.substring(1);
      comparisons += cards.size();
      String hint = comparisons > MOST_COMPARISONS ? "" : Suggestions.didYouMean(id, cards);
      faults.add(at, "the deck has no card " + id + hint);
    }
  }

  private void meaning(Element element) {
    Tag tag = element.tag();
    if (tag == Tag.CARD || tag == Tag.TEMPLATE) {
      buttons = new HashSet<>();
    } else if (tag == Tag.DO && !buttons.add(element.buttonName())) {
      faults.add(element.at(), "another <do> here has the name or type " + element.buttonName());
    }
    if ((tag == Tag.DO || tag == Tag.ONEVENT || tag == Tag.ANCHOR) && element.task() == null) {
      faults.add(element.at(), element + " has no task, such as <go> or <prev>");
    }
  }

  private void dollars(Node.Text text) {
    for (int index : new Variables(text.value()).strayDollars()) {
      faults.add(text.at() + index, "this $ starts no variable; a plain one is written $$");
    }
  }
}
