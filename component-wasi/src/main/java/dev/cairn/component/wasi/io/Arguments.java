package dev.cairn.component.wasi.io;

import dev.cairn.component.runtime.Store;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A call's arguments, after the resource whose method it is. */
public final class Arguments {
  private final @Nullable Object[] values;
  private final int first;

  public Arguments(@Nullable Object[] values, int first) {
    this.values = values;
    this.first = first;
  }

  /** A value of the guest's, as the class that WASI's own type for it has. */
  public static <T> T as(@Nullable Object value, Class<T> type) {
    if (!type.isInstance(value)) {
      throw Store.trap("the component declares another type for a function than WASI does");
    }
    return type.cast(value);
  }

  public static Object field(@Nullable Object record, String name) {
    return as(as(record, Map.class).get(name), Object.class);
  }

  public static List<?> listOf(@Nullable Object value) {
    return as(value, List.class);
  }

  public static Optional<?> optionOf(@Nullable Object value) {
    return as(value, Optional.class);
  }

  public <T> T get(int index, Class<T> type) {
    return as(first + index < values.length ? values[first + index] : null, type);
  }

  public String string(int index) {
    return get(index, String.class);
  }

  public byte[] bytes(int index) {
    return get(index, byte[].class);
  }

  /** An unsigned number. One past the largest long is taken for that. */
  public long number(int index) {
    return unsigned(get(index, Number.class));
  }

  public static long unsigned(@Nullable Object value) {
    long number =
        value instanceof Integer small ? Integer.toUnsignedLong(small) : as(value, Long.class);
    return number < 0 ? Long.MAX_VALUE : number;
  }

  public List<?> list(int index) {
    return get(index, List.class);
  }

  public Set<?> flags(int index) {
    return get(index, Set.class);
  }

  public Optional<?> option(int index) {
    return get(index, Optional.class);
  }
}
