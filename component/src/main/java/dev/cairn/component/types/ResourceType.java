package dev.cairn.component.types;

import java.util.List;

/** A resource type, or an alias of one. */
public final class ResourceType extends TypeDef {
  private final ResourceType identity;

  /** A type that is unequal to every other. */
  public ResourceType() {
    super(null);
    identity = this;
  }

  private ResourceType(ResourceType origin) {
    super(origin);
    identity = origin.identity;
  }

  /** The one object that all aliases of this type share. */
  public ResourceType identity() {
    return identity;
  }

  @Override
  public ResourceType alias() {
    return new ResourceType(this);
  }

  @Override
  public List<TypeDef> parts() {
    return List.of();
  }

  @Override
  public String toString() {
    return "resource";
  }
}
