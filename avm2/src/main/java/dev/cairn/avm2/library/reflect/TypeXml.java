package dev.cairn.avm2.library.reflect;

import dev.cairn.avm2.library.reflect.TypeOutline.Feature;
import dev.cairn.avm2.library.reflect.TypeOutline.Parameter;
import dev.cairn.avm2.library.xml.XmlBuilder;
import dev.cairn.avm2.library.xml.XmlNode;
import dev.cairn.avm2.runtime.Metadata;
import dev.cairn.avm2.runtime.Traits;
import java.util.List;

/** A {@link TypeOutline} as the XML of {@code describeType}. */
final class TypeXml {
  private TypeXml() {}

  static XmlNode describe(String name, Traits type, int flags) {
    TypeOutline outline = new TypeOutline(type, flags);
    XmlBuilder root =
        new XmlBuilder(type.avm, "type")
            .attribute("name", name)
            .attribute("base", outline.bases.isEmpty() ? null : outline.bases.get(0))
            .attribute("isDynamic", type.isDynamic)
            .attribute("isFinal", type.isFinal)
            .attribute("isStatic", type.instanceTraits != null);
    addOutline(root, outline);
    if (type.instanceTraits != null) {
      XmlBuilder factory = root.child("factory").attribute("type", name);
      addOutline(factory, new TypeOutline(type.instanceTraits, flags));
    }
    return root.node();
  }

  private static void addOutline(XmlBuilder parent, TypeOutline outline) {
    for (String base : outline.bases) {
      parent.child("extendsClass").attribute("type", base);
    }
    for (String implemented : outline.interfaces) {
      parent.child("implementsInterface").attribute("type", implemented);
    }
    if (!outline.constructor.isEmpty()) {
      addParameters(parent.child("constructor"), outline.constructor);
    }
    for (Feature variable : outline.variables) {
      String kind = "readonly".equals(variable.access()) ? "constant" : "variable";
      finish(begin(parent, kind, variable).attribute("type", variable.type()), variable);
    }
    for (Feature accessor : outline.accessors) {
      finish(
          begin(parent, "accessor", accessor)
              .attribute("access", accessor.access())
              .attribute("type", accessor.type())
              .attribute("declaredBy", accessor.declaredBy()),
          accessor);
    }
    for (Feature method : outline.methods) {
      finish(
          begin(parent, "method", method)
              .attribute("declaredBy", method.declaredBy())
              .attribute("returnType", method.type()),
          method);
    }
    addMetadata(parent, outline.metadata);
  }

  private static XmlBuilder begin(XmlBuilder parent, String kind, Feature feature) {
    return parent.child(kind).attribute("name", feature.name());
  }

  private static void finish(XmlBuilder element, Feature feature) {
    element.attribute("uri", feature.uri());
    addParameters(element, feature.parameters());
    addMetadata(element, feature.metadata());
  }

  private static void addParameters(XmlBuilder parent, List<Parameter> parameters) {
    for (int i = 0; i < parameters.size(); i++) {
      parent
          .child("parameter")
          .attribute("index", i + 1)
          .attribute("type", parameters.get(i).type())
          .attribute("optional", parameters.get(i).isOptional());
    }
  }

  private static void addMetadata(XmlBuilder parent, List<Metadata> metadata) {
    for (Metadata entry : metadata) {
      XmlBuilder element = parent.child("metadata").attribute("name", entry.name());
      for (int i = 0; i < entry.keys().size(); i++) {
        element
            .child("arg")
            .attribute("key", entry.keys().get(i))
            .attribute("value", entry.values().get(i));
      }
    }
  }
}
