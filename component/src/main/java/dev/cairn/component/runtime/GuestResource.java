package dev.cairn.component.runtime;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.value.Resource;
import org.jspecify.annotations.Nullable;

/**
 * A guest's resource outside any table: in the host's hands, or on its way between components.
 * Generated classes extend it, so it has no other public method than those of {@link Resource}.
 */
public class GuestResource implements Resource {
  /** Null once it is closed or given away. */
  private @Nullable Handle handle;

  private final RuntimeResource type;

  /** A prototype, if there is no handle. */
  protected GuestResource(RuntimeResource type, @Nullable Handle handle) {
    this.type = type;
    this.handle = handle;
  }

  /** An object of this class for another handle. No name in WIT can clash with this one. */
  protected GuestResource $copy(RuntimeResource resourceType, Handle other) {
    return new GuestResource(resourceType, other);
  }

  /** The handle of a value that is passed as a resource of some type. */
  static Handle handleOf(@Nullable Object value, RuntimeResource wanted) {
    if (!(value instanceof GuestResource resource) || resource.type != wanted) {
      throw new IllegalArgumentException(
          "expected a " + wanted.name + " of this instance, found " + value);
    }
    if (resource.handle == null) {
      throw new IllegalStateException("the " + wanted.name + " is closed, or was given away");
    }
    return resource.handle;
  }

  /** As {@link #handleOf}, and leaves the value closed. */
  static Handle take(@Nullable Object value, RuntimeResource wanted) {
    Handle taken = handleOf(value, wanted);
    if (taken.lends != 0) {
      throw new IllegalStateException("the " + wanted.name + " is borrowed by a call");
    }
    ((GuestResource) requireNonNull(value)).handle = null;
    return taken;
  }

  @Override
  public final void close() {
    if (handle != null && requireNonNull(type.implementer).store.isUsable()) {
      type.implementer.store.checkIdle();
      type.destroy(take(this, type), null);
    }
    handle = null;
  }

  @Override
  public final String toString() {
    return "<" + type.name + ">";
  }
}
