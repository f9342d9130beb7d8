package dev.cairn.avm2.link;

import dev.cairn.avm2.format.AbcException;
import dev.cairn.avm2.format.ClassInfo;
import dev.cairn.avm2.format.ScriptInfo;
import dev.cairn.avm2.format.TraitInfo;
import dev.cairn.avm2.runtime.Allocator;
import dev.cairn.avm2.runtime.Cell;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.TypeSource;
import dev.cairn.avm2.runtime.Undefined;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Traits that an ABC file declares. */
public final class AbcTraits extends Traits {
  /** An object's slots are the fields of one JVM class, and its constructor sets them all. */
  private static final int MOST_FIELDS = 2_000;

  /** Each, and each of an interface, may become a method of that class. */
  private static final int MOST_METHODS = 8_000;

  /** What has the traits. */
  public enum Role {
    INSTANCES,
    STATICS,
    GLOBAL,
    /** An activation object or a catch scope. */
    SCOPE
  }

  public final AbcUnit unit;
  public final Role role;
  public final @Nullable AbcClass definingClass;

  /** Whether the initialiser of a class or a script is done, so that its constants are final. */
  public boolean hasRunInitializer;

  /** For a global object, its script. */
  public @Nullable AbcScript script;

  /** For a scope, its method, and the number of its handler or -1 for the activation. */
  public @Nullable AbcMethod home;

  public int handler = -1;

  private final List<TraitInfo> members;
  private final int initializerIndex;

  /** With those of the base classes. */
  private final List<Trait> slots = new ArrayList<>();

  private final List<@Nullable Object> initialValues = new ArrayList<>();
  private @Nullable AbcMethod initializer;
  private @Nullable Allocator allocator;

  private record Declaration(
      Role role, @Nullable AbcClass definingClass, List<TraitInfo> members, int initializer) {}

  private AbcTraits(
      AbcUnit unit,
      Namespace namespace,
      String name,
      @Nullable Traits base,
      Modifiers modifiers,
      Declaration declaration) {
    super(
        unit.avm,
        namespace,
        name,
        base,
        Kind.CLASS,
        modifiers,
        base == null ? ScriptObject.class : base.nativeClass);
    this.unit = unit;
    this.role = declaration.role();
    this.definingClass = declaration.definingClass();
    this.members = declaration.members();
    this.initializerIndex = declaration.initializer();
  }

  static AbcTraits instances(AbcClass type, @Nullable Traits base) {
    ClassInfo info = type.info;
    Modifiers modifiers =
        new Modifiers(
            !info.has(ClassInfo.SEALED), info.has(ClassInfo.FINAL), info.has(ClassInfo.INTERFACE));
    Declaration declaration =
        new Declaration(Role.INSTANCES, type, info.instanceTraits(), info.constructor());
    AbcTraits traits =
        new AbcTraits(type.unit, type.namespace, type.name, base, modifiers, declaration);
    if (info.has(ClassInfo.HAS_PROTECTED_NAMESPACE) && info.protectedNamespace() != 0) {
      try {
        traits.protectedNamespace = type.unit.namespace(info.protectedNamespace());
      } catch (AbcException fault) {
        throw AbcUnit.toVerifyError(fault);
      }
    }
    return traits;
  }

  static AbcTraits statics(AbcClass type, AbcTraits instances) {
    AbcTraits traits =
        new AbcTraits(
            type.unit,
            type.namespace,
            type.name + "$",
            type.unit.avm.type("Class"),
            new Modifiers(true, true, false),
            new Declaration(
                Role.STATICS, type, type.info.staticTraits(), type.info.staticInitializer()));
    traits.instanceTraits = instances;
    traits.onlyInstance = new ClassObject(traits, instances);
    return traits;
  }

  static AbcTraits global(AbcUnit unit, ScriptInfo info) {
    Traits object = unit.avm.objectType();
    AbcTraits traits =
        new AbcTraits(
            unit,
            Namespace.PUBLIC,
            "global",
            object,
            new Modifiers(true, true, false),
            new Declaration(Role.GLOBAL, null, info.traits(), info.initializer()));
    traits.onlyInstance = new ScriptObject(traits, object.prototype());
    return traits;
  }

  static AbcTraits scope(AbcUnit unit, String name, List<TraitInfo> members) {
    return new AbcTraits(
        unit,
        Namespace.PUBLIC,
        name,
        null,
        new Modifiers(false, true, false),
        new Declaration(Role.SCOPE, null, members, -1));
  }

  @Override
  protected void defineMembers() {
    slots.clear();
    initialValues.clear();
    int interfaceMethods = 0;
    for (Traits implemented : interfaces()) {
      interfaceMethods += implemented.methodCount();
    }
    int inheritedSlots = base instanceof AbcTraits guest ? guest.slots.size() : 0;
    unit.budget.inherit(inheritedSlots + methodCount() + interfaceMethods);
    if (base instanceof AbcTraits guest) {
      slots.addAll(guest.slots);
      initialValues.addAll(guest.initialValues);
    }
    defineSlots();
    for (TraitInfo member : members) {
      if (member.kind().isMethod()) {
        defineMethod(member);
      }
    }
    if (methodCount() + interfaceMethods > MOST_METHODS && role == Role.INSTANCES) {
      throw Errors.tooLarge(this + " has more than " + MOST_METHODS + " methods");
    }
    if (!isInterface) {
      aliasInterfaceMembers();
      Overrides.checkInterfaces(this);
    }
  }

  /** Whether the file's compiler knew every inherited slot, so that its slot numbers hold. */
  public boolean hasKnownSlotNumbers() {
    for (Traits level = base; level != null; level = level.base) {
      boolean isForeign =
          level instanceof AbcTraits guest
              ? guest.unit != unit && !guest.slots().isEmpty()
              : role == Role.INSTANCES && level.base != null;
      if (isForeign) {
        return false;
      }
    }
    return true;
  }

  private void defineSlots() {
    int inherited = slots.size();
    boolean isNumbered = hasKnownSlotNumbers();
    Map<Integer, Trait> own = new HashMap<>();
    int count = inherited;
    for (TraitInfo member : members) {
      if (member.kind().isMethod()) {
        continue;
      }
      int id = isNumbered && member.id() != 0 ? member.id() : count + 1;
      Multiname declared = unit.declaredName(member.name());
      Namespace where = AbcUnit.namespaceOf(declared);
      if (isInterface) {
        throw Errors.verifyError(1057, this);
      }
      if (id > 0 && id <= inherited) {
        throw Errors.verifyError(1053, declared, base);
      }
      boolean isTaken = own.containsKey(id - 1) || findOwn(where, declared.localName()) != null;
      if (id <= 0 || id > inherited + 2 * members.size() || isTaken) {
        throw Errors.verifyError(1107);
      }
      count = Math.max(count, id);
      own.put(id - 1, defineSlot(member, where, declared.localName(), id - 1));
    }
    if (count - inherited > MOST_FIELDS && onlyInstance == null) {
      throw Errors.tooLarge(this + " has more than " + MOST_FIELDS + " slots");
    }
    for (int slot = inherited; slot < count; slot++) {
      Trait trait = own.get(slot);
      slots.add(trait != null ? trait : newSlot(Trait.Kind.VARIABLE, namespace, "", slot, null));
    }
  }

  private Trait defineSlot(TraitInfo member, Namespace where, String localName, int slot) {
    Trait trait;
    if (member.kind() == TraitInfo.Kind.CLASS) {
      TypeSource type = unit.classAt(member.index()).staticsSource();
      trait = newSlot(Trait.Kind.CONSTANT, where, localName, slot, type);
      setInitialValue(trait, null);
    } else {
      AbcType type = new AbcType(unit, member.index());
      if (type.isVoid()) {
        throw Errors.verifyError(1022);
      }
      boolean isConstant = member.kind() == TraitInfo.Kind.CONST;
      Trait.Kind slotKind = isConstant ? Trait.Kind.CONSTANT : Trait.Kind.VARIABLE;
      trait = newSlot(slotKind, where, localName, slot, type);
      setInitialValue(trait, type.valueOf(member.value()));
    }
    trait.metadata = unit.metadata(member.metadata());
    add(trait);
    return trait;
  }

  private Trait newSlot(
      Trait.Kind slotKind, Namespace where, String localName, int slot, @Nullable TypeSource type) {
    Trait trait = new Trait(slotKind, where, localName, this);
    trait.slot = slot;
    trait.declaredType = type;
    if (onlyInstance != null) {
      trait.cell = new Cell(trait);
    }
    if (type == null) {
      setInitialValue(trait, Undefined.VALUE);
    }
    return trait;
  }

  private void setInitialValue(Trait trait, @Nullable Object value) {
    while (initialValues.size() <= trait.slot) {
      initialValues.add(null);
    }
    initialValues.set(trait.slot, value);
    if (trait.cell != null) {
      trait.cell.set(value);
    }
  }

  private void defineMethod(TraitInfo member) {
    Multiname declared = unit.declaredName(member.name());
    Namespace where = AbcUnit.namespaceOf(declared);
    boolean isSetter = member.kind() == TraitInfo.Kind.SETTER;
    boolean isMethod = member.kind() == TraitInfo.Kind.METHOD;
    String prefix = isMethod ? "" : isSetter ? "set " : "get ";
    boolean showsNamespace = where.kind == Namespace.Kind.PUBLIC && !where.uri.isEmpty();
    String shown = (showsNamespace ? where.uri + "::" : "") + declared.localName();
    AbcMethod method = AbcMethod.member(this, member.index(), "/" + prefix + shown);
    method.isFinal = member.has(TraitInfo.FINAL);
    method.metadata = unit.metadata(member.metadata());
    if (isInterface && method.body != null) {
      throw Errors.verifyError(1122, method);
    }
    Trait.Kind traitKind = isMethod ? Trait.Kind.METHOD : Trait.Kind.ACCESSOR;
    Overrides.check(this, declared, traitKind, isSetter, member.has(TraitInfo.OVERRIDE), method);
    Trait trait = bind(traitKind, where, declared.localName(), isSetter, method);
    if (trait.metadata.isEmpty()) {
      trait.metadata = unit.metadata(member.metadata());
    } else {
      trait.metadata.addAll(method.metadata);
    }
    unit.boundMethods.putIfAbsent(member.index(), method);
  }

  /** Every slot, by its number from 0. */
  public List<Trait> slots() {
    requireMembers();
    return slots;
  }

  @Override
  public int slotCount() {
    return slots().size();
  }

  public @Nullable Object initialValue(int slot) {
    return initialValues.get(slot);
  }

  /** The scopes around one of the methods, or null before {@code newclass} has been verified. */
  @Nullable List<Scope> scopesOf(AbcMethod method) {
    if (role == Role.GLOBAL) {
      return method == initializer ? List.of() : List.of(new Scope(this, false));
    }
    List<Scope> scopes = definingClass == null ? null : definingClass.scopeTypes;
    return scopes != null && role == Role.STATICS ? scopes.subList(0, scopes.size() - 1) : scopes;
  }

  @Override
  protected List<Traits> declaredInterfaces() {
    return role == Role.INSTANCES && definingClass != null ? definingClass.interfaces : List.of();
  }

  @Override
  public ClassObject classObject() {
    if (role == Role.INSTANCES && definingClass != null) {
      return definingClass.classObject();
    }
    return avm.type(role == Role.STATICS ? "Class" : "Object").classObject();
  }

  @Override
  public AbcMethod initializer() {
    if (initializer == null) {
      String suffix =
          switch (role) {
            case STATICS -> "cinit";
            case GLOBAL -> "$init";
            default -> "";
          };
      initializer = AbcMethod.member(this, initializerIndex, suffix);
    }
    return initializer;
  }

  @Override
  public boolean isInitializedBy(Method method) {
    return method == initializer || role == Role.SCOPE;
  }

  @Override
  public ScriptObject allocate() {
    if (isInterface) {
      throw Errors.verifyError(1001, initializer());
    }
    if (allocator == null) {
      requireMembers();
      allocator = unit.backend.allocator(this);
    }
    return allocator.allocate(this);
  }

  /** The slot of a class has room for that class alone, which therefore stands for its copies. */
  @Override
  protected @Nullable Object coerceStranger(Object value) {
    boolean isCopy =
        role == Role.STATICS
            && value instanceof ClassObject type
            && type.traits instanceof AbcTraits statics
            && statics.definingClass != null
            && statics.definingClass.original == definingClass;
    return isCopy ? onlyInstance : super.coerceStranger(value);
  }

  @Override
  public boolean isBuiltin() {
    return false;
  }

  @Override
  protected ScriptObject makePrototype() {
    Traits object = avm.objectType();
    ScriptObject inherited = (base != null ? base : object).prototype();
    prototype =
        switch (role) {
          case INSTANCES -> new ScriptObject(object, inherited);
          case SCOPE -> new ScriptObject(object, null); // It has not even toString.
          default -> inherited;
        };
    return prototype;
  }
}
