package dev.cairn.avm2.library.xml;

import dev.cairn.avm2.library.xml.XmlNode.Kind;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** Lets the rest of the library make an element, in no namespace. */
public final class XmlBuilder {
  private final XmlNode element;

  public XmlBuilder(Avm avm, String name) {
    element = XmlRealm.of(avm).element(name, null);
  }

  /** Adds an attribute, unless its value is null. */
  public XmlBuilder attribute(String name, @Nullable Object value) {
    if (value != null) {
      XmlNode attribute = element.realm.leaf(Kind.ATTRIBUTE, Values.toString(value));
      attribute.rename(name, null);
      element.addAttribute(attribute);
    }
    return this;
  }

  /** Adds an element, and answers its builder. */
  public XmlBuilder child(String name) {
    XmlBuilder child = new XmlBuilder(element.avm(), name);
    element.append(child.element);
    return child;
  }

  public XmlNode node() {
    return element;
  }
}
