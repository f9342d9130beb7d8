package dev.cairn.avm2.library.xml;

import dev.cairn.avm2.library.core.ObjectClass;
import dev.cairn.avm2.library.xml.XmlNode.Kind;
import dev.cairn.avm2.runtime.ArrayObject;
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

/** The methods of XML and XMLList that change nothing. */
public final class XmlQueries {
  private XmlQueries() {}

  public static String stringOf(Avm avm, Object self) {
    return isPrototype(avm, self) ? "" : receiver(avm, self).text();
  }

  public static String toXMLString(XmlValue self) {
    return XmlPrinter.print(self);
  }

  public static XmlValue valueOf(XmlValue self) {
    return self;
  }

  public static String toJSON(Object self, @Nullable String key) {
    return self instanceof XmlList ? "XMLList" : "XML";
  }

  public static @Nullable Object askPrototypeForJson(XmlValue self, @Nullable String key) {
    return self.invoke("toJSON", key);
  }

  public static boolean hasOwnProperty(Avm avm, Object self, @Nullable Object name) {
    return isPrototype(avm, self)
        ? ObjectClass.hasOwnProperty(avm, self, name)
        : receiver(avm, self).has(XmlName.ofArgument(name));
  }

  public static boolean propertyIsEnumerable(Avm avm, Object self, @Nullable Object name) {
    if (self instanceof XmlList list) {
      double index = Values.toNumber(name);
      return index >= 0 && index < list.size();
    }
    return ObjectClass.propertyIsEnumerable(
        isPrototype(avm, self) ? self : receiver(avm, self), name);
  }

  private static boolean isPrototype(Avm avm, Object self) {
    return !(self instanceof XmlValue)
        && (self == avm.type("XML").prototype() || self == avm.type("XMLList").prototype());
  }

  private static XmlValue receiver(Avm avm, Object self) {
    if (self instanceof XmlValue xml) {
      return xml;
    }
    throw Errors.coercionFailed(self, avm.type("XML"));
  }

  public static int length(XmlValue self) {
    return self.size();
  }

  public static XmlValue copy(XmlValue self) {
    return self.deepCopy();
  }

  public static boolean hasSimpleContent(XmlValue self) {
    return self.hasSimpleContent();
  }

  public static boolean hasComplexContent(XmlValue self) {
    return self.hasComplexContent();
  }

  public static boolean contains(XmlValue self, @Nullable Object value) {
    if (self instanceof XmlNode node) {
      return value instanceof XmlNode other && XmlTrees.equal(node, other);
    }
    for (int i = 0; i < self.size(); i++) {
      self.realm.meter.charge(1);
      if (self.item(i).equalTo(value)) {
        return true;
      }
    }
    return false;
  }

  public static XmlList attribute(XmlValue self, @Nullable Object name) {
    return self.select(XmlName.ofAttributeArgument(name));
  }

  public static XmlList attributes(XmlValue self) {
    return self.select(XmlName.ANY_ATTRIBUTE);
  }

  public static XmlList children(XmlValue self) {
    return self.select(XmlName.ANY);
  }

  public static XmlList descendants(XmlValue self, @Nullable Object name) {
    return self.descendants(XmlName.ofArgument(name));
  }

  public static XmlList child(XmlValue self, @Nullable Object name) {
    XmlName wanted = XmlName.ofArgument(name);
    long index = wanted.index();
    if (index < 0) {
      return self.select(wanted);
    }
    XmlList found = new XmlList(self.realm);
    self.realm.meter.charge(self.size());
    for (int i = 0; i < self.size(); i++) {
      List<XmlNode> children = self.item(i).children();
      if (index < children.size()) {
        found.add(children.get((int) index));
      }
    }
    return found;
  }

  public static XmlList elements(XmlValue self, @Nullable Object name) {
    return childrenOfKind(self, Kind.ELEMENT, XmlName.ofArgument(name));
  }

  public static XmlList processingInstructions(XmlValue self, @Nullable Object name) {
    return childrenOfKind(self, Kind.INSTRUCTION, XmlName.ofArgument(name));
  }

  public static XmlList comments(XmlValue self) {
    return childrenOfKind(self, Kind.COMMENT, XmlName.ANY);
  }

  public static XmlList text(XmlValue self) {
    return childrenOfKind(self, Kind.TEXT, XmlName.ANY);
  }

  private static XmlList childrenOfKind(XmlValue self, Kind kind, XmlName name) {
    XmlList found = new XmlList(self.realm, self, self instanceof XmlList ? name : XmlName.ANY);
    for (int i = 0; i < self.size() && !name.attribute; i++) {
      self.realm.meter.charge(1L + self.item(i).children().size());
      for (XmlNode child : self.item(i).children()) {
        if ((child.isText() ? Kind.TEXT : child.kind) == kind && name.names(child)) {
          found.add(child);
        }
      }
    }
    return found;
  }

  /** The parent that all the items have, or undefined. */
  public static Object parent(XmlValue self) {
    XmlNode parent = self.size() == 0 ? null : self.item(0).parent;
    self.realm.meter.charge(self.size());
    for (int i = 1; i < self.size(); i++) {
      if (self.item(i).parent != parent) {
        return Undefined.VALUE;
      }
    }
    return XmlNotices.orUndefined(parent);
  }

  public static int childIndex(XmlValue self) {
    return self.only("childIndex").childIndex();
  }

  public static String nodeKind(XmlValue self) {
    return self.only("nodeKind").kind.label;
  }

  public static @Nullable String localName(XmlValue self) {
    return self.only("localName").name;
  }

  public static @Nullable QNameObject name(XmlValue self) {
    XmlNode node = self.only("name");
    if (node.name == null) {
      return null;
    }
    Multiname name = Multiname.of(node.namespace, node.name);
    return new QNameObject(self.avm(), node.isAttribute() ? name.asAttribute() : name);
  }

  public static @Nullable Object namespace(XmlValue self, @Nullable Object[] prefix) {
    XmlNode node = self.only("namespace");
    if (prefix.length == 0 && !node.isElement() && !node.isAttribute()) {
      return null;
    }
    List<Namespace> scope = XmlNamespaces.inScope(node, null);
    Namespace found =
        prefix.length == 0
            ? XmlNamespaces.forUri(node.namespace.uri, scope)
            : XmlNamespaces.forPrefix(Values.toString(prefix[0]), scope);
    return found == null ? Undefined.VALUE : new NamespaceObject(self.avm(), found);
  }

  public static ArrayObject inScopeNamespaces(XmlValue self) {
    List<Namespace> scope = XmlNamespaces.inScope(self.only("inScopeNamespaces"), null);
    return arrayOf(self.avm(), scope.isEmpty() ? List.of(Namespace.PUBLIC) : scope);
  }

  public static ArrayObject namespaceDeclarations(XmlValue self) {
    return arrayOf(self.avm(), XmlNamespaces.declaredFirstBy(self.only("namespaceDeclarations")));
  }

  private static ArrayObject arrayOf(Avm avm, List<Namespace> namespaces) {
    ArrayObject array = avm.newArray();
    for (Namespace namespace : namespaces) {
      array.push(new NamespaceObject(avm, namespace));
    }
    return array;
  }

  public static @Nullable Object notification(XmlNode self) {
    return self.observer;
  }
}
