package dev.cairn.component.format;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.types.ComponentLimit;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.ExternName;
import dev.cairn.component.types.FuncType;
import dev.cairn.component.types.ResourceType;
import dev.cairn.component.types.Sort;
import dev.cairn.component.types.Validation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the types of values and of functions. */
final class DataTypeReader {

  private final ComponentInput in;
  private final Scope scope;
  private final Validation validation;

  DataTypeReader(ComponentInput in, Scope scope) {
    this.in = in;
    this.scope = scope;
    this.validation = scope.validation;
  }

  /** Reads what follows a type's first byte. */
  DataType definition(int code) {
    DataKind kind = kind(code);
    return switch (kind) {
      case RECORD, VARIANT, TUPLE, FLAGS, ENUM -> aggregate(kind);
      case LIST -> DataType.list(reference());
      case OPTION -> DataType.option(reference());
      case RESULT -> DataType.result(optional(), optional());
      case OWN, BORROW ->
          DataType.handle(
              kind, scope.get(Sort.TYPE, in.u32(), ResourceType.class, "a resource type"));
      default -> DataType.primitive(kind);
    };
  }

  private DataKind kind(int code) {
    DataKind kind = DataKind.ofCode(code);
    if (kind != null) {
      return kind;
    }
    if (code == Codes.FIXED_LIST) {
      throw LaterFeature.FIXED_LENGTH_LISTS.at(in.position() - 1, "a list with a length");
    }
    String later = LaterFeature.typeKeyword(code);
    throw later == null
        ? in.unexpected("a type", code)
        : requireNonNull(LaterFeature.ofKeyword(later))
            .at(in.position() - 1, code == 0x43 ? "an async function" : "the type " + later);
  }

  private DataType aggregate(DataKind kind) {
    int count = in.vectorLength("members");
    validation.check(ComponentLimit.LABELS, count);
    if (count == 0 || (kind == DataKind.FLAGS && count > DataType.MOST_FLAGS)) {
      throw validation.invalid(
          count == 0 ? "a " + kind + " type cannot be empty" : "there can be at most 32 flags");
    }
    List<String> labels = new ArrayList<>();
    List<@Nullable DataType> members = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < count; i++) {
      if (kind != DataKind.TUPLE) {
        labels.add(label(seen));
      }
      if (kind == DataKind.VARIANT) {
        members.add(optional());
        in.require(0, "a zero byte after a case");
      } else if (kind == DataKind.RECORD || kind == DataKind.TUPLE) {
        members.add(reference());
      }
    }
    return DataType.of(kind, labels, members);
  }

  FuncType function() {
    int count = in.vectorLength("parameters");
    validation.check(ComponentLimit.PARAMS, count);
    List<String> names = new ArrayList<>();
    List<DataType> types = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < count; i++) {
      names.add(label(seen));
      types.add(reference());
    }
    if (in.choice(2, "a result or none") == 1) {
      in.require(0, "a zero byte for no result");
      return new FuncType(names, types, null);
    }
    DataType result = reference();
    if (result.hasBorrow()) {
      throw validation.invalid("a function's result cannot hold a borrow");
    }
    return new FuncType(names, types, result);
  }

  private String label(Set<String> seen) {
    String label = in.name();
    validation.check(ComponentLimit.NAME, label.length());
    try {
      ExternName.checkLabel(label);
    } catch (IllegalArgumentException e) {
      throw validation.invalid("the label " + e.getMessage());
    }
    if (!seen.add(label.toLowerCase(Locale.ROOT))) {
      throw validation.invalid("the label " + label + " conflicts with an earlier one");
    }
    return label;
  }

  private @Nullable DataType optional() {
    return in.present() ? reference() : null;
  }

  private DataType reference() {
    if (!in.atCode()) {
      return scope.get(Sort.TYPE, in.s32(), DataType.class, "the type of a value");
    }
    DataKind kind = kind(in.u8());
    if (!kind.isPrimitive()) {
      throw in.unexpected("a primitive type or an index", kind.code());
    }
    return DataType.primitive(kind);
  }
}
