package dev.cairn.avm2.compile;

import dev.cairn.avm2.format.MethodInfo;
import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.TypeSource;

/**
 * The JVM form of a method's parameters: the function object if it is a function, the receiver, the
 * declared parameters unboxed, how many were passed if that matters, and the rest if it is kept. A
 * parameter or a result of the type {@code *} is a {@link Mixed} pair. A function's shared code
 * takes its entry last.
 */
final class Signature {
  static final String RUN = "run";

  /** Holds the code in place of {@link #RUN}, which then only chooses between editions. */
  static final String BODY = "body";

  static final String OBJECT = "Ljava/lang/Object;";
  static final String ARRAY = "[" + OBJECT;
  static final String FUNCTION = FunctionObject.class.descriptorString();

  /** A JVM method has at most 255 slots of parameters. */
  private static final int MOST_PARAMETERS = 48;

  private Signature() {}

  /** Whether the method takes all its arguments in one array, and coerces them itself. */
  static boolean isWide(Method method) {
    return method.parameterCount() > MOST_PARAMETERS;
  }

  static boolean hasOptionals(Method method) {
    return method.requiredCount() < method.parameterCount();
  }

  /** An override may have other defaults than the method that a caller was bound to. */
  static boolean fillsDefaults(AbcMethod method) {
    return hasOptionals(method)
        && method.owner instanceof AbcTraits owner
        && owner.role == AbcTraits.Role.INSTANCES
        && !owner.isInitializedBy(method);
  }

  static boolean takesCount(AbcMethod method) {
    return fillsDefaults(method) || method.info.has(MethodInfo.NEED_ARGUMENTS);
  }

  static boolean takesRest(AbcMethod method) {
    return method.info.has(MethodInfo.NEED_REST | MethodInfo.NEED_ARGUMENTS);
  }

  static Form formOf(TypeSource type) {
    return type.isAny() ? Form.MIXED : Form.of(type.storage());
  }

  /** Nothing uses what an initialiser answers. */
  static Form resultOf(Method method) {
    boolean isInitializer = method.owner != null && method.owner.isInitializedBy(method);
    return isInitializer ? Form.of(method.result().storage()) : formOf(method.result());
  }

  /** Of a method that is no function. */
  static String descriptor(AbcMethod method) {
    return descriptor(method, "");
  }

  /** Of the static method that holds the code. */
  static String descriptor(AbcMethod method, String last) {
    StringBuilder text = new StringBuilder("(");
    text.append(method.isFunction() ? FUNCTION : "").append(OBJECT);
    if (isWide(method)) {
      text.append(ARRAY);
    } else {
      appendParameters(text, method);
      text.append(takesCount(method) ? "I" : "").append(takesRest(method) ? ARRAY : "");
    }
    return text.append(last).append(')').append(method.result().storage().descriptor).toString();
  }

  /** Of a virtual method, which all overrides share. A call with a rest does not use it. */
  static String virtualDescriptor(Method method) {
    StringBuilder text = new StringBuilder("(");
    appendParameters(text, method);
    text.append(hasOptionals(method) ? "I)" : ")");
    return text.append(method.result().storage().descriptor).toString();
  }

  private static void appendParameters(StringBuilder text, Method method) {
    for (int i = 0; i < method.parameterCount(); i++) {
      text.append(formOf(method.parameter(i)).parameters());
    }
  }
}
