package dev.cairn.component.runtime;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.types.Extern;
import dev.cairn.component.types.ResourceType;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the canonical ABI keeps for a component instance, outermost or nested. */
public final class InstanceState {
  final Store store;
  final @Nullable InstanceState parent;
  final HandleTable handles;
  boolean mayEnter = true;
  boolean mayLeave = true;
  private final Map<ResourceType, RuntimeResource> resources = new HashMap<>(4);

  InstanceState(Store store, @Nullable InstanceState parent) {
    this.store = store;
    this.parent = parent;
    handles = new HandleTable(store);
  }

  /** What a resource type of the component's code stands for in this instance. */
  public RuntimeResource resource(ResourceType type) {
    return requireNonNull(resources.get(type.identity()));
  }

  /** Notes the resource types that an item of some type holds. */
  void bind(Extern type, Object item) {
    store.countItems(1);
    ResourceType resource = type.resource();
    if (resource != null) {
      resources.putIfAbsent(resource.identity(), (RuntimeResource) item);
    } else if (type.type().mentionsResource()) {
      for (Map.Entry<String, Extern> member : type.members().entrySet()) {
        bind(member.getValue(), ((Items) item).get(member.getKey()));
      }
    }
  }

  /** Whether another instance is this one, or nested in it. */
  boolean contains(@Nullable InstanceState other) {
    InstanceState each = other;
    while (each != null && each != this) {
      each = each.parent;
    }
    return each != null;
  }

  void checkMayLeave() {
    if (!mayLeave) {
      throw Store.trap("cannot leave component instance during realloc or post-return");
    }
  }
}
