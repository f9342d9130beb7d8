package dev.cairn.avm2.runtime;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The signature and the code of a method or a function, built in or compiled. */
public abstract class Method {
  public final Avm avm;

  /** The traits that declare this, or null for a function. */
  public @Nullable Traits owner;

  public List<Metadata> metadata = List.of();

  private final int parameterCount;
  private final int requiredCount;
  private final boolean acceptsExtra;
  private @Nullable Entry entry;
  private boolean hasAskedForCode;
  private @Nullable FunctionObject unbound;
  private @Nullable Traits @Nullable [] parameterTypes;

  protected Method(Avm avm, int parameterCount, int requiredCount, boolean acceptsExtra) {
    this.avm = avm;
    this.parameterCount = parameterCount;
    this.requiredCount = requiredCount;
    this.acceptsExtra = acceptsExtra;
  }

  /** The name in error messages and stack traces, without parentheses. */
  public abstract String displayName();

  public abstract TypeSource parameter(int index);

  public abstract TypeSource result();

  /** The value of an optional parameter that is left out. */
  public abstract @Nullable Object defaultValue(int index);

  /** Makes the code callable. For guest code, this verifies and compiles it. */
  protected abstract Entry link();

  public final int parameterCount() {
    return parameterCount;
  }

  public final int requiredCount() {
    return requiredCount;
  }

  public final boolean accepts(int argumentCount) {
    return argumentCount >= requiredCount && (acceptsExtra || argumentCount <= parameterCount);
  }

  /** The value of a function's {@code length}. */
  public int length() {
    return parameterCount;
  }

  /** Null is {@code *}. */
  public final @Nullable Traits parameterType(int index) {
    @Nullable Traits[] types = parameterTypes;
    return (types != null ? types : resolveParameters())[index];
  }

  private @Nullable Traits[] resolveParameters() {
    @Nullable Traits[] types = new Traits[parameterCount];
    for (int i = 0; i < types.length; i++) {
      types[i] = parameter(i).resolve();
    }
    parameterTypes = types;
    return types;
  }

  /** Null is {@code *}. */
  public final @Nullable Traits returnType() {
    return result().resolve();
  }

  public final Entry entry() {
    Entry linked = entry;
    if (linked == null) {
      linked = link();
      entry = linked;
    }
    return linked;
  }

  /** The entry of the newest code, for one whose own code has been replaced. */
  public final Entry relink(Entry replaced) {
    if (entry == replaced) {
      entry = link();
    }
    return entry();
  }

  final @Nullable Entry entryIfLinked() {
    return entry;
  }

  /**
   * Links now if another machine has had the code compiled. Otherwise this machine's first call
   * would send HotSpot's code for the caller down a way that it has left out.
   */
  final void linkIfCompiled() {
    if (entry == null && !hasAskedForCode) {
      hasAskedForCode = true;
      entry = isCompiled() ? link() : null;
    }
  }

  protected boolean isCompiled() {
    return false;
  }

  /** A guess at how many properties this gives an object, if it is a constructor function. */
  protected int expectedProperties() {
    return 0;
  }

  /** Calls with a receiver of the right type, and coerces the arguments. */
  public final @Nullable Object invoke(Object receiver, @Nullable Object[] arguments) {
    return entry().call(this, null, receiver, arguments);
  }

  /** This method as a function that trusts its receiver. No guest may get hold of it. */
  final FunctionObject unbound() {
    if (unbound == null) {
      unbound = new FunctionObject(this);
    }
    return unbound;
  }

  // For entries.

  public final void checkCount(@Nullable Object[] arguments) {
    if (!accepts(arguments.length)) {
      throw Errors.argumentError(1063, this, requiredCount, arguments.length);
    }
  }

  /** An argument or its default, not yet coerced. */
  public final @Nullable Object argument(@Nullable Object[] arguments, int index) {
    return index < arguments.length ? arguments[index] : defaultValue(index);
  }

  public final @Nullable Object coercedArgument(@Nullable Object[] arguments, int index) {
    return Values.coerce(argument(arguments, index), parameterType(index));
  }

  /** The arguments past the declared parameters. */
  public final @Nullable Object[] rest(@Nullable Object[] arguments) {
    if (parameterCount == 0) {
      return arguments;
    }
    return arguments.length <= parameterCount
        ? Values.NO_ARGUMENTS
        : Arrays.copyOfRange(arguments, parameterCount, arguments.length);
  }

  @Override
  public final String toString() {
    return displayName() + "()";
  }
}
