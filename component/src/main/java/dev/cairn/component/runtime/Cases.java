package dev.cairn.component.runtime;

import dev.cairn.component.types.DataType;
import dev.cairn.component.value.Result;
import dev.cairn.component.value.Variant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The dynamic form of the types that have cases: variants, enums, options and results. */
public final class Cases {
  private Cases() {}

  public static Object make(DataType type, int index, @Nullable Object payload) {
    return switch (type.kind()) {
      case OPTION -> Optional.ofNullable(payload);
      case RESULT -> result(index == 0, payload);
      case ENUM -> type.labels().get(index);
      default -> new Variant(type.labels().get(index), payload);
    };
  }

  public static Result<?, ?> result(boolean ok, @Nullable Object payload) {
    if (payload == null) {
      return ok ? Result.ok() : Result.err();
    }
    return ok ? Result.ok(payload) : Result.err(payload);
  }

  /** The number of a value's case, or -1 if it is not of the type. */
  public static int indexOf(DataType type, @Nullable Object value) {
    return switch (type.kind()) {
      case OPTION -> value instanceof Optional<?> option ? (option.isPresent() ? 1 : 0) : -1;
      case RESULT -> value instanceof Result<?, ?> result ? (result.isOk() ? 0 : 1) : -1;
      case ENUM -> value instanceof String label ? type.indexOf(label) : -1;
      default -> value instanceof Variant variant ? type.indexOf(variant.label()) : -1;
    };
  }

  public static @Nullable Object payloadOf(@Nullable Object value) {
    if (value instanceof Result<?, ?> result) {
      return result instanceof Result.Ok<?, ?> ok ? ok.value() : result.error();
    }
    if (value instanceof Optional<?> option) {
      return option.orElse(null);
    }
    return value instanceof Variant variant ? variant.value() : null;
  }

  /** A field of a record or a tuple, which is a map or a list. */
  public static @Nullable Object field(DataType type, Object value, int index) {
    return value instanceof Map<?, ?> fields
        ? fields.get(type.labels().get(index))
        : ((List<?>) value).get(index);
  }
}
