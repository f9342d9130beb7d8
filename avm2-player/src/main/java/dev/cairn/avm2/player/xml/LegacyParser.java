package dev.cairn.avm2.player.xml;

import dev.cairn.avm2.lexical.XmlText;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import java.util.Map;

/** Builds an XMLDocument. Comments are dropped, and CDATA becomes text. */
final class LegacyParser implements Markup.Receiver {
  private final LegacyNode document;
  private final String source;
  private final boolean ignoresWhite;
  private final ScriptObject byId;
  private LegacyNode open;

  LegacyParser(LegacyNode document, String source) {
    this.document = document;
    this.source = source;
    this.ignoresWhite = Kept.flag(document, "ignoreWhite");
    this.byId = document.avm().newObject();
    this.open = document;
  }

  void parse() {
    Kept.put(document, "idMap", byId);
    Kept.put(document, "xmlDecl", null);
    Kept.put(document, "docTypeDecl", null);
    Markup.read(source, this);
    if (open != document) {
      throw unterminated();
    }
  }

  private AvmError unterminated() {
    return Errors.of("Error", 1085, open.nodeName, open.nodeName);
  }

  @Override
  public void text(String text, boolean isLiteral) {
    if (isLiteral || !ignoresWhite || !XmlText.trim(text).isEmpty()) {
      open.appendChild(
          LegacyNode.make(document.avm(), LegacyNode.TEXT, document.avm().counted(text)));
    }
  }

  @Override
  public void open(String name, Map<String, String> attributes, boolean isEmpty) {
    LegacyNode element =
        LegacyNode.make(document.avm(), LegacyNode.ELEMENT, document.avm().counted(name));
    attributes.forEach(
        (attribute, value) ->
            ((ScriptObject) element.getAttributes()).set(attribute, document.avm().counted(value)));
    String id = attributes.get("id");
    if (id != null) {
      byId.set(id, element);
    }
    open.appendChild(element);
    open = isEmpty ? open : element;
  }

  @Override
  public void close(String name) {
    if (open == document || open.parentNode == null) {
      throw Errors.of("Error", 1088);
    }
    if (!name.equals(open.nodeName)) {
      throw unterminated();
    }
    open = open.parentNode;
  }

  @Override
  public void declaration(String whole) {
    if (whole.startsWith("<!") || whole.startsWith("<?xml")) {
      Kept.put(
          document,
          whole.startsWith("<!") ? "docTypeDecl" : "xmlDecl",
          document.avm().counted(whole));
    }
  }
}
