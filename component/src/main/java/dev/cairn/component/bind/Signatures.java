package dev.cairn.component.bind;

import dev.cairn.component.types.FuncType;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pairs a method's parameters with a function's. */
final class Signatures {
  private Signatures() {}

  /** The Java type of each parameter, with {@code self} first if the method is a resource's. */
  static List<Type> parameters(FuncType type, Method method, @Nullable Class<?> self) {
    List<Type> params = new ArrayList<>(List.of(method.getGenericParameterTypes()));
    if (self != null) {
      params.add(0, self);
    }
    if (params.size() != type.params().count()
        || (type.result() == null) != (method.getReturnType() == void.class)) {
      throw new JavaShape.Mismatch("its parameters or its result do not fit " + type);
    }
    return params;
  }

  static InputException unlinkable(JavaShape.Mismatch mismatch) {
    List<Diagnostic> faults = new ArrayList<>();
    for (String line : String.valueOf(mismatch.getMessage()).split("\n", -1)) {
      faults.add(Diagnostic.of(line));
    }
    return new InputException(InputException.Kind.UNLINKABLE, faults);
  }
}
