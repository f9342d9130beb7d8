package dev.cairn.wasm.runtime;

import dev.cairn.wasm.I31;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.HeapType;
import dev.cairn.wasm.format.ValType;
import org.jspecify.annotations.Nullable;

/**
 * The reference instructions. Converting between extern and any changes nothing. A test of an
 * abstract type is {@code instanceof} {@link I31}, {@link Struct} or {@link GcArray}, or {@link
 * #isEq}. Every test here is false for null.
 */
public final class RefOps {
  private static final int I31_BYTES = 16;

  private RefOps() {}

  public static Object i31(int value) {
    return I31.of(value);
  }

  /** {@code ref.i31}. The box is an object like any other to the limits. */
  public static Object i31(int value, Context context) {
    return context.counted(I31.of(value), I31_BYTES);
  }

  public static int i31Signed(Object reference) {
    return ((I31) nonNull(reference)).value();
  }

  public static int i31Unsigned(Object reference) {
    return ((I31) nonNull(reference)).value() & Integer.MAX_VALUE;
  }

  public static boolean eq(@Nullable Object a, @Nullable Object b) {
    return a == b || (a instanceof I31 x && b instanceof I31 y && x.value() == y.value());
  }

  public static Object nonNull(@Nullable Object reference) {
    if (reference == null) {
      throw Traps.nullReference();
    }
    return reference;
  }

  /** The target of {@code call_ref}. */
  public static Callable callee(Object reference) {
    return ((FuncRef) reference).callable();
  }

  public static boolean isEq(@Nullable Object reference) {
    return reference instanceof HeapObject || reference instanceof I31;
  }

  /** Tests for a struct or array type. */
  public static boolean isObject(@Nullable Object reference, Context context, int type) {
    return reference instanceof HeapObject object && object.type.isSubtypeOf(context.types[type]);
  }

  /** Tests for a function type. */
  public static boolean isFunction(@Nullable Object reference, Context context, int type) {
    return reference instanceof FuncRef function && function.type.isSubtypeOf(context.types[type]);
  }

  /** Whether a value belongs to a reference type. Unlike the other tests, this admits null. */
  public static boolean matches(@Nullable Object reference, ValType type) {
    if (reference == null) {
      return type.isNullable();
    }
    HeapType heap = type.heap();
    if (heap == HeapType.ANY || heap == HeapType.EXTERN) {
      return true;
    }
    if (reference instanceof I31) {
      return HeapType.I31.isSubtypeOf(heap);
    }
    if (reference instanceof Thrown) {
      return heap == HeapType.EXN;
    }
    DefinedType actual =
        reference instanceof FuncRef function
            ? function.type
            : reference instanceof HeapObject object ? object.type : null;
    return actual != null && actual.isSubtypeOf(heap);
  }
}
