package dev.cairn.avm2.library.xml;

import dev.cairn.avm2.lexical.XmlText;
import dev.cairn.avm2.library.xml.XmlNode.Kind;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.core.internal.Meter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The XML settings of one machine, and the making of nodes within its limits. */
final class XmlRealm {
  /** Also ends a walk around a cycle, which a node with several parents can close. */
  static final int MAX_DEPTH = 1_000_000;

  private static final int MAX_TEXT = 1 << 29;
  private static final int MAX_ITEMS = 1 << 28;
  private static final int BYTES_PER_VALUE = 96;
  private static final int BYTES_PER_ITEM = 8;

  final Avm avm;
  final Meter meter;
  boolean ignoreComments = true;
  boolean ignoreInstructions = true;
  boolean ignoreWhitespace = true;
  boolean prettyPrinting = true;
  int prettyIndent = 2;

  /** Until a node has an observer, no change needs to look for one. */
  boolean hasObservers;

  private final Traits xmlClass;
  private final Traits listClass;

  XmlRealm(Avm avm) {
    this.avm = avm;
    this.meter = avm.meter;
    this.xmlClass = avm.type("XML");
    this.listClass = avm.type("XMLList");
  }

  static XmlRealm of(Avm avm) {
    XmlRealm realm = avm.state(XmlRealm.class);
    if (realm == null) {
      realm = new XmlRealm(avm);
      avm.setState(XmlRealm.class, realm);
    }
    return realm;
  }

  Traits xmlClass() {
    return xmlClass;
  }

  Traits listClass() {
    return listClass;
  }

  Namespace defaultNamespace() {
    return avm.defaultXmlNamespace;
  }

  /** Counts a new node or list. */
  void countValue() {
    avm.grow(BYTES_PER_VALUE, BYTES_PER_VALUE);
  }

  XmlNode leaf(Kind kind, String value) {
    countValue();
    return new XmlNode(this, kind, value);
  }

  XmlNode element(@Nullable String name, @Nullable Namespace namespace) {
    XmlNode element = leaf(Kind.ELEMENT, "");
    element.rename(name, namespace);
    return element;
  }

  /** ToXML (ECMA-357, 10.3). Comments and white space may surround the one element. */
  XmlNode toXml(@Nullable Object value) {
    if (value instanceof XmlValue xml) {
      if (xml.size() != 1) {
        throw Errors.typeError(1088);
      }
      return xml.item(0);
    }
    List<XmlNode> nodes = XmlParser.parse(this, Values.toString(value));
    if (nodes.size() <= 1) {
      return nodes.isEmpty() ? leaf(Kind.TEXT, "") : nodes.get(0);
    }
    XmlNode root = null;
    for (XmlNode node : nodes) {
      if (node.isElement() && root == null) {
        root = node;
      } else if (node.isElement()
          || (node.kind == Kind.TEXT && !XmlText.trim(node.value).isEmpty())) {
        throw Errors.typeError(1088);
      }
    }
    if (root == null) {
      throw Errors.typeError(1088);
    }
    return root;
  }

  /** ToXMLList (10.4). */
  XmlList toList(@Nullable Object value) {
    if (value instanceof XmlList list) {
      return list;
    }
    if (value instanceof XmlNode node) {
      XmlList list = new XmlList(this, node.parent, XmlName.ANY);
      list.add(node);
      return list;
    }
    String text = Values.toString(value);
    if (text.startsWith("<>") && text.endsWith("</>")) {
      text = text.substring("<>".length(), text.length() - "</>".length());
    }
    XmlList list = new XmlList(this);
    for (XmlNode node : XmlParser.parse(this, text)) {
      XmlNamespaces.declare(node, defaultNamespace());
      list.add(node);
    }
    return list;
  }

  /** The text of nodes among which is no element. */
  String joinedText(List<XmlNode> nodes) {
    if (nodes.size() == 1 && nodes.get(0).isText()) {
      return nodes.get(0).value;
    }
    StringBuilder text = new StringBuilder();
    for (XmlNode node : nodes) {
      if (node.isText() || node.isAttribute()) {
        reserveText(text.length(), node.value.length());
        text.append(node.value);
      }
    }
    return text.toString();
  }

  void reserveText(int length, long added) {
    if (length + added > MAX_TEXT) {
      throw Errors.outOfMemory();
    }
    avm.grow(length + added, added);
  }

  void reserveItems(int size, int added) {
    long total = (long) size + added;
    if (total > MAX_ITEMS) {
      throw Errors.outOfMemory();
    }
    avm.grow(total * BYTES_PER_ITEM, (long) added * BYTES_PER_ITEM);
  }

  static void checkDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw Errors.of("Error", 1023);
    }
  }
}
