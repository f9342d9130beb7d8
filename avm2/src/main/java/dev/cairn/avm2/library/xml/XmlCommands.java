package dev.cairn.avm2.library.xml;

import dev.cairn.avm2.lexical.XmlText;
import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.library.core.NamespaceClass;
import dev.cairn.avm2.library.core.QNameClass;
import dev.cairn.avm2.library.xml.XmlNode.Kind;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.NamespaceObject;
import dev.cairn.avm2.runtime.QNameObject;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The methods of XML and XMLList that change a tree. */
public final class XmlCommands {
  private XmlCommands() {}

  /** Assigns past the last child, so a string after an element is wrapped in another like it. */
  public static XmlNode appendChild(XmlValue self, @Nullable Object value) {
    XmlNode element = self.only("appendChild");
    Object child = adopt(element, value);
    XmlList tail = new XmlList(self.realm, element, XmlName.ANY);
    List<XmlNode> children = element.children();
    if (child instanceof XmlNode node && node.isElement() && element.isElement()) {
      XmlEdits.insert(element, children.size(), node);
      XmlNotices.send(element, "nodeAdded", node);
      return element;
    }
    if (!children.isEmpty()) {
      tail.add(children.get(children.size() - 1));
    }
    tail.assignItem(tail.size(), child);
    return element;
  }

  public static XmlNode prependChild(XmlValue self, @Nullable Object value) {
    XmlNode element = self.only("prependChild");
    Object child = adopt(element, value);
    if (element.isElement()) {
      insert(element, 0, child);
    }
    return element;
  }

  public static Object insertChildAfter(
      XmlValue self, @Nullable Object sibling, @Nullable Object value) {
    return insertBeside(self.only("insertChildAfter"), sibling, value, true);
  }

  public static Object insertChildBefore(
      XmlValue self, @Nullable Object sibling, @Nullable Object value) {
    return insertBeside(self.only("insertChildBefore"), sibling, value, false);
  }

  private static Object insertBeside(
      XmlNode element, @Nullable Object sibling, @Nullable Object value, boolean after) {
    if (!element.isElement()) {
      return Undefined.VALUE;
    }
    Object child = adopt(element, value);
    if (sibling == null) {
      insert(element, after ? 0 : element.children().size(), child);
      return element;
    }
    int index =
        sibling instanceof XmlValue xml && xml.size() == 1 ? element.indexOf(xml.item(0)) : -1;
    if (index < 0) {
      return Undefined.VALUE;
    }
    insert(element, after ? index + 1 : index, child);
    return element;
  }

  private static void insert(XmlNode element, int index, @Nullable Object child) {
    XmlEdits.insert(element, index, child);
    XmlNotices.sendReplaced(element, child, null);
  }

  /** Before version 10 a string is parsed as markup. From 21, a node leaves its old parent. */
  private static @Nullable Object adopt(XmlNode element, @Nullable Object value) {
    int version = element.avm().swfVersion;
    if (version >= 21 && value instanceof XmlNode node) {
      XmlEdits.refuseAncestor(element, node);
      XmlEdits.detach(node);
    }
    return version >= 10 || value instanceof XmlValue ? value : element.realm.toXml(value);
  }

  public static XmlNode replace(XmlValue self, @Nullable Object name, @Nullable Object value) {
    XmlNode element = self.only("replace");
    if (!element.isElement()) {
      return element;
    }
    Object content = value instanceof XmlValue xml ? xml.deepCopy() : Values.toString(value);
    if (content instanceof String && self.avm().swfVersion < 10) {
      content = self.realm.toXml(content);
    }
    long index = Multiname.arrayIndex(Values.toString(name));
    if (index < 0) {
      Multiname wanted = qualify(self.avm(), name).name;
      XmlName target =
          wanted.namespaces == null && wanted.name == null ? XmlName.ANY : XmlName.of(wanted);
      index = target.attribute ? -1 : XmlEdits.keepFirstMatch(element, target);
    }
    if (index >= 0) {
      XmlNode old = XmlEdits.replace(element, index, content, Undefined.VALUE);
      XmlNotices.sendReplaced(element, content, old);
    }
    return element;
  }

  public static XmlNode setChildren(XmlValue self, @Nullable Object value) {
    XmlNode element = self.only("setChildren");
    element.assign(XmlName.ANY, value);
    return element;
  }

  public static XmlValue normalize(XmlValue self) {
    if (self instanceof XmlList list) {
      list.normalize();
    } else {
      XmlTrees.normalize(self.item(0));
    }
    return self;
  }

  public static void setLocalName(XmlValue self, @Nullable Object name) {
    XmlNode node = self.only("setLocalName");
    String old = node.name;
    if (old != null) {
      String local =
          name instanceof QNameObject given ? given.getLocalName() : Values.toString(name);
      node.rename(checked(self.avm(), local), node.namespace);
      XmlNotices.send(node, "nameSet", local, old);
    }
  }

  public static void setName(XmlValue self, @Nullable Object name) {
    XmlNode node = self.only("setName");
    String old = node.name;
    if (old == null) {
      return;
    }
    Object given =
        name instanceof QNameObject any && any.getUri() == null ? any.getLocalName() : name;
    QNameObject qualified = qualify(self.avm(), given);
    String local = checked(self.avm(), qualified.getLocalName());
    boolean isInstruction = node.kind == Kind.INSTRUCTION;
    node.rename(local, isInstruction ? null : XmlName.of(qualified.name).onlyNamespace());
    if (!node.namespace.uri.isEmpty()) {
      XmlNamespaces.declareNameOf(node, node.namespace);
    }
    XmlNotices.send(
        node, "nameSet", given, isInstruction || node.namespace.uri.isEmpty() ? old : local);
  }

  public static void setNamespace(XmlValue self, @Nullable Object value) {
    XmlNode node = self.only("setNamespace");
    if (node.isElement() || node.isAttribute()) {
      Namespace namespace = NamespaceClass.toNamespace(value);
      node.rename(node.name, namespace);
      XmlNamespaces.declareNameOf(node, namespace);
      XmlNotices.send(node, "namespaceSet", new NamespaceObject(self.avm(), namespace));
    }
  }

  public static XmlNode addNamespace(XmlValue self, @Nullable Object value) {
    XmlNode node = self.only("addNamespace");
    Namespace namespace = namespaceOf(value);
    XmlNamespaces.declare(node, namespace);
    XmlNotices.send(node, "namespaceAdded", new NamespaceObject(self.avm(), namespace));
    return node;
  }

  public static XmlNode removeNamespace(XmlValue self, @Nullable Object value) {
    XmlNode node = self.only("removeNamespace");
    XmlNamespaces.remove(node, namespaceOf(value));
    return node;
  }

  public static void setNotification(XmlNode self, @Nullable Object observer) {
    if (self.isElement()) {
      self.observer = observer;
      self.realm.hasObservers |= observer != null;
    }
  }

  private static Namespace namespaceOf(@Nullable Object value) {
    return value instanceof NamespaceObject given
        ? given.namespace
        : NamespaceClass.toNamespace(value);
  }

  private static QNameObject qualify(Avm avm, @Nullable Object name) {
    return QNameClass.construct(avm, new @Nullable Object[] {name});
  }

  private static String checked(Avm avm, String name) {
    if (!XmlText.isName(Texts.scanned(avm, name))) {
      throw Errors.typeError(1117, name);
    }
    return name;
  }
}
