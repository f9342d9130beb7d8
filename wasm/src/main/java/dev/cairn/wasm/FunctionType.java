package dev.cairn.wasm;

import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.ValType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parameters and results of a function. */
public final class FunctionType {
  final ValType[] parameters;
  final ValType[] results;

  FunctionType(ValType[] parameters, ValType[] results) {
    this.parameters = parameters;
    this.results = results;
  }

  FunctionType(DefinedType type) {
    this(type.params(), type.results());
  }

  public static FunctionType of(List<ValueType> parameters, List<ValueType> results) {
    return new FunctionType(ValueType.unwrap(parameters), ValueType.unwrap(results));
  }

  public List<ValueType> parameters() {
    return ValueType.listOf(parameters);
  }

  public List<ValueType> results() {
    return ValueType.listOf(results);
  }

  /** Whether this has only i32, i64, f32 and f64, and at most one result. */
  boolean isScalar() {
    return allScalar(parameters) && allScalar(results) && results.length <= 1;
  }

  private static boolean allScalar(ValType[] types) {
    for (ValType type : types) {
      if (type.isReference() || type == ValType.V128) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FunctionType that
        && Arrays.equals(parameters, that.parameters)
        && Arrays.equals(results, that.results);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(parameters) + Arrays.hashCode(results);
  }

  /** The type as the text format writes it, such as {@code (func (param i32) (result i32))}. */
  @Override
  public String toString() {
    return DefinedType.function(parameters, results).toString();
  }
}
