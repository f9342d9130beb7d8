package dev.cairn.wmlscript.markup;

import dev.cairn.core.text.Printable;

/** Writes a deck as well-formed source. It breaks lines only where that cannot show. */
final class XmlWriter {
  private static final String PROLOG =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <!DOCTYPE wml PUBLIC "-//WAPFORUM//DTD WML 1.3//EN" "http://www.wapforum.org/DTD/wml13.dtd">
      """;

  private final StringBuilder out = new StringBuilder(PROLOG);

  private XmlWriter() {}

  static String write(Element deck) {
    XmlWriter writer = new XmlWriter();
    writer.element(deck, "\n");
    return writer.out.append('\n').toString();
  }

  /** The text of one element, without the prolog. */
  static String fragment(Element element) {
    return write(element).substring(PROLOG.length());
  }

  private void element(Element element, String newLine) {
    out.append('<').append(element.name());
    element.attributes.forEach(
        (name, value) -> {
          out.append(' ').append(name).append("=\"");
          text(value.value(), "\"\n\t");
          out.append('"');
        });
    if (element.children.isEmpty()) {
      out.append("/>");
      return;
    }
    out.append('>');
    boolean outline = !newLine.isEmpty() && holdsOnlyStructure(element);
    for (Node child : element.children) {
      if (child instanceof Element inner) {
        out.append(outline ? newLine + "  " : "");
        element(inner, outline ? newLine + "  " : "");
      } else if (child instanceof Node.Text text && !outline) {
        text(text.value(), "");
      }
    }
    out.append(outline ? newLine : "").append("</").append(element.name()).append('>');
  }

  private static boolean holdsOnlyStructure(Element element) {
    for (Node child : element.children) {
      if (child instanceof Element inner
          ? !element.tag().holds(inner.tag())
          : !((Node.Text) child).isBlank()) {
        return false;
      }
    }
    return !element.tag().holdsText();
  }

  private void text(String text, String reserved) {
    for (int c : text.codePoints().toArray()) {
      String character = Character.toString(c);
      boolean hidden = c != '\n' && c != '\t' && !Printable.line(character).equals(character);
      if (c == '&' || c == '<' || c == '>') {
        out.append(c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&gt;");
      } else if (hidden || reserved.indexOf(c) >= 0) {
        out.append("&#").append(Entities.isCharacter(c) ? c : 0xfffd).append(';');
      } else {
        out.append(character);
      }
    }
  }
}
