package dev.cairn.component.bind;

import dev.cairn.component.runtime.Host;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.ExternName;
import dev.cairn.component.value.WitName;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.Locale;

/**
 * How a Java name is matched with a component's. Both are reduced to a key of their letters and
 * digits in lower case, so that {@code parseRange} is {@code parse-range} and {@code new_} is
 * {@code new}.
 */
public final class Naming {
  /** What a case's class may add to its name, where that is taken. */
  public static final String CASE_SUFFIX = "Case";

  private Naming() {}

  public static String key(String name) {
    return name.replace("-", "").replace("_", "").toLowerCase(Locale.ROOT);
  }

  /** The words of the method for an import or export, in kebab case. */
  public static String methodWords(String externName) {
    ExternName name = ExternName.parse(externName);
    return switch (name.form()) {
      case CONSTRUCTOR -> "new-" + name.owner();
      case STATIC -> name.owner() + "-" + name.label();
      default -> name.label();
    };
  }

  /** The primitive class of a number, boolean or character. */
  public static Class<?> primitive(DataKind kind) {
    return switch (kind) {
      case BOOL -> boolean.class;
      case S8 -> byte.class;
      case S16 -> short.class;
      case S64, U64 -> long.class;
      case F32 -> float.class;
      case F64 -> double.class;
      default -> int.class;
    };
  }

  public static Class<?> boxed(Class<?> primitive) {
    return MethodType.methodType(primitive).wrap().returnType();
  }

  /** Whether a method stands for an import or export. */
  static boolean matches(Method method, String externName) {
    WitName named = method.getAnnotation(WitName.class);
    return named != null
        ? Host.serves(named.value(), externName)
        : key(method.getName()).equals(key(methodWords(externName)));
  }

  /** Whether a class stands for a case or a resource. */
  static boolean matches(Class<?> type, String label, String suffix) {
    WitName named = type.getAnnotation(WitName.class);
    return named != null
        ? named.value().equals(label)
        : key(type.getSimpleName()).equals(key(label + suffix));
  }

  /** Whether a method of a resource's interface is the one that drops it. */
  static boolean isClose(Method method) {
    return method.getName().equals("close")
        && method.getParameterCount() == 0
        && !method.isAnnotationPresent(WitName.class);
  }
}
