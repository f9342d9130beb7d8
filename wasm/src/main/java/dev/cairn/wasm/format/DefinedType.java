package dev.cairn.wasm.format;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A function, struct or array type. Types are interned for the whole JVM, so {@code ==} is the
 * specification's type equivalence, also between modules.
 */
public final class DefinedType extends HeapType {
  /** The three composite types. */
  public enum Kind {
    FUNCTION,
    STRUCT,
    ARRAY
  }

  private static final boolean[] NO_FLAGS = {};

  private final RecGroup group;
  private final int position;

  // The members of a group refer to each other, so these are set after construction, but before
  // the group is interned.
  private Kind kind = Kind.FUNCTION;
  private boolean isFinal = true;
  private boolean defaultable = true;
  private ValType[] params = ValType.NONE;
  private ValType[] results = ValType.NONE;
  private ValType[] fields = ValType.NONE;
  private boolean[] mutable = NO_FLAGS;

  /** The supertypes from the root down, ending with this type. */
  private DefinedType[] display = {this};

  DefinedType(RecGroup group, int position) {
    super(0, "", "");
    this.group = group;
    this.position = position;
  }

  /** The final function type that is alone in its group: what {@code (func ...)} declares. */
  public static DefinedType function(ValType[] params, ValType[] results) {
    RecGroup group = new RecGroup(1);
    group.member(0).defineFunction(params.clone(), results.clone());
    return group.intern().member(0);
  }

  void defineFunction(ValType[] params, ValType[] results) {
    this.params = params;
    this.results = results;
  }

  void defineAggregate(Kind kind, ValType[] fields, boolean[] mutable) {
    this.kind = kind;
    this.fields = fields;
    this.mutable = mutable;
    for (ValType field : fields) {
      defaultable &= field.isDefaultable();
    }
  }

  void defineSubtype(boolean isFinal, @Nullable DefinedType supertype) {
    this.isFinal = isFinal;
    if (supertype != null) {
      display = Arrays.copyOf(supertype.display, supertype.display.length + 1);
      display[display.length - 1] = this;
    }
  }

  public Kind kind() {
    return kind;
  }

  public boolean isFinal() {
    return isFinal;
  }

  public @Nullable DefinedType supertype() {
    return display.length == 1 ? null : display[display.length - 2];
  }

  /** The number of supertypes above this one. */
  public int depth() {
    return display.length - 1;
  }

  public ValType[] params() {
    return params;
  }

  public ValType[] results() {
    return results;
  }

  /** A struct's fields, or an array's one element type. They may be packed. */
  public ValType[] fields() {
    return fields;
  }

  public boolean isMutable(int field) {
    return mutable[field];
  }

  /** Whether every field has a default value. */
  boolean isDefaultable() {
    return defaultable;
  }

  /** An array's element type. */
  public ValType element() {
    return fields[0];
  }

  /** The number of types in this one's recursion group. */
  public int groupSize() {
    return group.size();
  }

  public int positionInGroup() {
    return position;
  }

  public boolean inSameGroup(DefinedType other) {
    return group == other.group;
  }

  public boolean isSubtypeOf(DefinedType other) {
    int depth = other.display.length - 1;
    return this == other || (depth < display.length && display[depth] == other);
  }

  @Override
  public HeapType abstractType() {
    return kind == Kind.FUNCTION ? FUNC : kind == Kind.STRUCT ? STRUCT : ARRAY;
  }

  /** The type as the text format writes it, such as {@code (func (param i32) (result i32))}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("(").append(abstractType());
    append(text, "param", params);
    append(text, "result", results);
    for (int i = 0; i < fields.length; i++) {
      String field = mutable[i] ? "(mut " + fields[i] + ")" : fields[i].toString();
      text.append(kind == Kind.STRUCT ? " (field " + field + ")" : " " + field);
    }
    return text.append(')').toString();
  }

  private static void append(StringBuilder text, String keyword, ValType[] types) {
    if (types.length > 0) {
      text.append(" (").append(keyword);
      for (ValType type : types) {
        text.append(' ').append(type);
      }
      text.append(')');
    }
  }
}
