package dev.cairn.component.types;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** The type of an instance. */
public final class InstanceType extends TypeDef {
  private final Map<String, Extern> exports;
  private final Set<ResourceType> abstractResources;

  public InstanceType(Map<String, Extern> exports, Set<ResourceType> abstractResources) {
    super(null);
    this.exports = exports;
    this.abstractResources = abstractResources;
    for (Extern export : exports.values()) {
      include(export.type());
    }
  }

  /** In the order of their declaration. */
  public Map<String, Extern> exports() {
    return exports;
  }

  /** The resource types that each instance of this type chooses for itself. */
  public Set<ResourceType> abstractResources() {
    return abstractResources;
  }

  @Override
  public List<TypeDef> parts() {
    return Extern.typesOf(exports.values());
  }

  @Override
  public String toString() {
    return "instance";
  }
}
