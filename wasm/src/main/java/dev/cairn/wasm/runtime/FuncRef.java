package dev.cairn.wasm.runtime;

import dev.cairn.wasm.format.DefinedType;
import org.jspecify.annotations.Nullable;

/** A function as a value. Its code is not generated until it is called. */
public final class FuncRef extends External {
  /** The {@link #index} of a host function that the module does not import. */
  public static final int WRAPPED = -1;

  public final Context context;

  /** The index in the module of {@link #context}. That of an import means a host function. */
  public final int index;

  public final DefinedType type;
  public final Shape shape;
  private @Nullable Callable callable;

  FuncRef(Context context, int index) {
    this.context = context;
    this.index = index;
    this.links = context.links;
    this.shape = context.layout.functionShape(index);
    this.type = shape.type;
  }

  /** A reference to a host function that the module does not import. */
  public FuncRef(Callable host, Shape shape) {
    this.context = host.context;
    this.index = WRAPPED;
    this.links = context.links;
    this.shape = shape;
    this.type = shape.type;
    this.callable = host;
  }

  /**
   * The function, for a caller that is not known. Jars of format 1 call references so, and the
   * function then runs under its own instance's limits alone.
   */
  public Callable callable() {
    return context.isRunning() ? inside() : new Crossing(null, this);
  }

  /** The function, for the code of an instance to call. */
  public Callable callableFrom(Context caller) {
    return caller == context ? inside() : across(caller);
  }

  private Callable across(Context caller) {
    if (caller.lastCalled != links) {
      Links.call(caller, context);
      caller.lastCalled = links;
    }
    if (caller.meter != context.meter) {
      return new Crossing(caller, this);
    }
    context.runAsStrictlyAs(caller);
    return inside();
  }

  /** The function, for a call that has entered its instance. */
  public Callable inside() {
    Callable known = callable;
    return known != null ? known : load(OutOfLine.DETOURS);
  }

  private Callable load(int detours) {
    if (detours > 0) {
      return load(detours - 1);
    }
    Callable loaded =
        index < context.imports.length
            ? context.imports[index]
            : context.variant.code().function(index, context);
    callable = loaded;
    return loaded;
  }

  /** Forgets the code, since the instance has changed to another variant. */
  void unbind() {
    callable = null;
  }
}
