package dev.cairn.component.format;

import dev.cairn.component.types.ComponentLimit;
import dev.cairn.component.types.ComponentType;
import dev.cairn.component.types.CoreExtern;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.ResourceType;
import dev.cairn.component.types.Sort;
import dev.cairn.component.types.TypeDef;
import dev.cairn.component.types.Validation;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.EmbeddedTypes;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The index spaces of a component, a component type or an instance type, as they grow. */
final class Scope {
  enum Kind {
    COMPONENT,
    COMPONENT_TYPE,
    INSTANCE_TYPE
  }

  /** The type of a core instance. */
  record CoreInstance(Map<String, CoreExtern> exports) {}

  final Kind kind;
  final Validation validation;
  final EmbeddedTypes coreTypes;
  final Namespace imports;
  final Namespace exports;
  final Set<ResourceType> importedResources = new HashSet<>();
  final Set<ResourceType> definedResources = new HashSet<>();

  /** Those that this very component implements. */
  final Set<ResourceType> localResources = new HashSet<>();

  final List<Step> steps = new ArrayList<>();

  private final @Nullable Scope parent;
  private final int depth;
  private final Map<Sort, List<Object>> spaces = new EnumMap<>(Sort.class);
  private final Visibility visibleToImports;
  private final Visibility visibleToExports;

  Scope(Kind kind, @Nullable Scope parent, Validation validation, byte[] bytes) {
    this.kind = kind;
    this.parent = parent;
    this.validation = validation;
    depth = parent == null ? 1 : parent.depth + 1;
    validation.check(ComponentLimit.NESTING, depth);
    coreTypes = new EmbeddedTypes(bytes);
    imports = new Namespace(validation, true);
    exports = new Namespace(validation, true);
    visibleToImports = new Visibility(validation);
    visibleToExports = new Visibility(validation);
  }

  void add(Sort sort, Object type) {
    List<Object> space = spaces.get(sort);
    if (space == null) {
      space = new ArrayList<>();
      spaces.put(sort, space);
    }
    space.add(type);
    validation.check(ComponentLimit.ITEMS, space.size());
  }

  /** Adds a core type that was not read through {@link #coreTypes}. */
  void addCoreType(Object type) {
    add(Sort.CORE_TYPE, type);
    if (type instanceof DefinedType defined) {
      coreTypes.add(defined);
    } else {
      coreTypes.addModuleType();
    }
  }

  Object get(Sort sort, int index) {
    List<Object> space = spaces.getOrDefault(sort, List.of());
    if (index < 0 || index >= space.size()) {
      String known = space.isEmpty() ? "there is none" : "the last is " + (space.size() - 1);
      throw validation.invalid(
          "unknown " + sort + " " + Integer.toUnsignedString(index) + ": " + known);
    }
    return space.get(index);
  }

  /** An entry that must be of one class, which errors call {@code what}. */
  <T> T get(Sort sort, int index, Class<T> expected, String what) {
    Object found = get(sort, index);
    if (!expected.isInstance(found)) {
      throw validation.invalid("expected " + what + ", but " + sort + " " + index + " is " + found);
    }
    return expected.cast(found);
  }

  CoreExtern core(Sort sort, int index) {
    return (CoreExtern) get(sort, index);
  }

  Extern extern(Sort sort, int index) {
    if (!sort.isExtern()) {
      throw validation.invalid("a component cannot import or export a " + sort);
    }
    return new Extern(sort, (TypeDef) get(sort, index));
  }

  Scope outer(int levels) {
    Scope scope = this;
    for (int left = levels; left != 0; left--) {
      scope = scope.parent;
      if (scope == null) {
        throw validation.invalid(
            "an alias goes " + Integer.toUnsignedString(levels) + " levels out of " + depth);
      }
    }
    return scope;
  }

  void addImport(String name, Extern item) {
    imports.add(name, item);
    if (!visibleToImports.admit(item)) {
      throw validation.invalid("the import " + name + " uses a type that no import has named");
    }
    visibleToExports.admit(item);
    add(item.sort(), item.type());
  }

  void addExport(String name, Extern item) {
    exports.add(name, item);
    if (kind != Kind.INSTANCE_TYPE && !visibleToExports.admit(item)) {
      throw validation.invalid(
          "the export " + name + " uses a type that no import or export has named");
    }
    add(item.sort(), item.type());
  }

  ComponentType componentType() {
    return validation.bounded(
        new ComponentType(imports.items, exports.items, importedResources, definedResources));
  }
}
