package dev.cairn.component.runtime;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A resource type of one instance, or of the host. */
public final class RuntimeResource {
  /** Null for the host. */
  final @Nullable InstanceState implementer;

  private final @Nullable CoreFunction destructor;

  /** For each Java interface that stands for it, an object that makes more of its kind. */
  public final Map<Class<?>, GuestResource> prototypes = new HashMap<>(2);

  /** The name under which the outermost component imports or exports it. */
  String name = "resource";

  RuntimeResource(@Nullable InstanceState implementer, @Nullable CoreFunction destructor) {
    this.implementer = implementer;
    this.destructor = destructor;
  }

  public boolean isHosts() {
    return implementer == null;
  }

  public String name() {
    return name;
  }

  /** Ends a resource whose owner has dropped it. {@code owner} is null for the host. */
  void destroy(Handle handle, @Nullable InstanceState owner) {
    if (implementer == null) {
      close(requireNonNull(handle.object));
      return;
    }
    Frame frame = implementer.store.enter(implementer, owner);
    try {
      if (destructor != null) {
        destructor.call(new long[] {handle.rep});
      }
    } catch (RuntimeException | Error failure) {
      throw frame.fail(failure);
    }
    frame.leave();
  }

  static void close(Object object) {
    try {
      if (object instanceof AutoCloseable closeable) {
        closeable.close();
      }
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException("a resource of the host failed to close", e);
    }
  }
}
