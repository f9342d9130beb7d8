package dev.cairn.avm2.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One fixed property. A getter and its setter are one trait. */
public final class Trait {
  /** What the property is. A class is a constant. */
  public enum Kind {
    VARIABLE,
    CONSTANT,
    METHOD,
    ACCESSOR
  }

  /** Stands for a dispatch index or a slot that the trait lacks. */
  public static final int NONE = -1;

  public final Kind kind;
  public final Namespace namespace;
  public final String name;

  /** The traits that declare this, or that override it. */
  public final Traits owner;

  public List<Metadata> metadata = List.of();

  /** Where a class's table has the method or the getter. A variable in a Java field has one too. */
  public int getterIndex = NONE;

  public int setterIndex = NONE;

  /** The slot, counted from 0. */
  public int slot = NONE;

  /** The type of a variable or a constant. */
  public @Nullable TypeSource declaredType;

  /** Holds the slot if its traits have one object only, as a class and a global object do. */
  public @Nullable Cell cell;

  /** The next trait of the owner with the same local name. */
  @Nullable Trait homonym;

  private @Nullable Traits resolvedType;

  public Trait(Kind kind, Namespace namespace, String name, Traits owner) {
    this.kind = kind;
    this.namespace = namespace;
    this.name = name;
    this.owner = owner;
  }

  /** The type of a variable or a constant; null is {@code *}. */
  public @Nullable Traits type() {
    if (resolvedType == null && declaredType != null) {
      resolvedType = declaredType.resolve();
    }
    return resolvedType;
  }

  public Storage storage() {
    return declaredType == null ? Storage.REFERENCE : declaredType.storage();
  }

  /** Whether the slot is a {@link Mixed} pair. */
  public boolean isMixed() {
    return declaredType == null || declaredType.isAny();
  }

  /** The method or the getter, as instances of {@code traits} have it. */
  public @Nullable Method getterIn(Traits traits) {
    return getterIndex == NONE ? null : traits.method(getterIndex);
  }

  public @Nullable Method setterIn(Traits traits) {
    return setterIndex == NONE ? null : traits.method(setterIndex);
  }

  /** Reads this from an object, with the methods of {@code traits}. */
  public @Nullable Object get(Object target, Traits traits, Multiname shownName) {
    if (slot != NONE) {
      return Rope.flatten(readSlot(target));
    }
    if (getterIndex == NONE) {
      throw Errors.referenceError(1077, shownName, traits);
    }
    Method method = traits.method(getterIndex);
    return kind == Kind.METHOD
        ? new MethodClosure(method, target)
        : method.invoke(target, Values.NO_ARGUMENTS);
  }

  /** The value in the slot, which may be a rope. */
  @Nullable Object readSlot(Object target) {
    return cell != null ? cell.get() : ((ScriptObject) target).getSlot(slot);
  }

  public void set(Object target, Traits traits, Multiname shownName, @Nullable Object value) {
    if (setterIndex != NONE) {
      traits.method(setterIndex).invoke(target, new @Nullable Object[] {value});
    } else if (kind == Kind.VARIABLE) {
      initialize(target, value);
    } else {
      throw Errors.referenceError(kind == Kind.METHOD ? 1037 : 1074, shownName, traits);
    }
  }

  /** Whether this is a constant that a method may write, being the initialiser of its owner. */
  boolean isConstantOf(Method method) {
    return kind == Kind.CONSTANT && owner.isInitializedBy(method);
  }

  /** Writes the slot, even of a constant. */
  public void initialize(Object target, @Nullable Object value) {
    Object coerced = Rope.coerce(value, type());
    if (cell != null) {
      cell.set(coerced);
    } else {
      ((ScriptObject) target).setSlot(slot, coerced);
    }
  }

  public @Nullable Object call(
      Object target, Traits traits, Multiname shownName, @Nullable Object[] arguments) {
    if (kind == Kind.METHOD) {
      return traits.method(getterIndex).invoke(target, arguments);
    }
    return Access.callValue(get(target, traits, shownName), target, arguments);
  }

  /** The same property under another namespace, as an interface or a subclass sees it. */
  public Trait alias(Namespace other, Traits newOwner) {
    Trait alias = new Trait(kind, other, name, newOwner);
    alias.getterIndex = getterIndex;
    alias.setterIndex = setterIndex;
    alias.slot = slot;
    alias.declaredType = declaredType;
    alias.cell = cell;
    return alias;
  }
}
