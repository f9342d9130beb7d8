package dev.cairn.avm2.library.xml;

import dev.cairn.avm2.lexical.XmlText;
import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.library.xml.XmlNode.Kind;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Changes to the children and attributes of an element (ECMA-357, 9.1.1). */
final class XmlEdits {
  private XmlEdits() {}

  /** What an assigned value stands for: markup, or else a string. */
  static Object content(@Nullable Object value) {
    if (value instanceof XmlValue xml
        && !(xml.size() == 1 && (xml.item(0).kind == Kind.TEXT || xml.item(0).isAttribute()))) {
      return xml;
    }
    return Values.toString(value);
  }

  /** [[Put]]. */
  static void assign(XmlNode element, XmlName name, @Nullable Object value) {
    if (!element.isElement()) {
      return;
    }
    Object content = content(value);
    if (name.attribute) {
      assignAttribute(element, name, attributeText(element.realm, content));
    } else if (name.local == null || XmlText.isName(Texts.scanned(element.avm(), name.local))) {
      assignChild(element, name, content instanceof XmlValue xml ? xml.deepCopy() : content);
    }
  }

  /** [[Delete]]. */
  static void remove(XmlNode element, XmlName name) {
    if (element.isElement()) {
      List<XmlNode> nodes = name.attribute ? element.editAttributes() : element.editChildren();
      removeMatches(element, nodes, name, 0);
    }
  }

  /** Removes all but the first child that has a name, and answers the place of that one, or -1. */
  static int keepFirstMatch(XmlNode element, XmlName name) {
    List<XmlNode> nodes = name.attribute ? element.editAttributes() : element.editChildren();
    element.realm.meter.charge(nodes.size());
    for (int i = 0; i < nodes.size(); i++) {
      if (name.matches(nodes.get(i))) {
        removeMatches(element, nodes, name, i + 1);
        return i < nodes.size() ? i : -1;
      }
    }
    return -1;
  }

  /** [[Insert]] of markup, or of anything else as text. */
  static void insert(XmlNode element, int index, @Nullable Object value) {
    List<XmlNode> nodes = nodesFor(element, value);
    place(element, index, nodes);
    if (!(value instanceof XmlValue)) {
      XmlNotices.send(nodes.get(0), "textSet", nodes.get(0).value);
    }
  }

  /** [[Replace]], which appends if the index is past the end. Answers the child that was there. */
  static @Nullable XmlNode replace(XmlNode element, long index, Object value, Object pastText) {
    List<XmlNode> nodes = nodesFor(element, value);
    List<XmlNode> children = element.editChildren();
    XmlNode old = index < children.size() ? children.get((int) index) : null;
    if (old == null) {
      place(element, children.size(), nodes);
    } else if (nodes.size() == 1) {
      old.parent = null;
      nodes.get(0).parent = element;
      children.set((int) index, nodes.get(0));
    } else {
      children.remove((int) index).parent = null;
      place(element, (int) index, nodes);
    }
    if (value instanceof String) {
      XmlNotices.send(nodes.get(0), "textSet", value, old == null ? pastText : old.value);
    }
    return old;
  }

  static void detach(XmlNode node) {
    int index = node.childIndex();
    if (node.parent != null && index >= 0) {
      List<XmlNode> siblings = node.parent.editChildren();
      node.realm.meter.charge((siblings.size() - index) / 16);
      siblings.remove(index).parent = null;
    }
  }

  private static void assignAttribute(XmlNode element, XmlName name, String text) {
    int index = keepFirstMatch(element, name);
    if (index >= 0) {
      XmlNode attribute = element.attributes().get(index);
      String old = attribute.value;
      attribute.value = text;
      XmlNotices.send(element, "attributeChanged", name.local, old);
    } else if (name.local != null) {
      XmlNode attribute = element.realm.leaf(Kind.ATTRIBUTE, text);
      attribute.rename(name.local, name.onlyNamespace());
      element.addAttribute(attribute);
      XmlNotices.send(element, "attributeAdded", name.local, text);
    }
  }

  private static String attributeText(XmlRealm realm, Object content) {
    if (!(content instanceof XmlList list)) {
      return Values.toString(content);
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < list.size(); i++) {
      String part = list.item(i).text();
      realm.reserveText(text.length(), 1L + part.length());
      text.append(i > 0 ? " " : "").append(part);
    }
    return text.toString();
  }

  private static void assignChild(XmlNode element, XmlName name, Object content) {
    int found = keepFirstMatch(element, name);
    int index = found < 0 ? element.children().size() : found;
    if (content instanceof String text && name.local != null) {
      if (found < 0) {
        Namespace namespace = name.namespaceForElement(element.realm);
        XmlNode child = element.realm.element(name.local, namespace);
        element.append(child);
        XmlNamespaces.declare(child, namespace);
      }
      setText(element.children().get(index), text);
      return;
    }
    XmlNode old = replace(element, index, content, Undefined.VALUE);
    if (index < element.children().size()) {
      XmlNotices.sendReplaced(element, element.children().get(index), old);
    }
  }

  private static void setText(XmlNode element, String text) {
    List<XmlNode> old = List.copyOf(element.children());
    for (XmlNode child : old) {
      if (child.isElement()) {
        XmlNotices.send(element, "nodeRemoved", child);
      }
    }
    element.editChildren().clear();
    if (!text.isEmpty()) {
      replace(element, 0, text, old.isEmpty() ? Undefined.VALUE : old.get(0));
    }
  }

  private static void removeMatches(XmlNode element, List<XmlNode> nodes, XmlName name, int from) {
    element.realm.meter.charge(nodes.size());
    List<XmlNode> removed = new ArrayList<>();
    int kept = from;
    for (int i = from; i < nodes.size(); i++) {
      XmlNode node = nodes.get(i);
      if (name.matches(node)) {
        node.parent = null;
        removed.add(node);
      } else {
        nodes.set(kept++, node);
      }
    }
    nodes.subList(kept, nodes.size()).clear();
    for (XmlNode node : removed) {
      if (node.isAttribute()) {
        XmlNotices.send(element, "attributeRemoved", node.name, node.value);
      } else if (node.isElement()) {
        XmlNotices.send(element, "nodeRemoved", node);
      }
    }
  }

  private static void place(XmlNode element, int index, List<XmlNode> nodes) {
    List<XmlNode> children = element.editChildren();
    int at = Math.min(index, children.size());
    element.realm.reserveItems(children.size(), nodes.size());
    element.realm.meter.charge((children.size() - at) / 16);
    children.addAll(at, nodes);
    for (XmlNode node : nodes) {
      node.parent = element;
    }
  }

  /** The nodes that a value becomes as children of an element. */
  private static List<XmlNode> nodesFor(XmlNode element, @Nullable Object value) {
    XmlRealm realm = element.realm;
    if (!(value instanceof XmlValue xml)) {
      return List.of(realm.leaf(Kind.TEXT, Values.toString(value)));
    }
    List<XmlNode> nodes = new ArrayList<>(xml.size());
    for (int i = 0; i < xml.size(); i++) {
      XmlNode node = xml.item(i);
      refuseAncestor(element, node);
      nodes.add(node.isAttribute() ? realm.leaf(Kind.TEXT, node.value) : node);
    }
    return nodes;
  }

  static void refuseAncestor(XmlNode element, XmlNode candidate) {
    // Few nodes are anyone's parent, and the others need no walk to the root.
    for (XmlNode at = element; at != null; at = candidate.mayBeParent() ? at.parent : null) {
      element.realm.meter.charge(1);
      if (at == candidate) {
        throw Errors.typeError(1118);
      }
    }
  }
}
