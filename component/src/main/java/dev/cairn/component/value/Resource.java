package dev.cairn.component.value;

/**
 * The host's handle to a resource that a component implements. Passing it where the component takes
 * ownership closes it too. A closed handle cannot be passed: that throws {@link
 * IllegalStateException}.
 */
public interface Resource extends AutoCloseable {
  /** Runs the resource's destructor, unless this or its instance is closed already. */
  @Override
  void close();
}
