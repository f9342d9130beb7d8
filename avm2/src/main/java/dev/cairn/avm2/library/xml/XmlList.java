package dev.cairn.avm2.library.xml;

import dev.cairn.avm2.library.xml.XmlNode.Kind;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An XMLList value. It remembers the value and the name that it was selected by, so that assigning
 * past its end can add to the tree (ECMA-357, 9.2.1).
 */
public final class XmlList extends XmlValue {
  final List<XmlNode> items = new ArrayList<>();

  private @Nullable XmlValue target;
  private XmlName targetName;

  /** Whether the target is still to be taken from the last item. */
  private boolean targetIsStale;

  XmlList(XmlRealm realm, @Nullable XmlValue target, XmlName targetName) {
    super(realm, realm.listClass());
    realm.countValue();
    this.target = target;
    this.targetName = targetName;
  }

  XmlList(XmlRealm realm) {
    this(realm, null, XmlName.ANY);
  }

  void add(XmlNode node) {
    realm.reserveItems(items.size(), 1);
    items.add(node);
    targetIsStale = true;
  }

  /** [[Append]]. */
  void addAll(XmlValue value) {
    if (value instanceof XmlList list) {
      realm.reserveItems(items.size(), list.size());
      target = list.target;
      targetName = list.targetName;
      targetIsStale = false;
      items.addAll(list.items);
    } else {
      add(value.item(0));
    }
  }

  void addUnlessEmpty(XmlList list) {
    if (list.size() > 0) {
      addAll(list);
    }
  }

  void addMatches(List<XmlNode> nodes, XmlName name) {
    realm.meter.charge(nodes.size());
    for (XmlNode node : nodes) {
      if (name.matches(node)) {
        add(node);
      }
    }
  }

  @Override
  int size() {
    return items.size();
  }

  @Override
  XmlNode item(int index) {
    return items.get(index);
  }

  @Override
  XmlList select(XmlName name) {
    XmlList found = new XmlList(realm, this, name);
    realm.meter.charge(items.size());
    for (XmlNode item : items) {
      if (item.isElement()) {
        found.addUnlessEmpty(item.select(name));
      }
    }
    return found;
  }

  @Override
  void assign(XmlName name, @Nullable Object value) {
    if (items.size() > 1) {
      throw Errors.typeError(1089);
    }
    if (items.isEmpty()) {
      XmlValue resolved = resolve();
      if (resolved == null || resolved.size() != 1) {
        return;
      }
      addAll(resolved);
    }
    items.get(0).assign(name, value);
  }

  /** [[Put]] with an index (9.2.1.2). */
  @Override
  void assignItem(long index, @Nullable Object value) {
    refreshTarget();
    XmlValue owner = target == null ? null : target.resolve();
    if (target != null && owner == null) {
      return;
    }
    int at = (int) Math.min(index, items.size());
    if (at == items.size() && !addPlaceholder(owner, value)) {
      return;
    }
    Object content = XmlEdits.content(value);
    if (at >= items.size()) {
      return; // Converting the value ran guest code that shortened this list.
    }
    XmlNode old = items.get(at);
    if (old.isAttribute()) {
      assignAttribute(at, old, content);
    } else if (content instanceof XmlList list) {
      replaceWithList(at, old, List.copyOf(list.items), list);
    } else if (content instanceof XmlNode || !old.isElement()) {
      replaceWithNode(at, old, content);
    } else {
      old.assign(XmlName.ANY, content);
    }
  }

  /** Adds an empty node, here and in the tree, for an assignment past the end to fill. */
  private boolean addPlaceholder(@Nullable XmlValue owner, @Nullable Object value) {
    if (owner != null && (owner.size() != 1 || !owner.item(0).isElement())) {
      return false;
    }
    XmlNode parent = owner == null ? null : owner.item(0);
    if (targetName.attribute) {
      if (parent == null || targetName.local == null || parent.select(targetName).size() > 0) {
        return false;
      }
      XmlNode attribute = realm.leaf(Kind.ATTRIBUTE, "");
      attribute.rename(targetName.local, targetName.onlyNamespace());
      attribute.parent = parent;
      XmlNotices.send(parent, "attributeAdded", targetName.local);
      add(attribute);
      return true;
    }
    boolean isText =
        targetName.local == null
            || (value instanceof XmlNode node && (node.kind == Kind.TEXT || node.isAttribute()));
    XmlName name =
        value instanceof XmlList list && list.targetName.local != null
            ? list.targetName
            : targetName;
    XmlNode placeholder =
        isText
            ? realm.leaf(Kind.TEXT, "")
            : realm.element(name.local, name.namespaceForElement(realm));
    if (parent != null) {
      int previous = items.isEmpty() ? -1 : parent.indexOf(items.get(items.size() - 1));
      XmlEdits.insert(parent, previous < 0 ? parent.children().size() : previous + 1, placeholder);
    }
    add(placeholder);
    return true;
  }

  private void assignAttribute(int at, XmlNode attribute, Object content) {
    XmlNode owner = attribute.parent;
    if (owner == null) {
      attribute.value = Values.toString(content);
      return;
    }
    XmlName name = XmlName.of(attribute);
    owner.assign(name, content);
    XmlList assigned = owner.select(name);
    if (assigned.size() > 0 && at < items.size()) {
      items.set(at, assigned.item(0));
    }
  }

  private void replaceWithList(int at, XmlNode old, List<XmlNode> nodes, XmlList list) {
    XmlNode parent = old.parent;
    int place = old.childIndex();
    if (parent != null && place >= 0) {
      XmlEdits.replace(parent, place, list, Undefined.VALUE);
    }
    realm.reserveItems(items.size(), nodes.size());
    realm.meter.charge((items.size() - at) / 16);
    items.remove(at);
    items.addAll(at, nodes);
    for (int i = 0; parent != null && i < nodes.size(); i++) {
      if (i > 0) {
        XmlNotices.send(parent, "nodeAdded", nodes.get(i));
      } else if (nodes.get(i) != old) {
        XmlNotices.send(parent, "nodeChanged", nodes.get(i), old);
      }
    }
  }

  private void replaceWithNode(int at, XmlNode old, Object content) {
    XmlNode parent = old.parent;
    int place = old.childIndex();
    XmlNode node =
        content instanceof XmlNode given
            ? given
            : parent == null ? realm.toXml(content) : realm.leaf(Kind.TEXT, (String) content);
    items.set(at, node);
    if (parent != null && place >= 0) {
      XmlEdits.replace(parent, place, node, Undefined.VALUE);
      if (content instanceof String) {
        XmlNotices.send(node, "textSet", content, old.value);
      }
      XmlNotices.send(parent, "nodeAdded", node);
    }
  }

  @Override
  void removeItem(long index) {
    if (index >= items.size()) {
      return;
    }
    realm.meter.charge(1 + (items.size() - index) / 16);
    XmlNode node = items.remove((int) index);
    XmlNode parent = node.parent;
    if (parent != null && node.isAttribute()) {
      XmlEdits.remove(parent, XmlName.of(node));
    } else if (parent != null) {
      XmlEdits.detach(node);
      if (node.isElement()) {
        XmlNotices.send(parent, "nodeRemoved", node);
      }
    }
  }

  /** [[ResolveValue]]: makes the elements that a path such as {@code x.a.b} names and lacks. */
  @Override
  @Nullable XmlValue resolve() {
    ArrayDeque<XmlName> missing = new ArrayDeque<>();
    XmlValue base = this;
    while (base instanceof XmlList list && list.items.isEmpty()) {
      if (list.target == null || list.targetName.attribute || list.targetName.local == null) {
        return null;
      }
      XmlRealm.checkDepth(missing.size());
      realm.meter.charge(1);
      missing.push(list.targetName);
      base = list.target;
    }
    for (XmlName name : missing) {
      if (base.select(name).size() == 0) {
        base.assign(name, "");
      }
      base = base.select(name);
    }
    return base;
  }

  @Override
  boolean hasSimpleContent() {
    return items.size() == 1 ? items.get(0).hasSimpleContent() : !hasElement(items);
  }

  @Override
  boolean hasComplexContent() {
    return items.size() == 1 ? items.get(0).hasComplexContent() : hasElement(items);
  }

  @Override
  String text() {
    if (!hasSimpleContent()) {
      return XmlPrinter.print(this);
    }
    return items.size() == 1 ? items.get(0).text() : realm.joinedText(items);
  }

  @Override
  XmlList deepCopy() {
    refreshTarget();
    XmlList copy = new XmlList(realm, target, targetName);
    for (XmlNode item : items) {
      copy.items.add(item.deepCopy());
    }
    return copy;
  }

  @Override
  boolean equalTo(@Nullable Object other) {
    if (!(other instanceof XmlList list)) {
      return items.isEmpty()
          ? other == Undefined.VALUE
          : items.size() == 1 && items.get(0).equalTo(other);
    }
    if (list.size() != size()) {
      return false;
    }
    for (int i = 0; i < size(); i++) {
      realm.meter.charge(1);
      if (!item(i).equalTo(list.item(i))) {
        return false;
      }
    }
    return true;
  }

  void normalize() {
    for (int i = 0; i < items.size(); i++) {
      realm.meter.charge(1);
      XmlNode first = items.get(i);
      XmlTrees.normalize(first);
      int end = i + 1;
      while (first.isText() && end < items.size() && items.get(end).isText()) {
        end++;
      }
      if (first.isText()) {
        first.value = realm.joinedText(items.subList(i, end));
        int keep = first.value.isEmpty() ? i : i + 1;
        while (end > keep) {
          removeItem(--end);
        }
        i = keep - 1;
      }
    }
  }

  private void refreshTarget() {
    if (!targetIsStale || items.isEmpty()) {
      return;
    }
    targetIsStale = false;
    XmlNode last = items.get(items.size() - 1);
    if (last.parent == null || target instanceof XmlNode) {
      target = last.parent;
    }
    if (last.isElement() || last.isAttribute()) {
      targetName = XmlName.of(last);
    }
  }
}
