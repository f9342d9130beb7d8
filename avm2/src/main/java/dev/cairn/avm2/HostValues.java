package dev.cairn.avm2;

import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.UntypedMethod;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.core.internal.StackRoom;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts the values that cross between the host and one instance. */
final class HostValues {
  private static final int DEEPEST = 200;

  private final Avm2Instance instance;
  private final Avm avm;

  HostValues(Avm2Instance instance, Avm avm) {
    this.instance = instance;
    this.avm = avm;
  }

  @Nullable Object toHost(@Nullable Object value) {
    if (value instanceof ScriptObject object) {
      return new Avm2Object(instance, object);
    }
    if (value instanceof Double number) {
      return Values.number(number);
    }
    return value == Undefined.VALUE ? Avm2Undefined.VALUE : value;
  }

  @Nullable Object[] allToGuest(@Nullable Object[] values) {
    return allToGuest(values, 0);
  }

  private @Nullable Object[] allToGuest(@Nullable Object[] values, int depth) {
    @Nullable Object[] converted = new Object[values.length];
    for (int i = 0; i < values.length; i++) {
      converted[i] = toGuest(values[i], depth);
    }
    return converted;
  }

  @Nullable Object toGuest(@Nullable Object value) {
    return toGuest(value, 0);
  }

  private @Nullable Object toGuest(@Nullable Object value, int depth) {
    if (value == null || value instanceof Boolean) {
      return value;
    }
    if (value instanceof Number number) {
      return Values.number(number.doubleValue());
    }
    if (value instanceof CharSequence || value instanceof Character) {
      return value.toString();
    }
    if (value instanceof Avm2Object object) {
      if (object.instance != instance) {
        throw new IllegalArgumentException(object + " belongs to another instance");
      }
      return object.target;
    }
    if (value instanceof Avm2Function function) {
      return wrap(function);
    }
    return value == Avm2Undefined.VALUE ? Undefined.VALUE : copy(value, depth + 1);
  }

  private ScriptObject copy(Object value, int depth) {
    if (depth > DEEPEST) {
      throw new IllegalArgumentException("a value is nested more than " + DEEPEST + " deep");
    }
    if (value instanceof Collection<?> elements) {
      return avm.newArray(allToGuest(elements.toArray(), depth));
    }
    if (value instanceof Map<?, ?> map) {
      ScriptObject object = avm.newObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        object.set(String.valueOf(entry.getKey()), toGuest(entry.getValue(), depth));
      }
      return object;
    }
    if (value instanceof byte[] bytes) {
      return ByteArrayObject.of(avm, bytes);
    }
    throw new IllegalArgumentException("a " + value.getClass().getName() + " cannot enter a guest");
  }

  FunctionObject wrap(Avm2Function function) {
    return new FunctionObject(
        new UntypedMethod(avm) {
          @Override
          protected @Nullable Object run(@Nullable Object receiver, @Nullable Object[] arguments) {
            return callHost(function, arguments);
          }
        });
  }

  private @Nullable Object callHost(Avm2Function function, @Nullable Object[] arguments) {
    StackRoom.require();
    List<@Nullable Object> converted = new ArrayList<>();
    for (Object argument : arguments) {
      converted.add(toHost(argument));
    }
    try {
      return toGuest(function.call(converted));
    } catch (Avm2Exception thrown) {
      throw thrown.origin == instance
          ? new AvmError(toGuest(thrown.value()))
          : Errors.withText("Error", thrown.errorId(), String.valueOf(thrown.getMessage()));
    }
  }
}
