package dev.cairn.avm2.runtime;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One line of a {@link Definition}. It is shared by every machine in the process. */
final class Member {
  enum Form {
    METHOD,
    GETTER,
    SETTER,
    VARIABLE,
    CONSTANT,
    INIT,
    CALL,
    CONSTRUCT
  }

  final Definition definition;
  final List<String> parameterTypes = new ArrayList<>();
  final List<@Nullable Object> defaults = new ArrayList<>();
  Form form = Form.METHOD;
  String name = "";
  String javaName = "";

  /** Null if the member is only on the prototype. */
  @Nullable Namespace namespace;

  boolean isStatic;
  boolean isOnPrototype;
  boolean hasRest;

  /** Whether a variable appears as a getter and a setter. */
  boolean isProperty;

  /** The result, or the type of a variable or a constant. */
  String type = "*";

  @Nullable Object value;
  int length = -1;
  int since;
  @Nullable String rule;

  volatile @Nullable JavaBinding binding;
  volatile @Nullable Entry entry;

  private List<Member> fieldAccessors = List.of();

  Member(Definition definition) {
    this.definition = definition;
  }

  /** The getter or the setter through which a variable's Java field is reached. */
  synchronized Member fieldAccessor(boolean isSetter) {
    // Each accessor gets a class that is never unloaded, so every machine must share these two.
    if (fieldAccessors.isEmpty()) {
      fieldAccessors = List.of(newFieldAccessor(false), newFieldAccessor(true));
    }
    return fieldAccessors.get(isSetter ? 1 : 0);
  }

  private Member newFieldAccessor(boolean isSetter) {
    Member accessor = new Member(definition);
    accessor.form = Form.VARIABLE;
    accessor.name = name;
    accessor.javaName = javaName;
    accessor.type = isSetter ? "void" : type;
    if (isSetter) {
      accessor.parameterTypes.add(type);
    }
    return accessor;
  }
}
