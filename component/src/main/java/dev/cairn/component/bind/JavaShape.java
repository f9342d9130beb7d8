package dev.cairn.component.bind;

import dev.cairn.component.runtime.Abi;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import dev.cairn.component.value.Result;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Checks that a Java type can stand for a type of a component, and finds its parts. */
final class JavaShape {
  /** A Java type does not fit. */
  static final class Mismatch extends RuntimeException {
    Mismatch(String message) {
      super(message, null, false, false);
    }
  }

  /**
   * One case of a variant or a result.
   *
   * @param holder a record with no component or with one
   * @param payload the type of that component, or null if the case has no payload
   */
  record Case(Class<?> holder, @Nullable Type payload) {}

  private JavaShape() {}

  static Mismatch mismatch(Object wit, Type java) {
    return new Mismatch(java.getTypeName() + " cannot stand for " + wit);
  }

  static Class<?> raw(Type type) {
    Type erased = type instanceof ParameterizedType generic ? generic.getRawType() : type;
    if (!(erased instanceof Class<?> raw)) {
      throw new Mismatch(type.getTypeName() + " is not a concrete type");
    }
    if (!Modifier.isPublic(raw.getModifiers())) {
      throw new Mismatch(raw.getName() + " is not public");
    }
    return raw;
  }

  /** An argument of a generic type that must be {@code expected}. */
  static Type argument(DataType wit, Type java, Class<?> expected, int index) {
    if (java instanceof ParameterizedType generic && generic.getRawType() == expected) {
      return generic.getActualTypeArguments()[index];
    }
    throw mismatch(wit, java);
  }

  /** The type within an {@code Optional}, or within one of its primitive kin. */
  static Type optionValue(DataType wit, Type java) {
    if (java == OptionalInt.class || java == OptionalLong.class) {
      return java == OptionalInt.class ? int.class : long.class;
    }
    return java == OptionalDouble.class ? double.class : argument(wit, java, Optional.class, 0);
  }

  static RecordComponent[] components(DataType wit, Type java) {
    RecordComponent[] components = raw(java).getRecordComponents();
    boolean fits = components != null && components.length == wit.count();
    for (int i = 0; fits && i < wit.labels().size(); i++) {
      fits = Naming.key(components[i].getName()).equals(Naming.key(wit.labels().get(i)));
    }
    if (!fits) {
      throw mismatch(wit, java);
    }
    return components;
  }

  /** The constants for an enum or for flags, which must be in the same order. */
  static Object[] constants(DataType wit, Type java) {
    Object[] constants = raw(java).getEnumConstants();
    boolean fits = constants != null && constants.length == wit.labels().size();
    for (int i = 0; fits && i < constants.length; i++) {
      fits = Naming.key(((Enum<?>) constants[i]).name()).equals(Naming.key(wit.labels().get(i)));
    }
    if (!fits) {
      throw mismatch(wit, java);
    }
    return constants;
  }

  static List<Case> cases(DataType wit, Type java) {
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < wit.count(); i++) {
      cases.add(
          wit.kind() == DataKind.RESULT ? resultCase(wit, java, i) : variantCase(wit, java, i));
    }
    return cases;
  }

  private static Case resultCase(DataType wit, Type java, int index) {
    Type payload = argument(wit, java, Result.class, index);
    if (wit.payload(index) == null && payload != Void.class) {
      throw mismatch(wit, java);
    }
    return new Case(
        index == 0 ? Result.Ok.class : Result.Err.class,
        payload == Void.class && wit.payload(index) == null ? null : payload);
  }

  private static Case variantCase(DataType wit, Type java, int index) {
    Class<?>[] permitted = raw(java).getPermittedSubclasses();
    if (permitted == null || permitted.length != wit.count()) {
      throw mismatch(wit, java);
    }
    String label = wit.labels().get(index);
    for (String suffix : List.of("", Naming.CASE_SUFFIX)) {
      // The cases are usually in order, so the search starts where this one would be.
      for (int i = 0; i < permitted.length; i++) {
        Class<?> holder = permitted[(index + i) % permitted.length];
        if (Naming.matches(holder, label, suffix)) {
          RecordComponent[] parts = raw(holder).getRecordComponents();
          if (parts == null || parts.length != (wit.payload(index) == null ? 0 : 1)) {
            throw mismatch("the case " + label + " of " + wit, holder);
          }
          return new Case(holder, parts.length == 0 ? null : parts[0].getGenericType());
        }
      }
    }
    throw mismatch(wit, java);
  }

  /** About what a value takes of the heap, at most, without its strings and lists. */
  static int heapBytes(DataType type) {
    long bytes = Abi.OBJECT_BYTES;
    for (int i = 0; type.kind() != DataKind.LIST && i < type.count(); i++) {
      DataType member = type.payload(i);
      int part = member == null ? 0 : member.kind().width() > 0 ? 8 : heapBytes(member);
      bytes = type.kind().hasCases() ? Math.max(bytes, Abi.OBJECT_BYTES + part) : bytes + part;
    }
    return (int) bytes;
  }
}
