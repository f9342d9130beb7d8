package dev.cairn.component.format;

import dev.cairn.component.types.ComponentType;
import dev.cairn.component.types.CoreExtern;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.FuncType;
import dev.cairn.component.types.InstanceType;
import dev.cairn.component.types.ModuleType;
import dev.cairn.component.types.ResourceType;
import dev.cairn.component.types.Sort;
import dev.cairn.component.types.Substitution;
import dev.cairn.component.types.TypeDef;
import dev.cairn.component.types.Validation;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.ValType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;

/** Reads what components and their types both hold: types, aliases, imports and exports. */
final class TypeReader {
  private static final DefinedType DESTRUCTOR =
      DefinedType.function(ValType.I32.alone(), ValType.NONE);

  private final ComponentInput in;
  private final Scope scope;
  private final Validation validation;

  TypeReader(ComponentInput in, Scope scope) {
    this.in = in;
    this.scope = scope;
    this.validation = scope.validation;
  }

  void type() {
    int code = in.u8();
    TypeDef type =
        switch (code) {
          case Codes.RESOURCE_TYPE -> resource();
          case Codes.FUNC_TYPE -> new DataTypeReader(in, scope).function();
          case Codes.COMPONENT_TYPE -> declarations(Scope.Kind.COMPONENT_TYPE).componentType();
          case Codes.INSTANCE_TYPE -> {
            Scope inner = declarations(Scope.Kind.INSTANCE_TYPE);
            yield new InstanceType(inner.exports.items, inner.definedResources);
          }
          default -> new DataTypeReader(in, scope).definition(code);
        };
    scope.add(Sort.TYPE, validation.bounded(type));
  }

  private ResourceType resource() {
    if (in.peek() == ValType.I64.code()) {
      throw LaterFeature.MEMORY64.at(in.position(), "a resource that is an i64");
    }
    if (in.u8() != Codes.I32) {
      throw validation.invalid("a resource must be represented by an i32");
    }
    int destructor = Step.NONE;
    if (in.present()) {
      destructor = in.u32();
      CanonReader.requireType(scope, destructor, DESTRUCTOR, "a destructor");
    }
    if (scope.kind != Scope.Kind.COMPONENT) {
      throw validation.invalid("only a component can define a resource, not a type");
    }
    ResourceType type = new ResourceType();
    scope.definedResources.add(type);
    scope.localResources.add(type);
    scope.steps.add(new Step.DefineResource(type, destructor));
    return type;
  }

  private Scope declarations(Scope.Kind kind) {
    Scope inner = new Scope(kind, scope, validation, in.whole());
    TypeReader reader = new TypeReader(in, inner);
    for (int left = in.vectorLength("declarations"); left > 0; left--) {
      validation.at(in.position());
      reader.declaration();
    }
    return inner;
  }

  private void declaration() {
    switch (in.choice(5, "a declaration")) {
      case Codes.DECLARE_CORE_TYPE -> CoreTypeReader.read(in, scope);
      case Codes.DECLARE_TYPE -> type();
      case Codes.DECLARE_ALIAS -> alias();
      case Codes.DECLARE_IMPORT -> {
        if (scope.kind == Scope.Kind.INSTANCE_TYPE) {
          throw in.unexpected("a declaration of an instance type", Codes.DECLARE_IMPORT);
        }
        importItem();
      }
      default -> scope.addExport(in.externName(), externType(scope.definedResources));
    }
  }

  void importItem() {
    String name = in.externName();
    Extern type = externType(scope.importedResources);
    scope.addImport(name, type);
    scope.steps.add(new Step.ImportItem(name, type));
  }

  /** Reads the type of an import or export. The resource types that it makes go into a set. */
  Extern externType(Set<ResourceType> created) {
    Sort sort = in.sort();
    if (!sort.isExtern()) {
      throw in.unexpected("a sort that can be imported", sort.code());
    }
    if (sort == Sort.TYPE && in.choice(2, "the bound of a type") == 1) {
      ResourceType fresh = new ResourceType();
      created.add(fresh);
      return new Extern(sort, fresh);
    }
    int index = in.u32();
    return new Extern(
        sort,
        switch (sort) {
          case CORE_MODULE -> scope.get(Sort.CORE_TYPE, index, ModuleType.class, "a module type");
          case FUNC -> scope.get(Sort.TYPE, index, FuncType.class, "a function type");
          case COMPONENT -> scope.get(Sort.TYPE, index, ComponentType.class, "a component type");
          case INSTANCE ->
              opened(scope.get(Sort.TYPE, index, InstanceType.class, "an instance type"), created);
          default -> ((TypeDef) scope.get(Sort.TYPE, index)).alias();
        });
  }

  /** The type of one instance, with resource types of its own for the abstract ones. */
  private InstanceType opened(InstanceType type, Set<ResourceType> created) {
    if (type.abstractResources().isEmpty()) {
      return type;
    }
    Substitution renewal = new Substitution(validation, type.abstractResources(), created);
    return new InstanceType(renewal.apply(type.exports()), Set.of());
  }

  void alias() {
    Sort sort = in.sort();
    int target = in.choice(3, "the target of an alias");
    int index = in.u32();
    if (target == Codes.ALIAS_OUTER) {
      outerAlias(sort, index, in.u32());
      return;
    }
    String name = in.name();
    boolean core = target == Codes.ALIAS_CORE_EXPORT;
    if (core ? !sort.isCoreExtern() : !sort.isExtern()) {
      throw in.malformed(validation.offset(), "such an instance cannot export a " + sort);
    }
    if (scope.kind != Scope.Kind.COMPONENT && sort != Sort.TYPE && sort != Sort.INSTANCE) {
      throw validation.invalid("an alias in a type can only refer to a type or an instance");
    }
    Object found;
    if (core) {
      CoreExtern export =
          ((Scope.CoreInstance) scope.get(Sort.CORE_INSTANCE, index)).exports().get(name);
      found = export != null && export.sort() == sort ? export : null;
    } else {
      Extern export = scope.extern(Sort.INSTANCE, index).members().get(name);
      found = export != null && export.sort() == sort ? export.type() : null;
    }
    if (found == null) {
      throw validation.invalid(
          (core ? "core instance " : "instance ") + index + " exports no " + sort + " as " + name);
    }
    scope.add(sort, found);
    if (sort != Sort.TYPE) {
      scope.steps.add(new Step.AliasExport(sort, index, name));
    }
  }

  private void outerAlias(Sort sort, int levels, int index) {
    boolean isType = sort == Sort.TYPE || sort == Sort.CORE_TYPE;
    if (!isType && sort != Sort.CORE_MODULE && sort != Sort.COMPONENT) {
      throw in.malformed(validation.offset(), "an outer alias cannot refer to a " + sort);
    }
    if (!isType && scope.kind != Scope.Kind.COMPONENT) {
      throw validation.invalid("an outer alias in a type can only refer to a type");
    }
    Object found = scope.outer(levels).get(sort, index);
    if (sort == Sort.CORE_TYPE) {
      scope.addCoreType(found);
      return;
    }
    boolean leavesComponent = levels > 0 && scope.outer(levels - 1).kind == Scope.Kind.COMPONENT;
    if (isType && leavesComponent && hasFreeResource((TypeDef) found, new ArrayDeque<>())) {
      throw validation.invalid("a type that refers to a resource cannot enter another component");
    }
    scope.add(sort, found);
    if (!isType) {
      scope.steps.add(new Step.AliasOuter(sort, levels, index));
    }
  }

  private boolean hasFreeResource(TypeDef type, Deque<Set<ResourceType>> bound) {
    validation.spend(1);
    if (type instanceof ResourceType resource) {
      for (Set<ResourceType> declared : bound) {
        if (declared.contains(resource.identity())) {
          return false;
        }
      }
      return true;
    }
    if (!type.mentionsResource()) {
      return false;
    }
    int before = bound.size();
    if (type instanceof InstanceType instance) {
      bound.push(instance.abstractResources());
    } else if (type instanceof ComponentType component) {
      bound.push(component.importedResources());
      bound.push(component.definedResources());
    }
    for (TypeDef part : type.parts()) {
      if (hasFreeResource(part, bound)) {
        return true;
      }
    }
    while (bound.size() > before) {
      bound.pop();
    }
    return false;
  }
}
