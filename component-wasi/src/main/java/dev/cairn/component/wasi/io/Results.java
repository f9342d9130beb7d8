package dev.cairn.component.wasi.io;

import dev.cairn.component.runtime.Cases;
import dev.cairn.component.runtime.Store;
import dev.cairn.component.runtime.ValueCheck;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.FuncType;
import org.jspecify.annotations.Nullable;

/** What WASI's functions return, in the types that a component has declared for them. */
public final class Results {
  private Results() {}

  public static @Nullable Object success(String name, FuncType type, @Nullable Object value) {
    DataType result = type.result();
    boolean mayFail = result != null && result.kind() == DataKind.RESULT;
    return checked(name, type, mayFail ? Cases.result(true, value) : value);
  }

  public static @Nullable Object failure(String name, FuncType type, Refusal refusal) {
    return checked(name, type, Cases.result(false, refusal.error()));
  }

  /**
   * A value that was declared as a handle would stay on the host's heap, where nothing counts it.
   */
  private static @Nullable Object checked(String name, FuncType type, @Nullable Object result) {
    try {
      ValueCheck.result(name, type, result, Callee.class);
      return result;
    } catch (IllegalArgumentException mismatch) {
      throw Store.trap(
          "the component declares another type than WASI does, " + mismatch.getMessage());
    }
  }
}
