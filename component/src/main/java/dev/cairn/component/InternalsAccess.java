package dev.cairn.component;

import dev.cairn.component.format.ValidComponent;
import dev.cairn.component.runtime.Access;
import dev.cairn.component.runtime.Host;
import dev.cairn.component.runtime.Store;
import java.util.List;

/** Gives Cairn's other modules their way in. {@code Internals} finds this class by its name. */
final class InternalsAccess implements Access<Component, ComponentInstance, ComponentImports> {
  @Override
  public ValidComponent code(Component component) {
    return component.code;
  }

  @Override
  public Store store(ComponentInstance instance) {
    return instance.store;
  }

  @Override
  public ComponentImports imports(Host host) {
    return new ComponentImports(List.of(host));
  }
}
