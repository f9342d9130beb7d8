package dev.cairn.avm2.library.reflect;

import dev.cairn.avm2.runtime.Metadata;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The public face of a type, as the flags of {@code avmplus.describeType} select it. */
final class TypeOutline {
  static final int HIDE_NSURI_METHODS = 0x1;
  static final int BASES = 0x2;
  static final int INTERFACES = 0x4;
  static final int VARIABLES = 0x8;
  static final int ACCESSORS = 0x10;
  static final int METHODS = 0x20;
  static final int METADATA = 0x40;
  static final int CONSTRUCTOR = 0x80;
  static final int TRAITS = 0x100;
  static final int USE_ITRAITS = 0x200;
  static final int HIDE_OBJECT = 0x400;

  /** A variable, an accessor or a method. What does not apply to its kind is null. */
  record Feature(
      String name,
      @Nullable String uri,
      @Nullable String access,
      String type,
      @Nullable String declaredBy,
      List<Parameter> parameters,
      List<Metadata> metadata) {}

  record Parameter(String type, boolean isOptional) {}

  final List<String> bases = new ArrayList<>();
  final List<String> interfaces = new ArrayList<>();
  final List<Parameter> constructor = new ArrayList<>();
  final List<Feature> variables = new ArrayList<>();
  final List<Feature> accessors = new ArrayList<>();
  final List<Feature> methods = new ArrayList<>();
  final List<Metadata> metadata;

  private final Traits type;
  private final int flags;

  TypeOutline(Traits type, int flags) {
    this.type = type;
    this.flags = flags;
    this.metadata = has(METADATA) ? type.metadata : List.of();
    for (Traits base = type.base; base != null && has(BASES); base = base.base) {
      bases.add(nameOf(base));
    }
    for (Traits implemented : has(INTERFACES) ? type.interfaces() : Set.<Traits>of()) {
      interfaces.add(nameOf(implemented));
    }
    Method initializer = has(CONSTRUCTOR) ? type.initializer() : null;
    if (initializer != null && !inheritsConstructor(initializer)) {
      constructor.addAll(parametersOf(initializer));
    } else if (has(CONSTRUCTOR) && type.isPrimitive() && type.kind != Traits.Kind.VOID) {
      constructor.add(new Parameter("*", true)); // The value to convert.
    }
    addFeatures();
  }

  /** A class object goes by the name of its instances. */
  static String nameOf(@Nullable Traits type) {
    if (type == null) {
      return "*";
    }
    Traits named = type.instanceTraits == null ? type : type.instanceTraits;
    return type.avm.counted(named.qualifiedName());
  }

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private boolean inheritsConstructor(Method initializer) {
    return type.isBuiltin() && initializer.owner != type;
  }

  private void addFeatures() {
    Set<Namespace> hidden =
        has(HIDE_NSURI_METHODS) ? namespacesOfBases(type.isBuiltin()) : Set.of();
    Set<Namespace> hiddenInLibrary = has(HIDE_NSURI_METHODS) ? namespacesOfBases(true) : Set.of();
    Set<List<Object>> seen = new HashSet<>();
    for (Traits level = type; level != null; level = level.base) {
      if (has(HIDE_OBJECT) && level.kind == Traits.Kind.OBJECT) {
        continue;
      }
      type.avm.work(level.declared().size());
      for (Trait trait : level.declared()) {
        if (trait.namespace.kind == Namespace.Kind.PUBLIC
            && !(level.isBuiltin() ? hiddenInLibrary : hidden).contains(trait.namespace)
            && seen.add(List.of(trait.namespace, trait.name))) {
          add(trait);
        }
      }
    }
  }

  /** To the player, the AS3 namespace of the library is not that of a guest's own members. */
  private Set<Namespace> namespacesOfBases(boolean includesLibrary) {
    Set<Namespace> namespaces = new HashSet<>();
    for (Traits base = type.base; base != null; base = base.base) {
      for (Trait trait : base.declared()) {
        if (!trait.namespace.uri.isEmpty() && (includesLibrary || !base.isBuiltin())) {
          namespaces.add(trait.namespace);
        }
      }
    }
    return namespaces;
  }

  private void add(Trait trait) {
    String uri = trait.namespace.uri.isEmpty() ? null : trait.namespace.uri;
    if (trait.kind == Trait.Kind.VARIABLE || trait.kind == Trait.Kind.CONSTANT) {
      String access = trait.kind == Trait.Kind.CONSTANT ? "readonly" : "readwrite";
      List<Metadata> notes = has(METADATA) ? trait.metadata : List.of();
      if (has(VARIABLES)) {
        variables.add(
            new Feature(trait.name, uri, access, nameOf(trait.type()), null, List.of(), notes));
      }
    } else if (has(trait.kind == Trait.Kind.METHOD ? METHODS : ACCESSORS)) {
      addCallable(trait, uri);
    }
  }

  private void addCallable(Trait trait, @Nullable String uri) {
    Method getter = trait.getterIn(type);
    Method setter = trait.setterIn(type);
    Method first = Objects.requireNonNull(getter == null ? setter : getter);
    List<Metadata> notes = new ArrayList<>();
    if (has(METADATA)) {
      notes.addAll(first.metadata);
      notes.addAll(getter != null && setter != null ? setter.metadata : List.of());
    }
    String owner = nameOf(first.owner == null ? trait.owner : first.owner);
    if (trait.kind == Trait.Kind.METHOD) {
      String result = nameOf(first.returnType());
      methods.add(new Feature(trait.name, uri, null, result, owner, parametersOf(first), notes));
      return;
    }
    String access = getter == null ? "writeonly" : setter == null ? "readonly" : "readwrite";
    Traits valueType =
        getter != null
            ? getter.returnType()
            : first.parameterCount() == 0 ? null : first.parameterType(0);
    accessors.add(new Feature(trait.name, uri, access, nameOf(valueType), owner, List.of(), notes));
  }

  private static List<Parameter> parametersOf(Method method) {
    List<Parameter> parameters = new ArrayList<>();
    for (int i = 0; i < method.parameterCount(); i++) {
      parameters.add(new Parameter(nameOf(method.parameterType(i)), i >= method.requiredCount()));
    }
    return parameters;
  }
}
