package dev.cairn.avm2.library.reflect;

import dev.cairn.avm2.library.reflect.TypeOutline.Feature;
import dev.cairn.avm2.library.reflect.TypeOutline.Parameter;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Metadata;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link TypeOutline} as the plain objects of {@code describeTypeJSON}. */
final class TypeJson {
  private final Avm avm;

  TypeJson(Avm avm) {
    this.avm = avm;
  }

  ScriptObject describe(String name, Traits type, int flags) {
    ScriptObject root = avm.newObject();
    root.putOwn("name", name);
    root.putOwn("isDynamic", type.isDynamic);
    root.putOwn("isFinal", type.isFinal);
    root.putOwn("isStatic", type.instanceTraits != null);
    boolean hasTraits = (flags & TypeOutline.TRAITS) != 0;
    root.putOwn("traits", hasTraits ? traits(new TypeOutline(type, flags)) : null);
    return root;
  }

  private ScriptObject traits(TypeOutline outline) {
    ScriptObject traits = avm.newObject();
    traits.putOwn("bases", outline.has(TypeOutline.BASES) ? strings(outline.bases) : null);
    traits.putOwn(
        "interfaces", outline.has(TypeOutline.INTERFACES) ? strings(outline.interfaces) : null);
    traits.putOwn(
        "metadata", outline.has(TypeOutline.METADATA) ? metadata(outline.metadata) : null);
    traits.putOwn("accessors", features(outline.accessors));
    traits.putOwn("methods", features(outline.methods));
    traits.putOwn("variables", features(outline.variables));
    traits.putOwn(
        "constructor", outline.constructor.isEmpty() ? null : parameters(outline.constructor));
    return traits;
  }

  private ArrayObject strings(List<String> strings) {
    return avm.newArray(strings.toArray());
  }

  private @Nullable ArrayObject features(List<Feature> features) {
    ArrayObject array = avm.newArray();
    for (Feature feature : features) {
      ScriptObject object = addObject(array);
      object.putOwn("name", feature.name());
      object.putOwn("uri", feature.uri());
      object.putOwn("metadata", feature.metadata().isEmpty() ? null : metadata(feature.metadata()));
      if (feature.declaredBy() != null) {
        object.putOwn("declaredBy", feature.declaredBy());
      }
      if (feature.access() == null) {
        object.putOwn("returnType", feature.type());
        object.putOwn("parameters", parameters(feature.parameters()));
      } else {
        object.putOwn("access", feature.access());
        object.putOwn("type", feature.type());
      }
    }
    return features.isEmpty() ? null : array;
  }

  private ArrayObject parameters(List<Parameter> parameters) {
    ArrayObject array = avm.newArray();
    for (Parameter parameter : parameters) {
      ScriptObject object = addObject(array);
      object.putOwn("type", parameter.type());
      object.putOwn("optional", parameter.isOptional());
    }
    return array;
  }

  private ArrayObject metadata(List<Metadata> metadata) {
    ArrayObject array = avm.newArray();
    for (Metadata entry : metadata) {
      ArrayObject arguments = avm.newArray();
      for (int i = 0; i < entry.keys().size(); i++) {
        ScriptObject argument = addObject(arguments);
        argument.putOwn("key", entry.keys().get(i));
        argument.putOwn("value", entry.values().get(i));
      }
      ScriptObject object = addObject(array);
      object.putOwn("name", entry.name());
      object.putOwn("value", arguments);
    }
    return array;
  }

  private ScriptObject addObject(ArrayObject array) {
    ScriptObject object = avm.newObject();
    array.push(object);
    return object;
  }
}
