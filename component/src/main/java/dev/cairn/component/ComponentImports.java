package dev.cairn.component;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.bind.ImportBinder;
import dev.cairn.component.runtime.Func;
import dev.cairn.component.runtime.Host;
import dev.cairn.component.runtime.ValueCheck;
import dev.cairn.component.types.FuncType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the host offers to components. It is immutable, and can serve many instances.
 *
 * <p>An interface's name matches an import of a compatible version too, and one without a version
 * matches any. The host's resources are its own objects. One that is {@link AutoCloseable} is
 * closed when the guest drops a handle that owns it, or when the instance is closed.
 */
public final class ComponentImports {
  /** Nothing at all. */
  public static final ComponentImports NONE = new ComponentImports(List.of());

  /** A host function in the dynamic form that {@link ComponentFunction} describes. */
  @FunctionalInterface
  public interface Body {
    /** Returns the result, or anything if the type has none. */
    @Nullable Object call(List<Object> arguments);
  }

  /** The first that has a function supplies it. */
  final List<Host> hosts;

  ComponentImports(List<Host> hosts) {
    this.hosts = List.copyOf(hosts);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** These imports and others. Where both have a function, that of the others is used. */
  public ComponentImports and(ComponentImports others) {
    return builder().add(this).add(others).build();
  }

  /** Collects imports. Of two for the same function, the later is used. */
  public static final class Builder {
    private final Deque<Host> hosts = new ArrayDeque<>();

    private Builder() {}

    /** Adds others, such as those of WASI. */
    public Builder add(ComponentImports imports) {
      for (int i = imports.hosts.size() - 1; i >= 0; i--) {
        hosts.addFirst(imports.hosts.get(i));
      }
      return this;
    }

    /**
     * Implements an imported interface with the methods of a public Java interface, by the rules of
     * {@link ComponentInstance#exports}. Each resource is a nested interface of its name.
     */
    public <T> Builder implement(String interfaceName, Class<T> type, T implementation) {
      hosts.addFirst(
          new ImportBinder(interfaceName, type, type.cast(requireNonNull(implementation))));
      return this;
    }

    /** Implements the imported functions that are in no interface. */
    public <T> Builder implement(Class<T> type, T implementation) {
      return implement("", type, implementation);
    }

    /** Adds a function of an interface, for whatever type the component declares. */
    public Builder function(String interfaceName, String name, Body body) {
      hosts.addFirst(new OneFunction(interfaceName, name, requireNonNull(body)));
      return this;
    }

    /** Adds a function that is in no interface. */
    public Builder function(String name, Body body) {
      return function("", name, body);
    }

    /** Lets a component link though a function is missing. A call of that function traps. */
    public Builder trapOnMissing() {
      hosts.addLast(Host.TRAPPING);
      return this;
    }

    public ComponentImports build() {
      List<Host> ordered = new ArrayList<>(hosts);
      if (ordered.removeAll(List.of(Host.TRAPPING))) {
        ordered.add(Host.TRAPPING);
      }
      return new ComponentImports(ordered);
    }
  }

  private record OneFunction(String interfaceName, String name, Body body)
      implements Host.Stateless {
    @Override
    public @Nullable Func function(String instance, String wanted, FuncType type) {
      if (!name.equals(wanted) || !Host.serves(interfaceName, instance)) {
        return null;
      }
      return new Func() {
        @Override
        public @Nullable Object call(@Nullable Object[] arguments) {
          List<Object> values = new ArrayList<>();
          for (Object argument : arguments) {
            values.add(requireNonNull(argument));
          }
          Object result = body.call(Collections.unmodifiableList(values));
          ValueCheck.result(name, type, result, Object.class);
          return result;
        }
      };
    }
  }
}
