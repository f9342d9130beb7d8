package dev.cairn.avm2.library.xml;

import dev.cairn.avm2.library.Lists;
import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.NamespaceObject;
import dev.cairn.avm2.runtime.Operators;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An XML value: one node of a tree. As in the player, inserting a node does not always take it from
 * its old place, so it may be the child of several elements; {@link #parent} is the latest.
 */
public final class XmlNode extends XmlValue {
  enum Kind {
    ELEMENT("element"),
    ATTRIBUTE("attribute"),
    TEXT("text"),
    CDATA("text"),
    COMMENT("comment"),
    INSTRUCTION("processing-instruction");

    final String label;

    Kind(String label) {
      this.label = label;
    }
  }

  /** A key for sorted sets, which a guest cannot slow down with names that collide. */
  record ExpandedName(String local, String uri) implements Comparable<ExpandedName> {
    @Override
    public int compareTo(ExpandedName other) {
      int order = local.compareTo(other.local);
      return order != 0 ? order : uri.compareTo(other.uri);
    }
  }

  final Kind kind;
  @Nullable XmlNode parent;
  @Nullable String name;
  Namespace namespace = XmlNamespaces.NONE;

  /** The text of any node but an element. */
  String value;

  /** The function given to {@code setNotification}. */
  @Nullable Object observer;

  private @Nullable List<XmlNode> children;
  private @Nullable List<XmlNode> attributes;
  private @Nullable List<Namespace> declarations;

  XmlNode(XmlRealm realm, Kind kind, String value) {
    super(realm, realm.xmlClass());
    this.kind = kind;
    this.value = value;
  }

  boolean isElement() {
    return kind == Kind.ELEMENT;
  }

  boolean isAttribute() {
    return kind == Kind.ATTRIBUTE;
  }

  boolean isText() {
    return kind == Kind.TEXT || kind == Kind.CDATA;
  }

  String localName() {
    return name == null ? "" : name;
  }

  ExpandedName expandedName() {
    return new ExpandedName(localName(), namespace.uri);
  }

  boolean hasNameOf(XmlNode other) {
    return localName().equals(other.localName()) && namespace.uri.equals(other.namespace.uri);
  }

  /** Counts a comparison of this node, without its children and attributes, with another. */
  void countComparison() {
    realm.meter.charge(1);
    Texts.comparing(avm(), name);
    Texts.comparing(avm(), namespace.uri);
    Texts.comparing(avm(), value);
  }

  void rename(@Nullable String newName, @Nullable Namespace newNamespace) {
    name = newName;
    namespace =
        newNamespace == null || newNamespace.uri.isEmpty() ? XmlNamespaces.NONE : newNamespace;
  }

  List<XmlNode> children() {
    return children == null ? List.of() : children;
  }

  List<XmlNode> attributes() {
    return attributes == null ? List.of() : attributes;
  }

  List<Namespace> declarations() {
    return declarations == null ? List.of() : declarations;
  }

  List<XmlNode> editChildren() {
    if (children == null) {
      children = new ArrayList<>(2);
    }
    return children;
  }

  List<XmlNode> editAttributes() {
    if (attributes == null) {
      attributes = new ArrayList<>(2);
    }
    return attributes;
  }

  List<Namespace> editDeclarations() {
    if (declarations == null) {
      declarations = new ArrayList<>(2);
    }
    return declarations;
  }

  void append(XmlNode child) {
    child.parent = this;
    editChildren().add(child);
  }

  void addAttribute(XmlNode attribute) {
    attribute.parent = this;
    editAttributes().add(attribute);
  }

  int indexOf(XmlNode child) {
    return Lists.indexFromEitherEnd(avm(), children(), child);
  }

  /** Whether this has ever had children, which may still name it as their parent. */
  boolean mayBeParent() {
    return children != null;
  }

  int childIndex() {
    return parent == null ? -1 : parent.indexOf(this);
  }

  @Override
  int size() {
    return 1;
  }

  @Override
  XmlNode item(int index) {
    return this;
  }

  @Override
  XmlList select(XmlName wanted) {
    XmlName full = wanted.withDefaultNamespace(realm);
    XmlList found = new XmlList(realm, this, full);
    found.addMatches(full.attribute ? attributes() : children(), full);
    return found;
  }

  @Override
  void assign(XmlName target, @Nullable Object newValue) {
    XmlEdits.assign(this, target.withDefaultNamespace(realm), newValue);
  }

  @Override
  void assignItem(long index, @Nullable Object newValue) {
    throw Errors.typeError(1087);
  }

  @Override
  void removeItem(long index) {
    // An XML value is its own only item, and the player lets the attempt pass in silence.
  }

  @Override
  XmlValue resolve() {
    return this;
  }

  @Override
  boolean hasSimpleContent() {
    return kind != Kind.COMMENT && kind != Kind.INSTRUCTION && !hasComplexContent();
  }

  @Override
  boolean hasComplexContent() {
    return hasElement(children());
  }

  @Override
  String text() {
    if (isText() || isAttribute()) {
      return value;
    }
    return hasSimpleContent() ? realm.joinedText(children()) : XmlPrinter.print(this);
  }

  @Override
  XmlNode deepCopy() {
    return XmlTrees.copy(this);
  }

  @Override
  boolean equalTo(@Nullable Object other) {
    if (other instanceof XmlList list) {
      return list.equalTo(this);
    }
    if (other instanceof XmlNode node) {
      boolean byText =
          ((isText() || isAttribute()) && node.hasSimpleContent())
              || ((node.isText() || node.isAttribute()) && hasSimpleContent());
      return byText ? hasText(node.text()) : XmlTrees.equal(this, node);
    }
    if (other instanceof ScriptObject && !(other instanceof NamespaceObject)) {
      return false;
    }
    return hasSimpleContent()
        ? hasText(Values.toString(other))
        : Operators.looselyEqual(text(), other);
  }

  private boolean hasText(String text) {
    Texts.comparing(avm(), text);
    return text().equals(text);
  }
}
