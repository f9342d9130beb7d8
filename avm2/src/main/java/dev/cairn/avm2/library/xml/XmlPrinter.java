package dev.cairn.avm2.library.xml;

import dev.cairn.avm2.lexical.XmlText;
import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.runtime.Namespace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** ToXMLString (ECMA-357, 10.2), without recursion. */
final class XmlPrinter {
  /** An element whose children are being printed. */
  private static final class Open {
    final XmlNode element;
    final String tag;
    final List<Namespace> scope;
    final long indent;
    final boolean childrenOnOwnLines;
    int next;

    Open(XmlNode element, String tag, List<Namespace> scope, long indent, boolean ownLines) {
      this.element = element;
      this.tag = tag;
      this.scope = scope;
      this.indent = indent;
      this.childrenOnOwnLines = ownLines;
    }
  }

  private final XmlRealm realm;
  private final boolean pretty;
  private final StringBuilder out = new StringBuilder();
  private final ArrayDeque<Open> open = new ArrayDeque<>();

  private XmlPrinter(XmlRealm realm) {
    this.realm = realm;
    this.pretty = realm.prettyPrinting && realm.prettyIndent >= 0;
  }

  static String print(XmlValue value) {
    XmlPrinter printer = new XmlPrinter(value.realm);
    for (int i = 0; i < value.size(); i++) {
      if (i > 0) {
        printer.write("\n");
      }
      printer.tree(value.item(i));
    }
    return printer.out.toString();
  }

  private void tree(XmlNode root) {
    node(root, List.of(), 0, false);
    for (Open top = open.peek(); top != null; top = open.peek()) {
      if (top.next < top.element.children().size()) {
        XmlNode child = top.element.children().get(top.next++);
        long indent = top.childrenOnOwnLines ? top.indent + realm.prettyIndent : 0;
        if (top.childrenOnOwnLines) {
          newLine(indent);
        }
        node(child, top.scope, indent, child.parent == top.element);
      } else {
        open.pop();
        if (top.childrenOnOwnLines) {
          newLine(top.indent);
        }
        write("</", top.tag, ">");
      }
    }
  }

  private void node(XmlNode node, List<Namespace> scope, long indent, boolean underItsParent) {
    switch (node.kind) {
      case TEXT -> {
        String text = Texts.scanned(realm.avm, node.value);
        write(XmlText.escape(pretty ? XmlText.trim(text) : text, false));
      }
      case CDATA -> write("<![CDATA[", node.value, "]]>");
      case ATTRIBUTE -> write(XmlText.escapeAttribute(node.value));
      case COMMENT -> write("<!--", node.value, "-->");
      case INSTRUCTION -> write("<?" + node.localName() + " ", node.value, "?>");
      case ELEMENT -> startTag(node, scope, indent, underItsParent);
    }
  }

  private void startTag(XmlNode element, List<Namespace> outer, long indent, boolean underParent) {
    List<Namespace> scope = new ArrayList<>(outer);
    for (Namespace namespace :
        XmlNamespaces.inScope(element, underParent ? element.parent : null)) {
      realm.meter.charge(scope.size());
      if (!XmlNamespaces.containsBinding(scope, namespace)) {
        scope.add(namespace);
      }
    }
    String tag = qualifiedName(element, scope);
    write("<", tag, "");
    for (XmlNode attribute : element.attributes()) {
      write(" ", qualifiedName(attribute, scope), "=");
      write("\"", XmlText.escapeAttribute(attribute.value), "\"");
    }
    List<Namespace> added = scope.subList(outer.size(), scope.size());
    for (Namespace namespace : added) {
      if (!namespace.uri.isEmpty()) {
        String prefix = XmlNamespaces.prefixOrEmpty(namespace);
        write(prefix.isEmpty() ? " xmlns" : " xmlns:", prefix, "=");
        write("\"", namespace.uri, "\"");
      }
    }
    List<XmlNode> children = element.children();
    if (children.isEmpty()) {
      write("/>");
      return;
    }
    write(">");
    boolean ownLines = pretty && (children.size() > 1 || !children.get(0).isText());
    XmlRealm.checkDepth(open.size() + 1);
    open.push(new Open(element, tag, shadow(outer, added), indent, ownLines));
  }

  /** Spells a name, and adds a binding to the scope if it has none for the name's URI. */
  private String qualifiedName(XmlNode node, List<Namespace> scope) {
    realm.meter.charge(scope.size());
    Namespace namespace = XmlNamespaces.forUri(node.namespace.uri, scope);
    String prefix = namespace.prefix;
    if (prefix == null) {
      prefix = unusedPrefix(scope);
      scope.add(XmlNamespaces.of(prefix, namespace.uri));
    }
    return prefix.isEmpty() ? node.localName() : prefix + ':' + node.localName();
  }

  /** The empty prefix if it is free, and otherwise the first of aaa, aab and so on. */
  private String unusedPrefix(List<Namespace> scope) {
    String prefix = "";
    for (int n = 0; XmlNamespaces.forPrefix(prefix, scope) != null; n++) {
      realm.meter.charge(scope.size());
      StringBuilder letters = new StringBuilder();
      for (int rest = n; rest > 0 || letters.length() < 3; rest /= 26) {
        letters.append((char) ('a' + rest % 26));
      }
      prefix = letters.reverse().toString();
    }
    return prefix;
  }

  private List<Namespace> shadow(List<Namespace> outer, List<Namespace> added) {
    if (added.isEmpty()) {
      return outer;
    }
    List<Namespace> scope = new ArrayList<>();
    for (Namespace namespace : outer) {
      if (XmlNamespaces.forPrefix(XmlNamespaces.prefixOrEmpty(namespace), added) == null) {
        scope.add(namespace);
      }
    }
    scope.addAll(added);
    XmlNamespaces.checkCount(scope.size());
    realm.reserveItems(0, scope.size());
    return scope;
  }

  private void newLine(long indent) {
    reserve(indent + 1);
    out.append('\n').append(" ".repeat((int) indent));
  }

  private void write(String before, String text, String after) {
    reserve((long) before.length() + text.length() + after.length());
    out.append(before).append(text).append(after);
  }

  private void write(String text) {
    write("", text, "");
  }

  private void reserve(long characters) {
    realm.meter.charge(1);
    realm.reserveText(out.length(), characters);
  }
}
