package dev.cairn.component;

import dev.cairn.component.bind.ExportBinder;
import dev.cairn.component.runtime.Exports;
import dev.cairn.component.runtime.Store;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import java.util.ArrayList;
import java.util.List;

/**
 * A component with its own state and limits. One thread at a time may use it.
 *
 * <p>A call that ends in a trap, a limit or a host function's exception leaves the guest in an
 * unknown state, so every later call traps. A host function cannot call back into its caller.
 */
public final class ComponentInstance implements AutoCloseable {
  final Store store;
  private final Component component;

  ComponentInstance(Component component, Store store) {
    this.component = component;
    this.store = store;
  }

  public Component component() {
    return component;
  }

  public Limits limits() {
    return store.meter.limits();
  }

  /**
   * Implements an interface with this instance's exports, as bindgen's output does. A method calls
   * the function whose name it has in camel case, or returns the exported interface of that name.
   * The types must be public. docs/components.md says which Java type stands for which of WIT.
   *
   * @throws InputException listing each method that has no export, or one of another type
   */
  public <T> T exports(Class<T> type) {
    try {
      return type.cast(new ExportBinder(store).bind(type));
    } catch (InputException e) {
      throw e.inFile(component.name());
    }
  }

  /** Every exported function, also those of exported interfaces. */
  public List<ComponentFunction> functions() {
    List<ComponentFunction> functions = new ArrayList<>();
    for (Exports.Entry entry : store.exports().functions()) {
      functions.add(new ComponentFunction(entry));
    }
    return List.copyOf(functions);
  }

  /**
   * An exported function, such as {@code parse} or {@code [method]range.allows}. Where two
   * interfaces have that name, put one first: {@code semver#parse} or {@code
   * cairn:versions/semver@1.0.0#parse}.
   *
   * @throws IllegalArgumentException if there is no such function, or more than one
   */
  public ComponentFunction function(String name) {
    return new ComponentFunction(store.exports().function(name));
  }

  /** The fuel that is left, or {@code Long.MAX_VALUE} if fuel is not limited. */
  public long fuel() {
    return store.meter.fuel();
  }

  /**
   * Sets the fuel that is left.
   *
   * @throws IllegalStateException if the instance was made without a limit of fuel
   */
  public void setFuel(long units) {
    if (limits().fuel().isEmpty()) {
      throw new IllegalStateException("the instance counts no fuel: make it with Limits.withFuel");
    }
    store.meter.setFuel(limits().withFuel(units).fuel().orElseThrow());
  }

  /**
   * Closes the host's resources that the guest still owns, lets go of the memory, and refuses
   * further calls.
   *
   * @throws IllegalStateException if a call is under way
   */
  @Override
  public void close() {
    store.close();
  }
}
