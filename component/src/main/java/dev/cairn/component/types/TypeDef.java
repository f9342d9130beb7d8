package dev.cairn.component.types;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a component's index space of types. Types are equal by their structure, but identity
 * matters too: importing or exporting a data or resource type makes an alias of it, and only that
 * object carries the name (Explainer.md, "External Visibility of Types").
 */
public abstract sealed class TypeDef
    permits DataType, FuncType, InstanceType, ComponentType, ResourceType, ModuleType {
  private final @Nullable TypeDef origin;
  private int depth = 1;
  private long weight = 1;
  private boolean mentionsResource;

  TypeDef(@Nullable TypeDef origin) {
    this.origin = origin;
    mentionsResource = this instanceof ResourceType;
  }

  /** Accounts for a type that this one is made of. Only constructors call it. */
  final void include(@Nullable TypeDef part) {
    if (part != null) {
      depth = Math.max(depth, part.depth + 1);
      weight += part.weight;
      mentionsResource |= part.mentionsResource;
    }
  }

  /** The type that this is an alias of. */
  public final @Nullable TypeDef origin() {
    return origin;
  }

  /** The same type, as an object that can be given a name of its own. */
  public TypeDef alias() {
    return this;
  }

  public final int depth() {
    return depth;
  }

  /** How many types a walk over this one meets, with shared parts counted each time. */
  public final long weight() {
    return weight;
  }

  public final boolean mentionsResource() {
    return mentionsResource;
  }

  /** The types that this one is directly made of. */
  public abstract List<TypeDef> parts();
}
