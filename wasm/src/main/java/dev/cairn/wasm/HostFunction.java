package dev.cairn.wasm;

import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.runtime.Callable;
import dev.cairn.wasm.runtime.Shape;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Java code for a guest to import, with its type given as a value. Where the type is known in the
 * source, the lambdas that {@link Imports.Builder} takes are shorter.
 *
 * <p>What a host function throws passes through the guest unchanged. The guest can catch it only if
 * it is a {@link WasmException}.
 */
public final class HostFunction {
  /** Takes and returns the objects that {@link ValueType} describes. */
  @FunctionalInterface
  public interface DynamicBody {
    List<? extends @Nullable Object> call(Caller caller, List<@Nullable Object> arguments);
  }

  /** Takes and returns values as {@link WasmFunction#callRaw} does. */
  @FunctionalInterface
  public interface NumericBody {
    /** The array is valid until this returns. If the type has no result, return anything. */
    long call(Caller caller, long[] arguments);
  }

  private static final int DYNAMIC = -1;
  private static final int NUMERIC = -2;

  private final FunctionType type;

  /** One of the two above, or a form of {@link LambdaCallable}. */
  private final int form;

  private final Object body;

  /** Whether a reference type here stands for any that the import declares in its place. */
  private final boolean anyReferences;

  HostFunction(FunctionType type, int form, Object body) {
    this(type, form, body, false);
  }

  private HostFunction(FunctionType type, int form, Object body, boolean anyReferences) {
    this.type = type;
    this.form = form;
    this.body = Objects.requireNonNull(body);
    this.anyReferences = anyReferences;
  }

  /**
   * A function of any type, with boxed values. It also serves an import that has narrower reference
   * types, such as a struct type where this has anyref; a result must then fit the import's.
   */
  public static HostFunction dynamic(FunctionType type, DynamicBody body) {
    return new HostFunction(type, DYNAMIC, body);
  }

  /** A function that has only i32, i64, f32 and f64, and at most one result. Nothing is boxed. */
  public static HostFunction numeric(FunctionType type, NumericBody body) {
    if (!type.isScalar()) {
      throw new IllegalArgumentException(type + " is not numeric; use HostFunction.dynamic");
    }
    return new HostFunction(type, NUMERIC, body);
  }

  /**
   * A lambda of any functional interface, whose method is read as {@link Imports.Builder#functions}
   * describes.
   */
  public static <T> HostFunction of(Class<T> type, T body) {
    List<Method> methods = JavaTypes.abstractMethods(type);
    if (methods.size() != 1) {
      throw new IllegalArgumentException(type.getName() + " is not a functional interface");
    }
    return MethodImports.of(body, methods.get(0));
  }

  /** For a Java method, whose classes say less than WebAssembly's reference types do. */
  static HostFunction ofMethod(FunctionType type, DynamicBody body) {
    return new HostFunction(type, DYNAMIC, body, true);
  }

  public FunctionType type() {
    return type;
  }

  boolean matches(FunctionType declared) {
    // Java prefers the overload with a result, even for a lambda that can only throw.
    boolean isLambda = form != DYNAMIC && form != NUMERIC;
    if (isLambda && declared.results.length == 0) {
      return Arrays.equals(type.parameters, declared.parameters);
    }
    return anyReferences ? JavaTypes.resembles(type, declared) : serves(declared);
  }

  /** A result may also be of a wider type than the guest's, since each one is checked. */
  private boolean serves(FunctionType declared) {
    boolean fits =
        type.parameters.length == declared.parameters.length
            && type.results.length == declared.results.length;
    for (int i = 0; fits && i < type.parameters.length; i++) {
      fits = declared.parameters[i].isSubtypeOf(type.parameters[i]);
    }
    for (int i = 0; fits && i < type.results.length; i++) {
      ValType own = type.results[i];
      ValType wanted = declared.results[i];
      fits =
          own.isSubtypeOf(wanted)
              || (own.isReference() && wanted.isSubtypeOf(own.heap().ref(true)));
    }
    return fits;
  }

  Callable bind(Caller caller, Shape shape) {
    return switch (form) {
      case DYNAMIC -> new DynamicCallable(caller, shape, (DynamicBody) body);
      case NUMERIC -> new NumericCallable(caller, shape, (NumericBody) body);
      default -> new LambdaCallable(caller, shape, form, body);
    };
  }
}
