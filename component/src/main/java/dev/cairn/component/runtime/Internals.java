package dev.cairn.component.runtime;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentImports;
import dev.cairn.component.ComponentInstance;
import dev.cairn.component.format.ValidComponent;
import java.lang.reflect.Constructor;

/** What Cairn's other modules need of the API's objects. */
public abstract class Internals {
  private static final Internals INSTANCE = load();

  protected Internals() {}

  private static Internals load() {
    try {
      Constructor<?> constructor =
          Class.forName("dev.cairn.component.InternalsAccess").getDeclaredConstructor();
      constructor.setAccessible(true);
      return (Internals) constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cairn-component is incomplete", e);
    }
  }

  public static Internals get() {
    return INSTANCE;
  }

  public abstract ValidComponent code(Component component);

  public abstract Store store(ComponentInstance instance);

  public abstract ComponentImports imports(Host host);
}
