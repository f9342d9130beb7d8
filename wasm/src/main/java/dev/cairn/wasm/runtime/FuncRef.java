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
    this.user = context;
    this.shape = context.layout.functionShape(index);
    this.type = shape.type;
  }

  /** A reference to a host function that the module does not import. */
  public FuncRef(Callable host, Shape shape) {
    this.context = host.context;
    this.index = WRAPPED;
    this.user = context;
    this.shape = shape;
    this.type = shape.type;
    this.callable = host;
  }

  public Callable callable() {
    Callable known = callable;
    return known != null ? known : load();
  }

  private Callable load() {
    Callable loaded =
        index < context.imports.length
            ? context.imports[index]
            : context.code.function(index, context);
    callable = loaded;
    return loaded;
  }
}
