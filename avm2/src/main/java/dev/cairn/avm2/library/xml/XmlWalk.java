package dev.cairn.avm2.library.xml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Visits the descendants of a node in document order, without recursion. */
final class XmlWalk {
  private final List<XmlNode> path = new ArrayList<>();
  private int[] nextChild = new int[8];
  private @Nullable XmlNode current;

  XmlWalk(XmlNode root) {
    current = root;
  }

  /** The next node, or null at the end. Its children may be changed until the next call. */
  @Nullable XmlNode next() {
    if (current != null && !current.children().isEmpty()) {
      XmlRealm.checkDepth(path.size());
      if (path.size() == nextChild.length) {
        nextChild = Arrays.copyOf(nextChild, 2 * nextChild.length);
      }
      nextChild[path.size()] = 0;
      path.add(current);
    }
    current = null;
    for (int top = path.size() - 1; top >= 0; top--) {
      List<XmlNode> children = path.get(top).children();
      if (nextChild[top] < children.size()) {
        current = children.get(nextChild[top]++);
        current.realm.meter.charge(1);
        break;
      }
      path.remove(top);
    }
    return current;
  }

  void skipChildren() {
    current = null;
  }

  /** How far below the root the last node is: 1 for a child. */
  int depth() {
    return path.size();
  }
}
