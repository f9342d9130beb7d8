package dev.cairn.component.internal;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentImports;
import dev.cairn.component.ComponentInstance;
import dev.cairn.component.format.ValidComponent;
import dev.cairn.component.runtime.Access;
import dev.cairn.component.runtime.Host;
import dev.cairn.component.runtime.Store;
import java.lang.reflect.Constructor;

/** The parts of the API's objects that are not public. */
public final class Internals {
  private static final Access<Component, ComponentInstance, ComponentImports> ACCESS = load();

  private Internals() {}

  @SuppressWarnings("unchecked") // That class is declared with these arguments.
  private static Access<Component, ComponentInstance, ComponentImports> load() {
    try {
      Constructor<?> constructor =
          Class.forName("dev.cairn.component.InternalsAccess").getDeclaredConstructor();
      constructor.setAccessible(true);
      return (Access<Component, ComponentInstance, ComponentImports>) constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cairn-component is incomplete", e);
    }
  }

  public static ValidComponent code(Component component) {
    return ACCESS.code(component);
  }

  public static Store store(ComponentInstance instance) {
    return ACCESS.store(instance);
  }

  public static ComponentImports imports(Host host) {
    return ACCESS.imports(host);
  }
}
