package dev.cairn.avm2.library.xml;

import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.NamespaceObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The namespaces that elements declare, and those in scope at a node. */
final class XmlNamespaces {
  /** Lists of namespaces are searched from end to end, so their length is bounded. */
  static final int MAX_IN_SCOPE = 1024;

  static final Namespace NONE = Namespace.PUBLIC;

  private XmlNamespaces() {}

  static Namespace of(@Nullable String prefix, String uri) {
    return Namespace.prefixed(uri.isEmpty() ? "" : prefix, uri);
  }

  static String prefixOrEmpty(Namespace namespace) {
    return namespace.prefix == null ? "" : namespace.prefix;
  }

  /** [[AddInScopeNamespace]] (ECMA-357, 9.1.1.13). */
  static void declare(XmlNode element, Namespace namespace) {
    String prefix = namespace.prefix;
    if (!element.isElement()
        || prefix == null
        || (prefix.isEmpty() && element.name != null && element.namespace.uri.isEmpty())) {
      return;
    }
    List<Namespace> declared = element.editDeclarations();
    element.realm.meter.charge(declared.size() + (long) element.attributes().size());
    Namespace earlier = forPrefix(prefix, declared);
    if (earlier != null && !earlier.uri.equals(namespace.uri)) {
      removeAll(declared, prefix);
    }
    if (earlier == null || !earlier.uri.equals(namespace.uri)) {
      checkCount(declared.size() + 1);
      declared.add(namespace);
    }
    forgetPrefix(element, prefix);
    for (XmlNode attribute : element.attributes()) {
      forgetPrefix(attribute, prefix);
    }
  }

  /** Declares the namespace of a node's name on the node, or on the owner of an attribute. */
  static void declareNameOf(XmlNode node, Namespace namespace) {
    XmlNode element = node.isAttribute() ? node.parent : node;
    if (element != null) {
      declare(element, namespace);
    }
  }

  /** The declarations of a node and its ancestors below {@code stop}, innermost first. */
  static List<Namespace> inScope(@Nullable XmlNode node, @Nullable XmlNode stop) {
    List<Namespace> scope = new ArrayList<>();
    for (XmlNode at = node; at != null && at != stop; at = at.parent) {
      at.realm.meter.charge(1 + (long) scope.size() * at.declarations().size());
      for (Namespace declared : at.declarations()) {
        if (forPrefix(prefixOrEmpty(declared), scope) == null) {
          scope.add(declared);
          checkCount(scope.size());
        }
      }
    }
    return scope;
  }

  /** What an element declares that its ancestors do not. */
  static List<Namespace> declaredFirstBy(XmlNode element) {
    List<Namespace> outer = inScope(element.parent, null);
    List<Namespace> own = new ArrayList<>();
    for (Namespace declared : element.declarations()) {
      boolean known =
          prefixOrEmpty(declared).isEmpty()
              ? declared.uri.isEmpty() || forUri(declared.uri, outer).prefix != null
              : containsBinding(outer, declared);
      if (!known) {
        own.add(declared);
      }
    }
    return own;
  }

  /** Removes a declaration from a tree, except below an element whose names use that very one. */
  static void remove(XmlNode root, Namespace namespace) {
    List<XmlNode> changed = new ArrayList<>();
    XmlWalk walk = new XmlWalk(root);
    for (XmlNode node = root; node != null; node = walk.next()) {
      if (!node.isElement() || uses(node, namespace)) {
        walk.skipChildren();
        continue;
      }
      for (int i = 0; i < node.declarations().size(); i++) {
        Namespace declared = node.declarations().get(i);
        boolean sameUri = declared.uri.equals(namespace.uri);
        if (sameUri && namespace.prefix != null && prefixOrEmpty(declared).isEmpty()) {
          break;
        }
        if (sameUri && (namespace.prefix == null || namespace.prefix.equals(declared.prefix))) {
          node.editDeclarations().remove(i);
          break;
        }
      }
      changed.add(node);
    }
    for (int i = changed.size() - 1; i >= 0; i--) {
      XmlNotices.send(
          changed.get(i), "namespaceRemoved", new NamespaceObject(root.avm(), namespace));
    }
  }

  /** [[GetNamespace]] (13.3.5.4): the first binding of a URI, or the URI without a prefix. */
  static Namespace forUri(String uri, List<Namespace> scope) {
    for (Namespace namespace : scope) {
      if (namespace.uri.equals(uri)) {
        return namespace;
      }
    }
    return uri.isEmpty() ? NONE : of(null, uri);
  }

  static @Nullable Namespace forPrefix(String prefix, List<Namespace> scope) {
    for (Namespace namespace : scope) {
      if (prefix.equals(namespace.prefix)) {
        return namespace;
      }
    }
    return null;
  }

  static boolean containsBinding(List<Namespace> scope, Namespace binding) {
    for (Namespace namespace : scope) {
      if (namespace.uri.equals(binding.uri) && Objects.equals(namespace.prefix, binding.prefix)) {
        return true;
      }
    }
    return false;
  }

  static void checkCount(int count) {
    if (count > MAX_IN_SCOPE) {
      throw Errors.outOfMemory();
    }
  }

  @SuppressWarnings("ReferenceEquality") // The player asks for the same object, not an equal one.
  private static boolean uses(XmlNode element, Namespace namespace) {
    for (XmlNode attribute : element.attributes()) {
      if (forUri(attribute.namespace.uri, element.declarations()) == namespace) {
        return true;
      }
    }
    return forUri(element.namespace.uri, element.declarations()) == namespace;
  }

  private static void removeAll(List<Namespace> declared, String prefix) {
    for (int i = declared.size() - 1; i >= 0; i--) {
      if (prefix.equals(declared.get(i).prefix)) {
        declared.remove(i);
      }
    }
  }

  private static void forgetPrefix(XmlNode node, String prefix) {
    if (prefix.equals(node.namespace.prefix)) {
      node.rename(node.name, of(null, node.namespace.uri));
    }
  }
}
