package dev.cairn.avm2.link;

import dev.cairn.avm2.format.ClassInfo;
import dev.cairn.avm2.format.TraitInfo;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.Storage;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.TypeSource;
import dev.cairn.avm2.runtime.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A class of an ABC file. It is a type from the start, and a value once {@code newclass} ran. */
public final class AbcClass implements TypeSource {
  /** The most base classes, and the deepest nesting of interfaces, that a class may have. */
  private static final int DEEPEST_HIERARCHY = 256;

  private static final ThreadLocal<int[]> LINKING_DEPTH = new ThreadLocal<>();

  public final AbcUnit unit;
  public final int index;
  public final ClassInfo info;
  final Namespace namespace;
  final String name;

  /** The scopes of the instance methods. The static ones have all but the last. */
  public Object[] scopes = {};

  /** The default XML namespace where the class was made. */
  public Namespace defaultXmlNamespace = Namespace.PUBLIC;

  @Nullable List<Scope> scopeTypes;
  List<Traits> interfaces = List.of();

  private @Nullable AbcScript script;
  private int[] metadata = {};
  private @Nullable AbcTraits instances;
  private @Nullable AbcTraits statics;
  private int height;
  private boolean isMade;

  /** The class that this is a copy of, or itself. */
  AbcClass original = this;

  private @Nullable Traits copiedBase;

  /** The method and the offset of the {@code newclass} that makes this, or -1. */
  private long maker = -1;

  AbcClass(AbcUnit unit, int index, ClassInfo info) {
    this.index = index;
    Multiname declared = unit.declaredName(info.name());
    this.unit = unit;
    this.info = info;
    this.namespace = AbcUnit.namespaceOf(declared);
    this.name = declared.localName();
  }

  void declareIn(AbcScript home, TraitInfo trait) {
    script = home;
    metadata = trait.metadata();
  }

  @Override
  public AbcTraits resolve() {
    if (instances == null) {
      linkWithinDepth();
    }
    return Objects.requireNonNull(instances);
  }

  @Override
  public Storage storage() {
    return Storage.REFERENCE;
  }

  public AbcTraits statics() {
    resolve();
    return Objects.requireNonNull(statics);
  }

  /** The type of the slot that holds this class. */
  TypeSource staticsSource() {
    return new TypeSource() {
      @Override
      public Traits resolve() {
        return statics();
      }

      @Override
      public Storage storage() {
        return Storage.REFERENCE;
      }
    };
  }

  /** A class that extends itself ends here too. */
  private void linkWithinDepth() {
    int[] depth = LINKING_DEPTH.get();
    if (depth == null) {
      depth = new int[1];
      LINKING_DEPTH.set(depth);
    }
    if (depth[0] >= DEEPEST_HIERARCHY) {
      throw tooDeep();
    }
    depth[0]++;
    try {
      link();
    } finally {
      depth[0]--;
    }
  }

  private AvmError tooDeep() {
    return Errors.tooLarge(
        "Class " + name + " extends itself, or has more than " + DEEPEST_HIERARCHY + " ancestors");
  }

  private void link() {
    boolean isInterface = info.has(ClassInfo.INTERFACE);
    Traits base = copiedBase != null ? copiedBase : unit.requireType(info.superName());
    if (base != null) {
      checkBase(base, isInterface);
    } else if (!isInterface) {
      base = unit.avm.objectType();
    }
    List<Traits> direct = new ArrayList<>();
    height = heightAbove(base);
    for (int named : info.interfaces()) {
      Traits type = unit.requireType(named);
      if (type == null || !type.isInterface) {
        throw Errors.verifyError(1111, name, type == null ? "*" : type);
      }
      direct.add(type);
      height = Math.max(height, heightAbove(type));
    }
    if (height > DEEPEST_HIERARCHY) {
      throw tooDeep();
    }
    interfaces = direct;
    AbcTraits made = AbcTraits.instances(this, base);
    // The operator `is` needs these and must not fail, so their limit is checked now.
    unit.budget.inherit(made.interfaces().size());
    made.metadata = unit.metadata(metadata);
    statics = AbcTraits.statics(this, made);
    instances = made;
  }

  private static int heightAbove(@Nullable Traits type) {
    return type instanceof AbcTraits guest && guest.definingClass != null
        ? guest.definingClass.height + 1
        : 1;
  }

  private void checkBase(Traits base, boolean isInterface) {
    if (base.isFinal || base == unit.avm.functionType() || base == unit.avm.type("Class")) {
      throw Errors.verifyError(1103, name);
    }
    if (base.isInterface || isInterface || !base.isExtensible()) {
      throw Errors.verifyError(1110, name, base);
    }
  }

  /** Whether a {@code newclass} is the first to name this. Any other makes a {@link #copy}. */
  public boolean isMadeBy(AbcMethod method, int offset) {
    long place = (long) method.index << Integer.SIZE | offset;
    maker = maker < 0 ? place : maker;
    return maker == place;
  }

  public boolean isCopy() {
    return original != this;
  }

  /** Makes a class of the same code, with scopes and perhaps a base class of its own. */
  public ClassObject copy(@Nullable Object baseClass, Object[] around, Scope[] aroundTypes) {
    unit.avm.countObjectWith(info.instanceTraits().size() + info.staticTraits().size());
    AbcClass copy = new AbcClass(unit, index, info);
    copy.original = this;
    copy.metadata = metadata;
    if (baseClass instanceof ClassObject given
        && given.instanceTraits instanceof AbcTraits base
        && base.definingClass != null
        && base.definingClass.original.resolve() == resolve().base) {
      copy.copiedBase = base;
    }
    copy.declareScopes(List.of(aroundTypes));
    return copy.make(baseClass, around);
  }

  /** Records the scopes that the verifier found around {@code newclass}. */
  public void declareScopes(List<Scope> around) {
    List<Scope> all = new ArrayList<>(around);
    all.add(new Scope(statics(), false));
    if (scopeTypes != null && !Scope.areSame(scopeTypes, all)) {
      throw Errors.verifyError(1107);
    }
    scopeTypes = all;
  }

  /** The instruction {@code newclass}. */
  public ClassObject make(@Nullable Object baseClass, Object[] around) {
    AbcTraits type = resolve();
    Traits base = baseClass instanceof ClassObject given ? given.instanceTraits : null;
    if (base == null && info.superName() != 0) {
      throw Errors.typeError(1009);
    }
    if (base != null && base != type.base) {
      throw Errors.verifyError(1108);
    }
    type.requireMembers();
    statics().requireMembers();
    ClassObject made = (ClassObject) Objects.requireNonNull(statics().onlyInstance);
    scopes = Arrays.copyOf(around, around.length + 1);
    scopes[around.length] = made;
    defaultXmlNamespace = unit.avm.defaultXmlNamespace;
    made.linkPrototypes(type.prototype());
    isMade = true;
    statics().initializer().invoke(made, Values.NO_ARGUMENTS);
    statics().hasRunInitializer = true;
    return made;
  }

  ClassObject classObject() {
    if (!isMade && script != null) {
      script.initialize();
    }
    if (!isMade) {
      throw Errors.referenceError(1065, name);
    }
    return (ClassObject) Objects.requireNonNull(statics().onlyInstance);
  }
}
