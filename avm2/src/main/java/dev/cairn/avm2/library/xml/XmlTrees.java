package dev.cairn.avm2.library.xml;

import dev.cairn.avm2.lexical.XmlText;
import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.library.xml.XmlNode.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Operations on a node with all its descendants. */
final class XmlTrees {
  private XmlTrees() {}

  /** [[DeepCopy]]. As in the player, it leaves out what the settings tell the parser to ignore. */
  static XmlNode copy(XmlNode root) {
    XmlRealm realm = root.realm;
    List<XmlNode> path = new ArrayList<>();
    path.add(copyWithoutChildren(root));
    XmlWalk walk = new XmlWalk(root);
    for (XmlNode node = walk.next(); node != null; node = walk.next()) {
      if ((node.kind == Kind.COMMENT && realm.ignoreComments)
          || (node.kind == Kind.INSTRUCTION && realm.ignoreInstructions)) {
        continue;
      }
      XmlNode copy = copyWithoutChildren(node);
      path.subList(walk.depth(), path.size()).clear();
      path.get(walk.depth() - 1).append(copy);
      path.add(copy);
    }
    return path.get(0);
  }

  /** [[Equals]] (ECMA-357, 9.1.1.9). Declarations and the order of attributes do not count. */
  static boolean equal(XmlNode left, XmlNode right) {
    XmlWalk leftWalk = new XmlWalk(left);
    XmlWalk rightWalk = new XmlWalk(right);
    XmlNode a = left;
    XmlNode b = right;
    while (a != null && b != null) {
      if (a == b) {
        leftWalk.skipChildren();
        rightWalk.skipChildren();
      } else if (!equalWithoutChildren(a, b)) {
        return false;
      }
      a = leftWalk.next();
      b = rightWalk.next();
    }
    return true;
  }

  /** Adds the descendants, or their attributes, that have a name. */
  static void collect(XmlNode root, XmlName name, XmlList found) {
    XmlWalk walk = new XmlWalk(root);
    for (XmlNode node = name.attribute ? root : walk.next(); node != null; node = walk.next()) {
      if (name.attribute) {
        found.addMatches(node.attributes(), name);
      } else if (name.matches(node)) {
        found.add(node);
      }
    }
  }

  /** Joins neighbouring text nodes, and drops those that hold only white space. */
  static void normalize(XmlNode root) {
    XmlWalk walk = new XmlWalk(root);
    for (XmlNode node = root; node != null; node = walk.next()) {
      if (!node.children().isEmpty()) {
        joinText(node);
      }
    }
  }

  private static void joinText(XmlNode element) {
    List<XmlNode> before = new ArrayList<>(element.children());
    List<XmlNode> dropped = new ArrayList<>();
    List<XmlNode> grown = new ArrayList<>();
    List<String> oldValues = new ArrayList<>();
    element.editChildren().clear();
    for (int start = 0, end = 1; start < before.size(); start = end++) {
      XmlNode first = before.get(start);
      while (first.isText() && end < before.size() && before.get(end).isText()) {
        end++;
      }
      if (end > start + 1) {
        grown.add(first);
        oldValues.add(first.value);
        first.value = element.realm.joinedText(before.subList(start, end));
        dropped.addAll(before.subList(start + 1, end));
      }
      if (first.isText() && XmlText.trim(Texts.scanned(element.avm(), first.value)).isEmpty()) {
        dropped.add(first);
      } else {
        element.editChildren().add(first);
      }
    }
    for (XmlNode node : dropped) {
      node.parent = null;
      XmlNotices.send(element, "nodeRemoved", node);
    }
    for (int i = 0; i < grown.size(); i++) {
      XmlNotices.send(grown.get(i), "textSet", grown.get(i).value, oldValues.get(i));
    }
  }

  private static XmlNode copyWithoutChildren(XmlNode node) {
    XmlNode copy = node.realm.leaf(node.kind, node.value);
    copy.rename(node.name, node.namespace);
    if (!node.declarations().isEmpty()) {
      node.realm.meter.allocate(8L * node.declarations().size());
      copy.editDeclarations().addAll(node.declarations());
    }
    for (XmlNode attribute : node.attributes()) {
      copy.addAttribute(copyWithoutChildren(attribute));
    }
    return copy;
  }

  private static boolean equalWithoutChildren(XmlNode a, XmlNode b) {
    a.countComparison();
    if (a.kind != b.kind
        || !a.hasNameOf(b)
        || !a.value.equals(b.value)
        || a.children().size() != b.children().size()
        || a.attributes().size() != b.attributes().size()) {
      return false;
    }
    if (a.attributes().isEmpty()) {
      return true;
    }

    Map<XmlNode.ExpandedName, String> values = new TreeMap<>();
    for (XmlNode attribute : b.attributes()) {
      attribute.countComparison();
      values.put(attribute.expandedName(), attribute.value);
    }
    for (XmlNode attribute : a.attributes()) {
      attribute.countComparison();
      if (!attribute.value.equals(values.get(attribute.expandedName()))) {
        return false;
      }
    }
    return true;
  }
}
