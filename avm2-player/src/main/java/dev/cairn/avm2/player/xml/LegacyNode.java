package dev.cairn.avm2.player.xml;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An instance of XMLNode or of XMLDocument. Its links are variables, which code may set at will.
 */
public class LegacyNode extends ScriptObject {
  static final int ELEMENT = 1;
  static final int TEXT = 3;

  private static final String DECLARES = "xmlns";

  /** Code can link nodes in a ring, and no walk may go round it for ever. */
  private static final int LONGEST_WALK = 1 << 24;

  public int nodeType;
  public @Nullable String nodeName;
  public @Nullable String nodeValue;
  public @Nullable LegacyNode parentNode;
  public @Nullable LegacyNode firstChild;
  public @Nullable LegacyNode lastChild;
  public @Nullable LegacyNode previousSibling;
  public @Nullable LegacyNode nextSibling;

  private @Nullable Object attributes;
  private @Nullable ArrayObject childNodes;

  public LegacyNode(Traits traits) {
    super(traits);
  }

  static LegacyNode make(Avm avm, int type, @Nullable String text) {
    LegacyNode node = (LegacyNode) Kept.make(avm, "XMLNode");
    node.initNode(type, text);
    return node;
  }

  public final void initNode(int type, @Nullable String text) {
    nodeType = type;
    nodeName = type == ELEMENT ? text : null;
    nodeValue = type == ELEMENT ? null : text;
  }

  public final void initDocument(@Nullable String source) {
    nodeType = ELEMENT;
    if (source != null) {
      parseXML(source);
    }
  }

  public final void parseXML(@Nullable String source) {
    while (firstChild != null && firstChild.parentNode == this) {
      firstChild.removeNode();
    }
    new LegacyParser(this, Texts.scanned(avm(), source == null ? "" : source)).parse();
  }

  public final LegacyNode createElement(@Nullable String name) {
    return make(avm(), ELEMENT, name);
  }

  public final LegacyNode createTextNode(@Nullable String text) {
    return make(avm(), TEXT, text);
  }

  public final Object getAttributes() {
    if (attributes == null) {
      attributes = avm().newObject();
    }
    return attributes;
  }

  public final void setAttributes(@Nullable Object given) {
    attributes = given;
  }

  private Map<String, String> attributeTexts() {
    Map<String, String> texts = new LinkedHashMap<>();
    if (attributes instanceof ScriptObject all) {
      for (int at = all.nextIndex(0); at > 0; at = all.nextIndex(at)) {
        avm().work(1);
        texts.put(Values.toString(all.nameAt(at)), Values.toString(all.valueAt(at)));
      }
    }
    return texts;
  }

  private List<LegacyNode> chain(@Nullable LegacyNode first, boolean goesUp) {
    List<LegacyNode> nodes = new ArrayList<>();
    for (LegacyNode at = first; at != null; at = goesUp ? at.parentNode : at.nextSibling) {
      avm().work(1);
      avm().grow((long) nodes.size() * Integer.BYTES, Integer.BYTES);
      if (nodes.size() == LONGEST_WALK) {
        throw Errors.outOfMemory();
      }
      nodes.add(at);
    }
    return nodes;
  }

  /** Once it has been asked for, the Array follows the changes. */
  public final ArrayObject getChildNodes() {
    if (childNodes == null) {
      childNodes = avm().newArray(chain(firstChild, false).toArray());
    }
    return childNodes;
  }

  private void refreshChildNodes() {
    ArrayObject known = childNodes;
    if (known != null) {
      known.setLength(0);
      chain(firstChild, false).forEach(known::push);
    }
  }

  public final boolean hasChildNodes() {
    return firstChild != null;
  }

  public final void removeNode() {
    LegacyNode parent = parentNode;
    if (previousSibling != null) {
      previousSibling.nextSibling = nextSibling;
    }
    if (nextSibling != null) {
      nextSibling.previousSibling = previousSibling;
    }
    if (parent != null) {
      parent.firstChild = parent.firstChild == this ? nextSibling : parent.firstChild;
      parent.lastChild = parent.lastChild == this ? previousSibling : parent.lastChild;
      parent.refreshChildNodes();
    }
    parentNode = null;
    previousSibling = null;
    nextSibling = null;
  }

  public final void appendChild(@Nullable LegacyNode given) {
    LegacyNode node = (LegacyNode) Values.requireObject(given);
    if (node.parentNode == this) {
      return;
    }
    link(node, null);
    if (childNodes != null) {
      childNodes.push(node);
    }
  }

  public final void insertBefore(@Nullable LegacyNode node, @Nullable LegacyNode next) {
    if (next == null) {
      appendChild(node);
    } else if (next.parentNode != this || node == next) {
      throw Errors.of("Error", 2102);
    } else {
      link((LegacyNode) Values.requireObject(node), next);
      refreshChildNodes();
    }
  }

  private void link(LegacyNode node, @Nullable LegacyNode next) {
    node.removeNode();
    LegacyNode previous = next == null ? lastChild : next.previousSibling;
    node.parentNode = this;
    node.previousSibling = previous;
    node.nextSibling = next;
    if (previous == null) {
      firstChild = node;
    } else {
      previous.nextSibling = node;
    }
    if (next == null) {
      lastChild = node;
    } else {
      next.previousSibling = node;
    }
  }

  public final LegacyNode cloneNode(boolean isDeep) {
    LegacyNode copy = make(avm(), nodeType, nodeType == ELEMENT ? nodeName : nodeValue);
    attributeTexts().forEach(((ScriptObject) copy.getAttributes())::set);
    for (LegacyNode child : chain(isDeep ? firstChild : null, false)) {
      copy.appendChild(child.cloneNode(true));
    }
    return copy;
  }

  public final @Nullable String getLocalName() {
    return nodeName == null ? null : avm().counted(nodeName.substring(nodeName.indexOf(':') + 1));
  }

  public final @Nullable String getPrefix() {
    return nodeName == null
        ? null
        : avm().counted(nodeName.substring(0, Math.max(0, nodeName.indexOf(':'))));
  }

  public final @Nullable String getNamespaceURI() {
    return nodeName == null ? null : getNamespaceForPrefix(getPrefix());
  }

  public final @Nullable String getNamespaceForPrefix(@Nullable String prefix) {
    String attribute = "".equals(prefix) ? DECLARES : DECLARES + ":" + prefix;
    for (LegacyNode node : chain(this, true)) {
      String uri = node.attributeTexts().get(attribute);
      if (uri != null) {
        return uri;
      }
    }
    return null;
  }

  public final @Nullable String getPrefixForNamespace(@Nullable String uri) {
    for (LegacyNode node : chain(this, true)) {
      for (Map.Entry<String, String> attribute : node.attributeTexts().entrySet()) {
        String name = attribute.getKey();
        if (attribute.getValue().equals(uri) && (name + ":").startsWith(DECLARES + ":")) {
          return avm().counted(name.substring(Math.min(name.length(), DECLARES.length() + 1)));
        }
      }
    }
    return null;
  }

  public final String text() {
    StringBuilder text = new StringBuilder();
    for (String part : List.of("xmlDecl", "docTypeDecl")) {
      Object declaration = Kept.get(this, part);
      Texts.append(avm(), text, declaration == null ? "" : Values.toString(declaration));
    }
    print(text);
    return text.toString();
  }

  private void print(StringBuilder text) {
    if (nodeType != ELEMENT) {
      Texts.append(avm(), text, Markup.escape(String.valueOf(nodeValue)));
      return;
    }
    if (nodeName != null) {
      Texts.append(avm(), text, "<" + nodeName);
      attributeTexts()
          .forEach(
              (name, value) ->
                  Texts.append(avm(), text, " " + name + "=\"" + Markup.escape(value) + '"'));
      text.append(firstChild == null ? " />" : ">");
    }
    for (LegacyNode child : chain(firstChild, false)) {
      child.print(text);
    }
    if (nodeName != null && firstChild != null) {
      Texts.append(avm(), text, "</" + nodeName + ">");
    }
  }
}
