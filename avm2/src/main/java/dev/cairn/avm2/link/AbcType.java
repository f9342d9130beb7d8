package dev.cairn.avm2.link;

import dev.cairn.avm2.format.AbcException;
import dev.cairn.avm2.format.ConstantKind;
import dev.cairn.avm2.format.DefaultValue;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.MissingType;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.NamespaceObject;
import dev.cairn.avm2.runtime.Storage;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.TypeSource;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The declared type of a slot, a parameter or a result. */
public final class AbcType implements TypeSource {
  public final AbcUnit unit;

  private final int index;
  private final Storage storage;
  private final boolean isRequired;

  AbcType(AbcUnit unit, int index) {
    this(unit, index, false);
  }

  /** One that is required throws Error #1014 rather than give a {@link MissingType}. */
  AbcType(AbcUnit unit, int index, boolean isRequired) {
    this.isRequired = isRequired;
    this.unit = unit;
    this.index = index;
    this.storage = Storage.ofTypeName(publicName());
  }

  /** The same declaration in another machine. */
  public AbcType in(AbcUnit other) {
    return new AbcType(other, index, isRequired);
  }

  /** The name if it may be that of a built-in type at the top level, and else nothing. */
  private String publicName() {
    if (index == 0) {
      return "*";
    }
    Multiname name = unit.name(index);
    return name.hasPublic && name.name != null ? name.name : "";
  }

  @Override
  public @Nullable Traits resolve() {
    return isRequired ? unit.requireType(index) : unit.type(index);
  }

  @Override
  public Storage storage() {
    return storage;
  }

  @Override
  public boolean isAny() {
    return index == 0;
  }

  boolean isVoid() {
    return publicName().equals("void");
  }

  /** Whether two declarations name one type, even if the library lacks its class. */
  static boolean areSame(TypeSource first, TypeSource second) {
    if (first instanceof AbcType a && second instanceof AbcType b) {
      if (a.unit == b.unit && a.index == b.index) {
        return true;
      }
      if (a.isMissing() && b.isMissing()) {
        return a.unit.name(a.index).toString().equals(b.unit.name(b.index).toString());
      }
    }
    return first.resolve() == second.resolve();
  }

  private boolean isMissing() {
    return resolve() instanceof MissingType;
  }

  /** The value that a slot or an optional parameter of this type starts with. */
  @Nullable Object valueOf(DefaultValue value) {
    if (value.index() == 0) {
      return switch (storage) {
        case INT, UINT -> 0;
        case NUMBER -> Double.NaN;
        case BOOLEAN -> false;
        case REFERENCE -> index == 0 ? Undefined.VALUE : null;
      };
    }
    Object constant = constant(value);
    if (index == 0 || (constant == null && storage == Storage.REFERENCE)) {
      return constant;
    }
    Traits type = Objects.requireNonNull(resolve());
    if (!type.isInstance(constant)) {
      throw Errors.verifyError(1102, type);
    }
    return constant;
  }

  private @Nullable Object constant(DefaultValue value) {
    ConstantKind kind = value.kind();
    if (kind == null) {
      throw Errors.verifyError(1102, Objects.toString(resolve(), "*"));
    }
    try {
      return switch (kind) {
        case UNDEFINED -> Undefined.VALUE;
        case NULL -> null;
        case TRUE -> true;
        case FALSE -> false;
        case STRING -> unit.pool.string(value.index());
        case INT -> unit.pool.intValue(value.index());
        case UINT -> Values.uint(unit.pool.uintValue(value.index()));
        case DOUBLE -> Values.number(unit.pool.doubleValue(value.index()));
        default -> new NamespaceObject(unit.avm, unit.namespace(value.index()));
      };
    } catch (AbcException fault) {
      throw AbcUnit.toVerifyError(fault);
    }
  }
}
