package dev.cairn.wmlscript.deck;

import dev.cairn.wmlscript.markup.Element;
import dev.cairn.wmlscript.markup.Node;
import dev.cairn.wmlscript.markup.Tag;

/** The one line of text by which a link, button or option is known. */
final class Labels {
  private Labels() {}

  /** The text and the images' descriptions inside an element, or else its title. */
  static String of(Element element, Context context) {
    StringBuilder text = new StringBuilder();
    gather(element, context, text);
    String label = tidy(text.toString());
    return label.isEmpty() ? tidy(context.text(element.get("title"))) : label;
  }

  private static void gather(Element element, Context context, StringBuilder text) {
    for (Node child : element.children()) {
      if (child instanceof Node.Text words) {
        text.append(context.text(words.value()));
      } else if (child instanceof Element inner) {
        context.spend(1);
        if (inner.tag() == Tag.IMG || inner.tag() == Tag.BR) {
          text.append(' ').append(context.text(inner.get("alt"))).append(' ');
        }
        gather(inner, context, text);
      }
    }
  }

  /** A button without a label has the word that phones had for its type. */
  static String ofButton(Element button, Context context) {
    String label = tidy(context.text(button.get("label")));
    if (label.isEmpty()) {
      label = of(button, context);
    }
    String type = tidy(button.get("type"));
    if (!label.isEmpty()) {
      return label;
    } else if (type.isEmpty() || button.is("type", "accept")) {
      return "OK";
    }
    return button.is("type", "prev")
        ? "Back"
        : Character.toUpperCase(type.charAt(0)) + type.substring(1);
  }

  static String tidy(String text) {
    Lines line = new Lines();
    line.words(text.replace('\u00a0', ' '));
    return line.toString().strip();
  }
}
