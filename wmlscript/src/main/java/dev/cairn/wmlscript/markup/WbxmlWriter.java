package dev.cairn.wmlscript.markup;

import dev.cairn.core.internal.ByteWriter;
import dev.cairn.wmlscript.format.CharacterSets;
import dev.cairn.wmlscript.markup.Variables.Conversion;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** Compiles a deck to WBXML 1.1, in UTF-8, as a gateway did. */
final class WbxmlWriter {
  private final ByteWriter body = new ByteWriter();
  private final ByteWriter table = new ByteWriter();
  private final Map<String, Integer> offsets = new HashMap<>();

  private WbxmlWriter() {}

  static byte[] write(Element deck) {
    WbxmlWriter writer = new WbxmlWriter();
    writer.element(deck, false);
    ByteWriter file = new ByteWriter();
    file.bytes(new byte[] {1, Wbxml.WML_1_3, CharacterSets.UTF_8});
    number(file, writer.table.size());
    file.bytes(writer.table.toByteArray());
    file.bytes(writer.body.toByteArray());
    return file.toByteArray();
  }

  private void element(Element element, boolean inPre) {
    Tag tag = element.tag();
    int content = element.children.isEmpty() ? 0 : Wbxml.HAS_CONTENT;
    int attributes = element.attributes.isEmpty() ? 0 : Wbxml.HAS_ATTRIBUTES;
    body.u8((tag == Tag.FOREIGN ? Wbxml.LITERAL : tag.token) | content | attributes);
    if (tag == Tag.FOREIGN) {
      literalName(element.name());
    }
    element.attributes.forEach((name, value) -> attribute(name, value.value()));
    if (attributes != 0) {
      body.u8(Wbxml.END);
    }
    boolean verbatim = inPre || tag == Tag.PRE;
    for (Node child : element.children) {
      if (child instanceof Element inner) {
        element(inner, verbatim);
      } else if (child instanceof Node.Text text && (!text.isBlank() || showsSpace(tag))) {
        text(verbatim ? text.value() : text.value().replaceAll("[ \t\n]+", " "), Conversion.NOESC);
      }
    }
    if (content != 0) {
      body.u8(Wbxml.END);
    }
  }

  private static boolean showsSpace(Tag parent) {
    return parent.holdsText() || parent == Tag.CARD || parent == Tag.FOREIGN;
  }

  private void attribute(String name, String value) {
    String whole = name + "=" + value;
    int token = Wbxml.LITERAL;
    int covered = name.length() + 1;
    for (Map.Entry<Integer, String> row : Wbxml.ATTRIBUTES.entrySet()) {
      if (whole.startsWith(row.getValue()) && row.getValue().length() >= covered) {
        token = row.getKey();
        covered = row.getValue().length();
      }
    }
    body.u8(token);
    if (token == Wbxml.LITERAL) {
      literalName(name);
    }
    boolean escapes = Variables.isUrl(name) && !Variables.isOneVariable(value);
    text(whole.substring(covered), escapes ? Conversion.ESCAPE : Conversion.NOESC);
  }

  private void literalName(String name) {
    String ascii = name.replaceAll("^\\P{Alpha}|[^-\\w:.]", "x");
    if (offsets.putIfAbsent(ascii, table.size()) == null) {
      string(table, ascii);
    }
    number(body, offsets.getOrDefault(ascii, 0));
  }

  @SuppressWarnings("EnumOrdinal") // The order of the conversions is that of their tokens.
  private void text(String text, Conversion usual) {
    for (Variables.Part part : new Variables(text).parts()) {
      Conversion conversion = part.conversion();
      if (conversion == null) {
        plain(part.text());
      } else {
        Conversion chosen = conversion == Conversion.DEFAULT ? usual : conversion;
        body.u8(Wbxml.INLINE_VARIABLE + chosen.ordinal());
        string(body, part.text());
      }
    }
  }

  /** A dollar is written as a character, so that no reader takes it for a variable. */
  private void plain(String text) {
    String[] pieces = text.split("\\$", -1);
    for (int i = 0; i < pieces.length; i++) {
      if (i > 0) {
        body.u8(Wbxml.ENTITY);
        body.u8('$');
      }
      if (!pieces[i].isEmpty()) {
        body.u8(Wbxml.INLINE_STRING);
        string(body, pieces[i]);
      }
    }
  }

  private static void string(ByteWriter out, String text) {
    out.bytes(text.replace('\0', '\uFFFD').getBytes(StandardCharsets.UTF_8));
    out.u8(0);
  }

  private static void number(ByteWriter out, int value) {
    for (int shift = 28; shift > 0; shift -= 7) {
      if (value >>> shift != 0) {
        out.u8(0x80 | (value >>> shift));
      }
    }
    out.u8(value & 0x7f);
  }
}
