package dev.cairn.avm2.library.xml;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.QNameObject;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What selects children or attributes: a local name and the namespaces that it may be in. */
final class XmlName {
  static final XmlName ANY = new XmlName(null, null, false, false);
  static final XmlName ANY_ATTRIBUTE = new XmlName(null, null, false, true);

  /** Null for any name. */
  final @Nullable String local;

  final boolean attribute;

  /** Null for any namespace. */
  private final Namespace @Nullable [] namespaces;

  private final boolean qualified;

  private XmlName(
      @Nullable String local,
      Namespace @Nullable [] namespaces,
      boolean qualified,
      boolean attribute) {
    this.local = local;
    this.namespaces = namespaces;
    this.qualified = qualified;
    this.attribute = attribute;
  }

  /** A name from the code. One that was computed may spell {@code *} or begin with {@code @}. */
  static XmlName of(Multiname name) {
    return spelled(name.localName(), name.namespaces, name.isQualified, name.isAttribute);
  }

  static XmlName of(XmlNode node) {
    return new XmlName(node.name, new Namespace[] {node.namespace}, true, node.isAttribute());
  }

  /** ToXMLName (ECMA-357, 10.6), for the argument of a method. */
  static XmlName ofArgument(@Nullable Object value) {
    if (Values.isNullish(value)) {
      throw Errors.typeError(1010);
    }
    Multiname name =
        value instanceof QNameObject given ? given.name : Multiname.of(Values.toString(value));
    return spelled(name.localName(), name.namespaces, false, name.isAttribute);
  }

  /** ToAttributeName (10.5). */
  static XmlName ofAttributeArgument(@Nullable Object value) {
    if (!(value instanceof String || value instanceof ScriptObject)) {
      throw Errors.typeError(1010);
    }
    Multiname name =
        value instanceof QNameObject given ? given.name : Multiname.of(Values.toString(value));
    return spelled(name.localName(), name.namespaces, false, true);
  }

  private static XmlName spelled(
      String text, Namespace @Nullable [] namespaces, boolean qualified, boolean attribute) {
    boolean marked = !attribute && text.startsWith("@");
    String local = marked ? text.substring(1) : text;
    return new XmlName(
        local.equals("*") ? null : local, namespaces, qualified, attribute || marked);
  }

  /** The item of a list that this stands for, or -1. */
  long index() {
    return local == null || attribute ? -1 : Multiname.arrayIndex(local);
  }

  XmlName withDefaultNamespace(XmlRealm realm) {
    Namespace extra = realm.defaultNamespace();
    if (qualified || namespaces == null || isIn(extra)) {
      return this;
    }
    Namespace[] more = Arrays.copyOf(namespaces, namespaces.length + 1);
    more[namespaces.length] = extra;
    return new XmlName(local, more, false, attribute);
  }

  @Nullable Namespace onlyNamespace() {
    return namespaces != null && namespaces.length == 1 ? namespaces[0] : null;
  }

  /** The namespace of an element that is made for this name. */
  Namespace namespaceForElement(XmlRealm realm) {
    Namespace only = onlyNamespace();
    return only == null ? realm.defaultNamespace() : only;
  }

  /** Whether this selects a child or an attribute. A bare {@code *} selects text too. */
  boolean matches(XmlNode node) {
    if (local == null && !qualified) {
      return !(attribute && node.isElement());
    }
    return (attribute ? node.isAttribute() : node.isElement()) && names(node);
  }

  boolean names(XmlNode node) {
    if (local == null && !qualified) {
      return true;
    }
    Texts.comparing(node.avm(), local);
    if (local != null && !local.equals(node.name)) {
      return false;
    }
    Texts.comparing(node.avm(), node.namespace.uri);
    return isIn(node.namespace);
  }

  private boolean isIn(Namespace wanted) {
    if (namespaces == null) {
      return true;
    }
    for (Namespace namespace : namespaces) {
      if (namespace.equals(wanted)) {
        return true;
      }
    }
    return false;
  }
}
