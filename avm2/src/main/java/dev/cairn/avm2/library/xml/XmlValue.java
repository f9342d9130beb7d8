package dev.cairn.avm2.library.xml;

import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** XML or an XMLList. To the language, an XML value is much like a list of one item: itself. */
public abstract class XmlValue extends ScriptObject {
  final XmlRealm realm;

  XmlValue(XmlRealm realm, Traits traits) {
    super(traits);
    this.realm = realm;
  }

  abstract int size();

  abstract XmlNode item(int index);

  /** [[Get]] with a name. */
  abstract XmlList select(XmlName name);

  abstract void assign(XmlName name, @Nullable Object value);

  abstract void assignItem(long index, @Nullable Object value);

  abstract void removeItem(long index);

  abstract @Nullable XmlValue resolve();

  abstract XmlValue deepCopy();

  abstract boolean equalTo(@Nullable Object other);

  abstract boolean hasSimpleContent();

  abstract boolean hasComplexContent();

  /** ToString (ECMA-357, 10.1). */
  abstract String text();

  @Override
  public final String toMarkup() {
    return XmlPrinter.print(this);
  }

  /** The item that a method of XML works on when it is called on a list. */
  final XmlNode only(String method) {
    if (size() != 1) {
      throw Errors.typeError(1086, method);
    }
    return item(0);
  }

  final boolean hasElement(List<XmlNode> nodes) {
    for (XmlNode node : nodes) {
      realm.meter.charge(1);
      if (node.isElement()) {
        return true;
      }
    }
    return false;
  }

  final Object lookUp(XmlName name) {
    long index = name.index();
    if (index < 0) {
      return select(name);
    }
    return index < size() ? item((int) index) : Undefined.VALUE;
  }

  final boolean has(XmlName name) {
    return name.index() < 0 ? select(name).size() > 0 : name.index() < size();
  }

  final XmlList descendants(XmlName name) {
    XmlName full = name.withDefaultNamespace(realm);
    XmlList found = new XmlList(realm);
    realm.meter.charge(size());
    for (int i = 0; i < size(); i++) {
      XmlTrees.collect(item(i), full, found);
    }
    return found;
  }

  @Override
  public final Object getDynamic(Multiname name) {
    return lookUp(XmlName.of(name));
  }

  @Override
  public final void setDynamic(Multiname name, @Nullable Object value) {
    XmlName target = XmlName.of(name);
    if (target.index() < 0) {
      assign(target, value);
    } else {
      assignItem(target.index(), value);
    }
  }

  @Override
  public final boolean deleteDynamic(Multiname name) {
    XmlName target = XmlName.of(name);
    if (target.index() >= 0) {
      removeItem(target.index());
      return true;
    }
    XmlName full = target.withDefaultNamespace(realm);
    realm.meter.charge(size());
    for (int i = 0; i < size(); i++) {
      XmlEdits.remove(item(i), full);
    }
    return true;
  }

  @Override
  public final boolean hasDynamic(Multiname name) {
    return has(XmlName.of(name));
  }

  /** CallMethod (11.2.2.1): a list of one lends its item's methods, and simple content String's. */
  @Override
  public final @Nullable Object callDynamic(Multiname name, @Nullable Object[] arguments) {
    Object function =
        name.key == null
            ? Undefined.VALUE
            : traits.prototype().getInherited(name.key, Undefined.VALUE);
    if (function == Undefined.VALUE && size() == 1 && !hasDynamic(name)) {
      if (this instanceof XmlList) {
        return item(0).callDynamic(name, arguments);
      }
      if (hasSimpleContent()) {
        return Access.call(text(), name, arguments, avm());
      }
    }
    return Access.callValue(function, this, arguments);
  }

  @Override
  public final Object getDescendants(Multiname name) {
    return descendants(XmlName.of(name));
  }

  @Override
  public final boolean isEnumerable(Multiname name) {
    return name.key instanceof Integer index && index < size();
  }

  @Override
  public final Object getIndex(int index) {
    return index < size() ? item(index) : Undefined.VALUE;
  }

  @Override
  public final void setIndex(int index, @Nullable Object value) {
    assignItem(index, value);
  }

  @Override
  public final int nextIndex(int index) {
    return index >= 0 && index < size() ? index + 1 : 0;
  }

  @Override
  public final @Nullable Object nameAt(int index) {
    return index > 0 && index <= size() ? Integer.toString(index - 1) : null;
  }

  @Override
  public final Object valueAt(int index) {
    return index > 0 ? getIndex(index - 1) : Undefined.VALUE;
  }

  @Override
  public final Object toPrimitive(boolean preferString) {
    return text();
  }

  @Override
  public final Boolean looselyEquals(@Nullable Object other) {
    return equalTo(other);
  }

  @Override
  public final @Nullable Object add(ScriptObject other) {
    if (!(other instanceof XmlValue right)) {
      return null;
    }
    XmlList sum = new XmlList(realm);
    sum.addAll(this);
    sum.addAll(right);
    return sum;
  }

  @Override
  public final String typeOf() {
    return "xml";
  }

  @Override
  public final boolean isXml() {
    return true;
  }
}
