package dev.cairn.component.runtime;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.FuncType;
import dev.cairn.component.value.Variant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks the host's dynamic values before any of them reaches the guest. */
public final class ValueCheck {
  private final String what;

  /** What any object that stands for a handle must be. */
  private final Class<?> resources;

  private ValueCheck(String what, Class<?> resources) {
    this.what = what;
    this.resources = resources;
  }

  public static void arguments(FuncType type, @Nullable Object[] arguments) {
    DataType params = type.params();
    if (arguments.length != params.count()) {
      throw new IllegalArgumentException(
          type + " cannot be called with " + arguments.length + " arguments");
    }
    for (int i = 0; i < arguments.length; i++) {
      check("the argument " + params.labels().get(i), params.member(i), arguments[i]);
    }
  }

  /** Each handle in the result must stand for an instance of {@code resources}. */
  public static void result(
      String function, FuncType type, @Nullable Object value, Class<?> resources) {
    if (type.result() != null) {
      new ValueCheck("the result of " + function, resources).require(type.result(), value);
    }
  }

  public static void check(String what, DataType type, @Nullable Object value) {
    new ValueCheck(what, Object.class).require(type, value);
  }

  private void require(DataType type, @Nullable Object value) {
    if (value == null || !fits(type, value)) {
      boolean brief = value == null || value instanceof Number || value instanceof Variant;
      String found =
          brief || value instanceof String
              ? String.valueOf(value)
              : "a " + requireNonNull(value).getClass().getName();
      throw new IllegalArgumentException("in " + what + ": expected " + type + ", found " + found);
    }
  }

  /** Whether the value itself fits. A part of it that does not is thrown. */
  private boolean fits(DataType type, Object value) {
    return switch (type.kind()) {
      case BOOL -> value instanceof Boolean;
      case F32, F64 -> value instanceof Number;
      case STRING -> value instanceof String;
      case OWN, BORROW -> resources.isInstance(value);
      case FLAGS -> value instanceof Collection<?> labels && type.labels().containsAll(labels);
      case LIST -> {
        if (value instanceof List<?> items) {
          items.forEach(item -> require(type.member(0), item));
        }
        yield value instanceof List<?> || (type.isBytes() && value instanceof byte[]);
      }
      case RECORD, TUPLE -> {
        boolean complete =
            value instanceof Map<?, ?> fields
                ? fields.size() == type.count()
                    && type.labels().size() == type.count()
                    && fields.keySet().containsAll(type.labels())
                : value instanceof List<?> items && items.size() == type.count();
        for (int i = 0; complete && i < type.count(); i++) {
          require(type.member(i), Cases.field(type, value, i));
        }
        yield complete;
      }
      case VARIANT, ENUM, OPTION, RESULT -> {
        int index = Cases.indexOf(type, value);
        DataType payload = index < 0 ? null : type.payload(index);
        if (payload != null) {
          require(payload, Cases.payloadOf(value));
        }
        yield payload != null || (index >= 0 && Cases.payloadOf(value) == null);
      }
      default -> isInteger(value) && inRange(type.kind(), ((Number) value).longValue());
    };
  }

  private static boolean isInteger(Object value) {
    return value instanceof Integer
        || value instanceof Long
        || value instanceof Short
        || value instanceof Byte;
  }

  private static boolean inRange(DataKind kind, long value) {
    int bits = 8 * kind.width();
    if (kind == DataKind.CHAR || bits == 64) {
      return bits == 64 || Abi.isChar(value);
    }
    boolean asSigned = value >> (bits - 1) == 0 || value >> (bits - 1) == -1;
    return kind.isSigned() ? asSigned : value >> bits == 0 || (kind == DataKind.U32 && asSigned);
  }
}
