package dev.cairn.avm2.verify;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.MissingType;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Storage;
import dev.cairn.avm2.runtime.Traits;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What is known of a register, an operand or a scope. Immutable. */
public final class Value {
  private static final int NOT_NULL = 1;
  private static final int NULL = 2;
  private static final int ROPE = 4;
  private static final int ERASED = 8;
  private static final int WITH = 16;
  private static final int UNBOXED = 32;

  public static final Value ANY = new Value(null, 0);
  public static final Value ONLY_NULL = new Value(null, NULL);

  /** What a property, a parameter or a result of the type {@code *} gives. */
  public static final Value OPEN = new Value(null, ROPE | UNBOXED);

  /** Null is {@code *}. */
  public final @Nullable Traits type;

  private final int flags;

  private Value(@Nullable Traits type, int flags) {
    this.type = type;
    this.flags = flags;
  }

  public static Value of(@Nullable Traits type) {
    if (type instanceof MissingType) {
      return of(type.base);
    }
    return type == null ? ANY : new Value(type, type.storage() == Storage.REFERENCE ? 0 : NOT_NULL);
  }

  /** For a slot, a parameter or a result of a declared type. */
  static Value declared(@Nullable Traits type) {
    return type == null ? OPEN : of(type);
  }

  /** Neither null nor undefined. */
  public boolean isNotNull() {
    return (flags & NOT_NULL) != 0;
  }

  public boolean isOnlyNull() {
    return (flags & NULL) != 0;
  }

  /** Whether a {@code Rope} may stand in for a string. */
  public boolean mayBeRope() {
    return (flags & ROPE) != 0;
  }

  /** Whether this is of unknown type but often a number, so that boxing it would be a waste. */
  public boolean mayBeUnboxed() {
    return (flags & UNBOXED) != 0;
  }

  Value orUnboxed() {
    return with(flags | UNBOXED);
  }

  public boolean isWith() {
    return (flags & WITH) != 0;
  }

  public Value notNull() {
    return with((flags | NOT_NULL) & ~NULL);
  }

  /** This, with the chance of a rope if its type can be a string. */
  public Value orRope() {
    return type == null || is(Traits.Kind.STRING) || is(Traits.Kind.OBJECT)
        ? with(flags | ROPE)
        : this;
  }

  Value asScope(boolean isWith) {
    return with(isWith ? NOT_NULL | WITH : NOT_NULL);
  }

  Value asOperand() {
    return with(flags & ~WITH);
  }

  private Value with(int newFlags) {
    return newFlags == flags ? this : new Value(type, newFlags);
  }

  public Storage storage() {
    return type == null ? Storage.REFERENCE : type.storage();
  }

  public boolean is(Traits.Kind kind) {
    return type != null && type.kind == kind;
  }

  public boolean isNumeric() {
    return is(Traits.Kind.INT) || is(Traits.Kind.UINT) || is(Traits.Kind.NUMBER);
  }

  /** The type that the verifier's rules go by. A coercion to {@code *} hides the real one. */
  @Nullable Traits visibleType() {
    return (flags & ERASED) != 0 ? null : type;
  }

  /** The class or the global object that this is, if that is known. */
  public @Nullable ScriptObject constant() {
    return type != null && isNotNull() ? type.onlyInstance : null;
  }

  /** The result of coercing this. A number stays unboxed even as {@code *} or Object. */
  public Value coercedTo(@Nullable Traits target) {
    if (target instanceof MissingType) {
      return of(target);
    }
    if (target == null || target.kind == Traits.Kind.OBJECT) {
      if (storage() != Storage.REFERENCE) {
        return with(flags | ERASED);
      }
      return new Value(target, flags & (NOT_NULL | ROPE | UNBOXED));
    }
    if (target.storage() != Storage.REFERENCE || target.kind == Traits.Kind.VOID) {
      return of(target);
    }
    return new Value(
        target, flags & (target.kind == Traits.Kind.STRING ? NOT_NULL | ROPE : NOT_NULL));
  }

  /** What covers both this and another. It is this object if nothing is lost. */
  Value join(Value other, Avm avm) {
    if (other == this) {
      return this;
    }
    int joined = (flags & other.flags) | ((flags | other.flags) & (ROPE | ERASED | UNBOXED));
    Traits common;
    if (isOnlyNull() || other.isOnlyNull()) {
      Value rest = isOnlyNull() ? other : this;
      boolean holdsNull = rest.storage() == Storage.REFERENCE && !rest.is(Traits.Kind.VOID);
      common = holdsNull ? rest.type : null;
    } else if (type != other.type && isNumeric() && other.isNumeric()) {
      common = avm.numberType();
      joined |= ERASED;
    } else {
      common = commonBase(type, other.type, avm);
    }
    if ((isNumeric() || other.isNumeric())
        && (common == null || common.storage() == Storage.REFERENCE)) {
      joined |= UNBOXED;
    }
    return common == type ? with(joined) : new Value(common, joined);
  }

  private static @Nullable Traits commonBase(
      @Nullable Traits first, @Nullable Traits second, Avm avm) {
    if (first == second) {
      return first;
    }
    if (first == null
        || second == null
        || first.kind == Traits.Kind.VOID
        || second.kind == Traits.Kind.VOID) {
      return null;
    }
    for (Traits level = first; level != null; level = level.base) {
      if (!level.isInterface && second.isSubtypeOf(level)) {
        return level;
      }
    }
    return avm.objectType();
  }

  @Override
  public String toString() {
    return isOnlyNull() ? "null" : Objects.toString(visibleType(), "*");
  }
}
