package dev.cairn.component.types;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** The type of a component, which is also what a WIT world stands for. */
public final class ComponentType extends TypeDef {
  private final Map<String, Extern> imports;
  private final Map<String, Extern> exports;
  private final Set<ResourceType> importedResources;
  private final Set<ResourceType> definedResources;

  public ComponentType(
      Map<String, Extern> imports,
      Map<String, Extern> exports,
      Set<ResourceType> importedResources,
      Set<ResourceType> definedResources) {
    super(null);
    this.imports = imports;
    this.exports = exports;
    this.importedResources = importedResources;
    this.definedResources = definedResources;
    for (TypeDef part : parts()) {
      include(part);
    }
  }

  public Map<String, Extern> imports() {
    return imports;
  }

  public Map<String, Extern> exports() {
    return exports;
  }

  /** The resource types that whoever instantiates it chooses. */
  public Set<ResourceType> importedResources() {
    return importedResources;
  }

  /** The resource types that are new in each instance. */
  public Set<ResourceType> definedResources() {
    return definedResources;
  }

  @Override
  public List<TypeDef> parts() {
    List<TypeDef> parts = Extern.typesOf(imports.values());
    parts.addAll(Extern.typesOf(exports.values()));
    return parts;
  }

  @Override
  public String toString() {
    return "component";
  }
}
