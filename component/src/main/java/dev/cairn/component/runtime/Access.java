package dev.cairn.component.runtime;

import dev.cairn.component.format.ValidComponent;

/**
 * A way into the API's objects, whose classes lie above this package.
 *
 * @param <C> a component
 * @param <I> an instance
 * @param <M> imports
 */
public interface Access<C, I, M> {
  ValidComponent code(C component);

  Store store(I instance);

  M imports(Host host);
}
