package dev.cairn.wasm.text.print;

import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.HeapType;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.format.ValType;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/**
 * Spells a module's types and indices. Where a method takes an {@code owner}, that is the index of
 * the type whose definition is being spelled, or {@link #NO_OWNER}.
 */
final class TypePrinter {
  static final int NO_OWNER = -1;

  private final DecodedModule module;
  private final boolean javaLetters;
  private final Map<Space, Identifiers> spaces = new EnumMap<>(Space.class);
  private final Map<Integer, Identifiers> fields = new HashMap<>();

  TypePrinter(DecodedModule module, boolean javaLetters) {
    this.module = module;
    this.javaLetters = javaLetters;
  }

  Identifiers ids(Space space) {
    return spaces.computeIfAbsent(space, key -> new Identifiers(module.names().of(key)));
  }

  Identifiers fields(int type) {
    return fields.computeIfAbsent(
        type, key -> new Identifiers(module.names().of(Space.FIELD, key)));
  }

  String value(ValType type) {
    return value(type, NO_OWNER);
  }

  String value(ValType type, int owner) {
    if (type.isReference() && type.heap() instanceof DefinedType) {
      return (type.isNullable() ? "(ref null " : "(ref ") + heap(type.heap(), owner) + ")";
    }
    return switch (javaLetters ? type.kind() : ValType.Kind.REF) {
      case I32 -> "I";
      case I64 -> "L";
      case F32 -> "F";
      case F64 -> "D";
      default -> type.toString();
    };
  }

  /** Of equal types the first is named, but within a group a member must name its own copy. */
  String heap(HeapType type, int owner) {
    if (!(type instanceof DefinedType defined)) {
      return type.toString();
    }
    boolean sibling = owner != NO_OWNER && module.type(owner).inSameGroup(defined);
    int index =
        sibling
            ? owner - module.type(owner).positionInGroup() + defined.positionInGroup()
            : module.indexOf(defined);
    return ids(Space.TYPE).use(index);
  }

  /** A space and {@code (keyword types)}, or nothing if there are no types. */
  String group(String keyword, ValType[] types, int owner) {
    StringBuilder text = new StringBuilder();
    for (ValType type : types) {
      text.append(' ').append(value(type, owner));
    }
    return types.length == 0 ? "" : " (" + keyword + text + ")";
  }

  String reference(int type) {
    return " (type " + ids(Space.TYPE).use(type) + ")";
  }

  String signature(int type) {
    DefinedType function = module.type(type);
    return group("param", function.params(), type) + group("result", function.results(), type);
  }

  /** What follows the name in a type's definition. */
  String definition(int index) {
    DefinedType type = module.type(index);
    DefinedType supertype = type.supertype();
    if (type.isFinal() && supertype == null) {
      return composite(type, index);
    }
    String above = supertype == null ? "" : heap(supertype, index) + " ";
    return (type.isFinal() ? "(sub final " : "(sub ") + above + composite(type, index) + ")";
  }

  private String composite(DefinedType type, int index) {
    StringBuilder text =
        new StringBuilder("(").append(type.abstractType()).append(signature(index));
    for (int i = 0; i < type.fields().length; i++) {
      String field = mutable(type.isMutable(i), value(type.fields()[i], index));
      boolean isStruct = type.kind() == DefinedType.Kind.STRUCT;
      text.append(
          isStruct ? " (field" + fields(index).definition(i) + " " + field + ")" : " " + field);
    }
    return text.append(')').toString();
  }

  static String mutable(boolean mutable, String type) {
    return mutable ? "(mut " + type + ")" : type;
  }
}
