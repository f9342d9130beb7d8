package dev.cairn.wmlscript.markup;

import dev.cairn.core.study.Anatomy;
import dev.cairn.core.study.FlowChart;
import dev.cairn.core.study.NameQuery;
import dev.cairn.core.study.Region;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A deck. Its definitions are its cards and templates, which have no code. */
public final class DeckAnatomy implements Anatomy {
  /** What stands between the file, the card or function, and the variables of a URL or a text. */
  private static final Pattern SEPARATORS = Pattern.compile("[#$():,'\"?&=\\s]+");

  private final List<Element> parts = new ArrayList<>();
  private final List<Definition> definitions = new ArrayList<>();

  public DeckAnatomy(Document document) {
    for (Node child : document.deck().children) {
      if (child instanceof Element part && (part.tag() == Tag.CARD || part.tag() == Tag.TEMPLATE)) {
        String name = part.has("id") ? part.get("id") : part.name() + (parts.size() + 1);
        parts.add(part);
        definitions.add(new Definition(name, List.of(part.name())));
      }
    }
  }

  @Override
  public List<Definition> definitions() {
    return definitions;
  }

  @Override
  public void print(int definition, Appendable out) throws IOException {
    out.append(XmlWriter.fragment(parts.get(definition)));
  }

  @Override
  public @Nullable FlowChart chart(int definition) {
    return null;
  }

  @Override
  public List<Integer> users(NameQuery name) {
    List<Integer> users = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      if (refers(parts.get(i), name)) {
        users.add(i);
      }
    }
    return users;
  }

  private static boolean refers(Node node, NameQuery name) {
    if (node instanceof Node.Text text) {
      return name.isExactly(text.value().strip())
          || (text.value().contains("$") && hasWord(text, name));
    }
    Element element = (Element) node;
    return element.attributes.entrySet().stream()
            .anyMatch(each -> !each.getKey().equals("id") && hasWord(each.getValue(), name))
        || element.children.stream().anyMatch(child -> refers(child, name));
  }

  private static boolean hasWord(Node.Text text, NameQuery name) {
    return name.isExactly(text.value())
        || SEPARATORS.splitAsStream(text.value()).anyMatch(name::isExactly);
  }

  @Override
  public List<Text> strings() {
    List<Text> strings = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      collect(parts.get(i), definitions.get(i).name(), strings);
    }
    return strings;
  }

  private static void collect(Node node, String card, List<Text> strings) {
    if (node instanceof Element element) {
      element.attributes.values().forEach(value -> collect(value, card, strings));
      element.children.forEach(child -> collect(child, card, strings));
    } else if (node instanceof Node.Text text && !text.isBlank()) {
      strings.add(new Text(text.value().strip(), card));
    }
  }

  /** In WBXML, where a part's size is what it adds to a deck of nothing. */
  @Override
  public void measure(Region whole) {
    Element deck = new Element("wml", 0);
    int empty = WbxmlWriter.write(deck).length;
    for (int i = 0; i < parts.size(); i++) {
      deck.children.clear();
      deck.children.add(parts.get(i));
      whole.child(definitions.get(i).name()).add(WbxmlWriter.write(deck).length - empty - 1L);
    }
  }
}
