package dev.cairn.wmlscript.markup;

import dev.cairn.wmlscript.format.Export;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An element, with its names in lower case. Only the readers change it. */
public final class Element implements Node {
  private final String name;
  private final Tag tag;
  private final int at;
  final Map<String, Text> attributes = new LinkedHashMap<>(2);
  final List<Node> children = new ArrayList<>();

  Element(String name, int at) {
    this.name = name;
    this.tag = Tag.named(name);
    this.at = at;
  }

  public String name() {
    return name;
  }

  public Tag tag() {
    return tag;
  }

  @Override
  public int at() {
    return at;
  }

  public List<Node> children() {
    return children;
  }

  public boolean has(String attribute) {
    return attributes.containsKey(attribute);
  }

  /** An attribute's value, or the empty string. */
  public String get(String attribute) {
    Text text = attributes.get(attribute);
    return text == null ? "" : text.value();
  }

  public boolean is(String attribute, String word) {
    return get(attribute).strip().equalsIgnoreCase(word);
  }

  /** The elements of a kind at any depth below this one, in the order of the deck. */
  public List<Element> all(Tag wanted) {
    List<Element> found = new ArrayList<>();
    collect(wanted, found);
    return found;
  }

  private void collect(Tag wanted, List<Element> found) {
    for (Node child : children) {
      if (child instanceof Element element) {
        if (element.tag == wanted) {
          found.add(element);
        }
        element.collect(wanted, found);
      }
    }
  }

  /** The task of a link, button or event. A link inside one stands for a {@code go}. */
  public @Nullable Element task() {
    for (Node child : children) {
      if (child instanceof Element element) {
        boolean isTask = element.tag.isTask() || (element.tag == Tag.A && element.has("href"));
        Element task = isTask ? element : element.task();
        if (task != null) {
          return task;
        }
      }
    }
    return null;
  }

  /** A {@code go} that stands for an attribute such as {@code ontimer}. */
  public Element goTo(String attribute) {
    return with("go", "href", get(attribute));
  }

  /** A {@code go} to a URL in which a dollar is only itself. */
  public static Element go(String url) {
    return with("go", "href", url.replace("$", "$$"));
  }

  /** The {@code go} that stands for this {@code form} of HTML. */
  public Element submission() {
    Element go = goTo("action");
    go.attributes.put("method", new Text(get("method"), at));
    for (Tag kind : List.of(Tag.INPUT, Tag.SELECT)) {
      for (Element field : all(kind)) {
        if (Export.isName(field.get("name"))) {
          Element sent = with("postfield", "name", field.get("name"));
          sent.attributes.put("value", new Text("$(" + field.get("name") + ")", at));
          go.children.add(sent);
        }
      }
    }
    return go;
  }

  private static Element with(String name, String attribute, String value) {
    Element element = new Element(name, 0);
    element.attributes.put(attribute, new Text(value, 0));
    return element;
  }

  /** The name by which a {@code do} hides one of the template. */
  public String buttonName() {
    return has("name") ? get("name") : get("type");
  }

  @Override
  public String toString() {
    return "<" + name + ">";
  }
}
