package dev.cairn.avm2.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A type, and the fixed properties of its objects: the instances of a class, the class itself, a
 * global object, an activation or a catch scope. The members are worked out on first use.
 */
public abstract class Traits implements TypeSource {
  /** Members that differ only in their namespace are searched one by one. */
  private static final int MOST_HOMONYMS = 1024;

  private static final int MOST_INTERFACES = 1024;

  /** The types that coercion treats apart from classes. */
  public enum Kind {
    OBJECT,
    INT,
    UINT,
    NUMBER,
    BOOLEAN,
    STRING,
    VOID,
    CLASS
  }

  public final Avm avm;
  public final Namespace namespace;
  public final String name;
  public final @Nullable Traits base;
  public final Kind kind;
  public final boolean isDynamic;
  public final boolean isFinal;
  public final boolean isInterface;

  /** Whether objects keep what no trait names in their table, with no meaning of their own. */
  public final boolean isPlainDynamic;

  /** The Java class that instances extend. */
  public final Class<? extends ScriptObject> nativeClass;

  /** For the traits of a class object, the traits of its instances. */
  public @Nullable Traits instanceTraits;

  /** The class or the global object that alone has these traits. */
  public @Nullable ScriptObject onlyInstance;

  /** Whether a built-in method is replaced here or in a base class. */
  public boolean overridesBuiltin;

  public @Nullable Namespace protectedNamespace;
  public List<Metadata> metadata = List.of();

  /** For {@code Vector.<T>}, T. It is null for {@code Vector.<*>} and for all other types. */
  public @Nullable Traits elementType;

  /** Whether a public name passes over methods, unless it is called. XML needs this. */
  protected boolean hidesMethods;

  protected @Nullable ScriptObject prototype;

  /** The base classes, from the root to this. */
  private final Traits[] lineage;

  private final Map<String, Trait> byName = new HashMap<>();
  private final List<Trait> declared = new ArrayList<>();
  private final List<Method> methods = new ArrayList<>();
  private @Nullable Set<Traits> interfaces;
  private @Nullable Traits lastInterface;
  private boolean hasMembers;

  /** The flags of a type. */
  public record Modifiers(boolean isDynamic, boolean isFinal, boolean isInterface) {}

  protected Traits(
      Avm avm,
      Namespace namespace,
      String name,
      @Nullable Traits base,
      Kind kind,
      Modifiers modifiers,
      Class<? extends ScriptObject> nativeClass) {
    this.avm = avm;
    this.namespace = namespace;
    this.name = name;
    this.base = base;
    this.kind = kind;
    this.isDynamic = modifiers.isDynamic();
    this.isFinal = modifiers.isFinal();
    this.isInterface = modifiers.isInterface();
    this.nativeClass = nativeClass;
    this.isPlainDynamic = isDynamic && nativeClass == ScriptObject.class;
    this.hidesMethods = base != null && base.hidesMethods;
    this.lineage = base == null ? new Traits[1] : Arrays.copyOf(base.lineage, base.depth() + 2);
    this.lineage[lineage.length - 1] = this;
  }

  /** Adds the members, through {@link #add} and {@link #bind}. */
  protected abstract void defineMembers();

  /** The interfaces that the declaration itself names. */
  protected abstract List<Traits> declaredInterfaces();

  /** The class whose instances have these traits. Its script runs first, if it has not yet. */
  public abstract ClassObject classObject();

  /** The constructor, or null if there is nothing to run. */
  public abstract @Nullable Method initializer();

  /** An instance whose constructor has not run. */
  public abstract ScriptObject allocate();

  public abstract boolean isBuiltin();

  public final ScriptObject prototype() {
    ScriptObject known = prototype;
    return known != null ? known : makePrototype();
  }

  /** Sets {@link #prototype} and answers it. */
  protected abstract ScriptObject makePrototype();

  /** Whether a generated class can extend the Java class of the instances. */
  public final boolean isExtensible() {
    try {
      return !java.lang.reflect.Modifier.isFinal(nativeClass.getModifiers())
          && nativeClass.getConstructor(Traits.class).canAccess(null);
    } catch (NoSuchMethodException e) {
      return false;
    }
  }

  /** This type, or else the first of its base classes that the library defines. */
  public final Traits nearestBuiltin() {
    Traits level = this;
    while (!level.isBuiltin() && level.base != null) {
      level = level.base;
    }
    return level;
  }

  /** Whether a method is the one that may write this type's constants. */
  public boolean isInitializedBy(Method method) {
    return false;
  }

  /** How many slots a guest's declarations give each instance. */
  public int slotCount() {
    return 0;
  }

  /** The number of base classes. */
  public final int depth() {
    return lineage.length - 1;
  }

  public final boolean isPrimitive() {
    return kind != Kind.CLASS && kind != Kind.OBJECT;
  }

  @Override
  public final Traits resolve() {
    return this;
  }

  @Override
  public final Storage storage() {
    return switch (kind) {
      case INT -> Storage.INT;
      case UINT -> Storage.UINT;
      case NUMBER -> Storage.NUMBER;
      case BOOLEAN -> Storage.BOOLEAN;
      default -> Storage.REFERENCE;
    };
  }

  /** Every interface that is implemented or extended, directly or not. */
  public final Set<Traits> interfaces() {
    if (interfaces == null) {
      Set<Traits> all = new LinkedHashSet<>();
      for (Traits direct : declaredInterfaces()) {
        if (all.add(direct)) {
          all.addAll(direct.interfaces());
        }
      }
      if (base != null) {
        all.addAll(base.interfaces());
      }
      if (all.size() > MOST_INTERFACES) {
        throw Errors.tooLarge(this + " has more than " + MOST_INTERFACES + " interfaces");
      }
      interfaces = all;
    }
    return interfaces;
  }

  public final boolean isSubtypeOf(Traits other) {
    int depth = other.lineage.length - 1;
    if (depth < lineage.length && lineage[depth] == other) {
      return true;
    }
    return other.isInterface ? implementsInterface(other) : other.kind == Kind.OBJECT;
  }

  private boolean implementsInterface(Traits wanted) {
    if (wanted != lastInterface) {
      if (!interfaces().contains(wanted)) {
        return false;
      }
      lastInterface = wanted;
    }
    return true;
  }

  /** The operator {@code is}. */
  public final boolean isInstance(@Nullable Object value) {
    if (value instanceof ScriptObject object) {
      return object.traits == this || object.traits.isSubtypeOf(this);
    }
    return switch (kind) {
      case OBJECT -> !Values.isNullish(value);
      case INT -> value instanceof Integer || isWhole(value, Integer.MIN_VALUE, Integer.MAX_VALUE);
      case UINT -> isWhole(value, 0, 0xffff_ffffL);
      case NUMBER -> Values.isNumber(value);
      case BOOLEAN -> value instanceof Boolean;
      case STRING -> value instanceof String;
      case VOID -> value == Undefined.VALUE;
      case CLASS -> false;
    };
  }

  private static boolean isWhole(@Nullable Object value, long least, long most) {
    if (!Values.isNumber(value)) {
      return false;
    }
    double number = Values.toNumber(value);
    long whole = (long) number;
    return (double) whole == number && whole >= least && whole <= most;
  }

  public final @Nullable Object coerce(@Nullable Object value) {
    return switch (kind) {
      case CLASS -> coerceToClass(value);
      case OBJECT -> Values.coerceObject(value);
      case INT -> value instanceof Integer ? value : (Object) Values.toInt(value);
      case UINT -> Values.uint(Values.toInt(value));
      case NUMBER -> Values.isNumber(value) ? value : Values.number(Values.toNumber(value));
      case BOOLEAN -> Values.toBoolean(value);
      case STRING -> Values.coerceString(value);
      case VOID -> Undefined.VALUE;
    };
  }

  public final @Nullable Object coerceToClass(@Nullable Object value) {
    if (value instanceof ScriptObject object
        && (object.traits == this || object.traits.isSubtypeOf(this))) {
      return value;
    }
    return value == null || value == Undefined.VALUE ? null : coerceStranger(value);
  }

  /** Coerces a value that is no instance of this class. */
  protected @Nullable Object coerceStranger(Object value) {
    throw Errors.coercionFailed(value, this);
  }

  /** The traits that this type declares or overrides, in their order. */
  public final List<Trait> declared() {
    requireMembers();
    return Collections.unmodifiableList(declared);
  }

  /** The method at a dispatch index. */
  public final Method method(int index) {
    requireMembers();
    return methods.get(index);
  }

  public final int methodCount() {
    requireMembers();
    return methods.size();
  }

  /** The trait for reading, writing or deleting a name. */
  public final @Nullable Trait findProperty(Multiname wanted) {
    Trait trait = find(wanted);
    return hidesMethods && trait != null && trait.kind == Trait.Kind.METHOD && wanted.hasPublic
        ? null
        : trait;
  }

  /** The trait of a name, here or in the nearest base class that has one. */
  public final @Nullable Trait find(Multiname wanted) {
    if (wanted.name == null || wanted.isAttribute) {
      return null;
    }
    requireMembers();
    // The protected namespace of a class also opens those of its base classes.
    boolean seesProtected = false;
    for (Traits level = this; level != null; level = level.base) {
      Namespace own = level.protectedNamespace;
      seesProtected = seesProtected || (own != null && wanted.contains(own));
      Trait found = null;
      for (Trait trait = level.byName.get(wanted.name); trait != null; trait = trait.homonym) {
        if (wanted.contains(trait.namespace) || (seesProtected && trait.namespace.equals(own))) {
          if (found != null && !isSameProperty(found, trait)) {
            throw Errors.typeError(1008, wanted);
          }
          found = trait;
        }
      }
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** Whether a trait has this local name, in any namespace. */
  final boolean hasMemberNamed(String localName) {
    requireMembers();
    for (Traits level = this; level != null; level = level.base) {
      if (level.byName.containsKey(localName)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSameProperty(Trait a, Trait b) {
    return a.slot == b.slot && a.getterIndex == b.getterIndex && a.setterIndex == b.setterIndex;
  }

  /** Works out the members now. Throws a VerifyError if the declaration breaks a rule. */
  public final void requireMembers() {
    if (!hasMembers) {
      buildMembers();
    }
  }

  private void buildMembers() {
    for (Traits level : lineage) {
      if (!level.hasMembers) {
        level.buildOwnMembers();
      }
    }
  }

  private void buildOwnMembers() {
    byName.clear();
    declared.clear();
    methods.clear();
    if (base != null) {
      methods.addAll(base.methods);
      overridesBuiltin = base.overridesBuiltin;
    }
    hasMembers = true;
    boolean complete = false;
    try {
      defineMembers();
      complete = true;
    } finally {
      hasMembers = complete;
    }
  }

  /** The trait that this type itself has under an exact name. */
  public final @Nullable Trait findOwn(Namespace wanted, String localName) {
    requireMembers();
    Trait trait = byName.get(localName);
    while (trait != null && !trait.namespace.equals(wanted)) {
      trait = trait.homonym;
    }
    return trait;
  }

  protected final void add(Trait trait) {
    declared.add(trait);
    addAlias(trait);
  }

  /** Makes a trait findable without listing it as declared. */
  protected final void addAlias(Trait trait) {
    trait.homonym = byName.put(trait.name, trait);
    int count = 0;
    for (Trait same = trait; same != null; same = same.homonym) {
      count++;
    }
    if (count > MOST_HOMONYMS) {
      throw Errors.tooLarge(this + " has more than " + MOST_HOMONYMS + " members of one name");
    }
  }

  /** Adds a method or one half of an accessor, over the inherited one if there is one. */
  protected final Trait bind(
      Trait.Kind traitKind, Namespace where, String localName, boolean isSetter, Method method) {
    Trait trait = findOwn(where, localName);
    if (trait == null || trait.kind != traitKind) {
      Trait inherited = find(Multiname.of(where, localName));
      trait =
          inherited != null && inherited.kind == traitKind
              ? inherited.alias(where, this)
              : new Trait(traitKind, where, localName, this);
      add(trait);
    }
    int index = isSetter ? trait.setterIndex : trait.getterIndex;
    if (index == Trait.NONE) {
      index = methods.size();
      methods.add(method);
    } else {
      overridesBuiltin |= methods.set(index, method) instanceof BuiltinMethod;
    }
    if (isSetter) {
      trait.setterIndex = index;
    } else {
      trait.getterIndex = index;
    }
    return trait;
  }

  /** Makes the public methods that implement an interface findable in its namespace too. */
  protected final void aliasInterfaceMembers() {
    for (Traits implemented : interfaces()) {
      for (Trait required : implemented.declared()) {
        if (findOwn(required.namespace, required.name) != null) {
          continue;
        }
        Trait known = find(Multiname.of(required.namespace, required.name));
        Trait offered = find(Multiname.of(Namespace.PUBLIC, required.name));
        boolean isOpen = known == null || known.getterIndex < 0 || known.setterIndex < 0;
        if (offered != null && isOpen && (known == null || !isSameProperty(known, offered))) {
          addAlias(offered.alias(required.namespace, this));
        }
      }
    }
  }

  /** As {@code getQualifiedClassName} writes it: {@code a.b::Name}. */
  public final String qualifiedName() {
    return namespace.uri.isEmpty() ? name : namespace.uri + "::" + name;
  }

  /** As error messages write it: {@code a.b.Name}. */
  @Override
  public final String toString() {
    if (instanceTraits != null) {
      return "class " + instanceTraits;
    }
    return namespace.uri.isEmpty() ? name : namespace.uri + "." + name;
  }
}
