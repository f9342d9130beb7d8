package dev.cairn.avm2.runtime;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * How to reach the Java code behind a built-in member. The operands of its instruction are the Avm
 * if it is taken, the receiver if there is one, the parameters, and the rest if there is one.
 */
public final class JavaBinding {
  private static final Map<Class<?>, java.lang.reflect.Method[]> METHODS =
      new ConcurrentHashMap<>();

  /** A JVM instruction that invokes a method, or reads or writes a field. */
  public final int opcode;

  public final String owner;
  public final String name;
  public final String descriptor;
  public final boolean takesAvm;
  public final @Nullable Class<?> receiver;
  public final List<Class<?>> parameters;
  public final boolean takesRest;
  public final Class<?> result;

  private JavaBinding(java.lang.reflect.Method method, Member member, int firstParameter) {
    Class<?>[] types = method.getParameterTypes();
    boolean isStatic = Modifier.isStatic(method.getModifiers());
    opcode = isStatic ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
    owner = Type.getInternalName(method.getDeclaringClass());
    name = method.getName();
    descriptor = Type.getMethodDescriptor(method);
    takesAvm = isStatic && firstParameter > 0 && types[0] == Avm.class;
    if (isStatic) {
      receiver = firstParameter > (takesAvm ? 1 : 0) ? types[firstParameter - 1] : null;
    } else {
      receiver = method.getDeclaringClass();
    }
    parameters =
        List.of(types).subList(firstParameter, firstParameter + member.parameterTypes.size());
    takesRest = member.hasRest;
    result = method.getReturnType();
  }

  private JavaBinding(Field field, boolean isSetter) {
    opcode = isSetter ? Opcodes.PUTFIELD : Opcodes.GETFIELD;
    owner = Type.getInternalName(field.getDeclaringClass());
    name = field.getName();
    descriptor = Type.getDescriptor(field.getType());
    takesAvm = false;
    receiver = field.getDeclaringClass();
    parameters = isSetter ? List.of(field.getType()) : List.of();
    takesRest = false;
    result = isSetter ? void.class : field.getType();
  }

  public boolean isField() {
    return opcode == Opcodes.GETFIELD || opcode == Opcodes.PUTFIELD;
  }

  static JavaBinding of(Member member, Class<?> instances) {
    if (member.form == Member.Form.VARIABLE) {
      try {
        return new JavaBinding(
            instances.getField(member.javaName), !member.parameterTypes.isEmpty());
      } catch (NoSuchFieldException e) {
        throw new IllegalStateException(member.definition.name + " lacks a field", e);
      }
    }
    JavaBinding found = null;
    for (Class<?> host = member.definition.host;
        found == null && host != Object.class;
        host = host.getSuperclass()) {
      found = find(member, host, instances);
    }
    for (Class<?> host : member.definition.otherHosts) {
      found = found != null ? found : find(member, host, instances);
    }
    Class<?> level = instances;
    while (found == null && level != Object.class) {
      found = find(member, level, instances);
      level = level.getSuperclass();
    }
    if (found == null) {
      throw new IllegalStateException(
          "no public Java method "
              + member.javaName
              + " fits "
              + member.definition.name
              + "."
              + member.name
              + member.parameterTypes
              + ":"
              + member.type);
    }
    return found;
  }

  private static @Nullable JavaBinding find(Member member, Class<?> where, Class<?> instances) {
    java.lang.reflect.Method[] methods = METHODS.get(where);
    if (methods == null) {
      methods = where.getDeclaredMethods();
      METHODS.put(where, methods);
    }
    for (java.lang.reflect.Method method : methods) {
      if (method.getName().equals(member.javaName)
          && Modifier.isPublic(method.getModifiers())
          && !method.isBridge()) {
        int first = firstParameter(method, member, instances);
        if (first >= 0) {
          return new JavaBinding(method, member, first);
        }
      }
    }
    return null;
  }

  /** Where the declared parameters begin among the Java ones, or -1 if the method does not fit. */
  private static int firstParameter(
      java.lang.reflect.Method method, Member member, Class<?> instances) {
    Class<?>[] types = method.getParameterTypes();
    int first = types.length - member.parameterTypes.size() - (member.hasRest ? 1 : 0);
    if (first < 0 || (member.hasRest && types[types.length - 1] != Object[].class)) {
      return -1;
    }
    if (Modifier.isStatic(method.getModifiers())) {
      int receivers = first - (first > 0 && types[0] == Avm.class ? 1 : 0);
      boolean takesClass = receivers == 1 && types[first - 1] == ClassObject.class;
      if (member.isStatic ? receivers != 0 && !takesClass : receivers != 1) {
        return -1;
      }
    } else if (first != 0
        || member.isStatic
        || !method.getDeclaringClass().isAssignableFrom(instances)) {
      return -1;
    }
    for (int i = 0; i < member.parameterTypes.size(); i++) {
      if (!fits(member.parameterTypes.get(i), types[first + i])) {
        return -1;
      }
    }
    Class<?> result = method.getReturnType();
    boolean resultFits =
        result == void.class
            ? member.type.equals("void") || member.type.equals("*")
            : !member.type.equals("void") && fits(member.type, result);
    return resultFits ? first : -1;
  }

  private static boolean fits(String type, Class<?> java) {
    return switch (Storage.ofTypeName(type)) {
      case INT, UINT -> java == int.class;
      case NUMBER -> java == double.class;
      case BOOLEAN -> java == boolean.class;
      case REFERENCE -> !java.isPrimitive() && !java.isArray();
    };
  }
}
