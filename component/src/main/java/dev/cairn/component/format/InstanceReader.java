package dev.cairn.component.format;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.types.ComponentType;
import dev.cairn.component.types.CoreExtern;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.InstanceType;
import dev.cairn.component.types.ModuleType;
import dev.cairn.component.types.ResourceType;
import dev.cairn.component.types.Sort;
import dev.cairn.component.types.Substitution;
import dev.cairn.component.types.Subtyping;
import dev.cairn.component.types.Validation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Reads instances, core instances and exports: the definitions that pass items on. */
final class InstanceReader {
  private final ComponentInput in;
  private final Scope scope;
  private final Validation validation;

  InstanceReader(ComponentInput in, Scope scope) {
    this.in = in;
    this.scope = scope;
    this.validation = scope.validation;
  }

  void coreInstance() {
    Map<String, CoreExtern> exports =
        in.choice(2, "a core instance") == 0 ? instantiateModule() : bundleCore();
    scope.add(Sort.CORE_INSTANCE, new Scope.CoreInstance(exports));
  }

  private Map<String, CoreExtern> instantiateModule() {
    int index = in.u32();
    Map<String, Integer> arguments = new HashMap<>();
    for (int left = in.vectorLength("arguments"); left > 0; left--) {
      String name = in.name();
      in.require(Sort.CORE_INSTANCE.code(), "a core instance as the argument");
      int instance = in.u32();
      scope.get(Sort.CORE_INSTANCE, instance);
      putNew(arguments, name, instance);
    }
    ModuleType module = (ModuleType) scope.get(Sort.CORE_MODULE, index);
    validation.spend(module.imports().size());
    for (Map.Entry<ModuleType.ImportName, CoreExtern> wanted : module.imports().entrySet()) {
      Integer instance = arguments.get(wanted.getKey().module());
      CoreExtern found =
          instance == null
              ? null
              : ((Scope.CoreInstance) scope.get(Sort.CORE_INSTANCE, instance))
                  .exports()
                  .get(wanted.getKey().name());
      if (found == null || !found.matches(wanted.getValue())) {
        throw validation.invalid(
            "type mismatch in import "
                + wanted.getKey()
                + ": expected "
                + wanted.getValue()
                + ", found "
                + (found == null ? "nothing" : found));
      }
    }
    scope.steps.add(new Step.InstantiateCore(index, arguments));
    return module.exports();
  }

  private Map<String, CoreExtern> bundleCore() {
    Map<String, CoreExtern> types = new LinkedHashMap<>();
    Map<String, Step.Ref> items = new HashMap<>();
    for (int left = in.vectorLength("exports"); left > 0; left--) {
      String name = in.name();
      Sort sort = in.coreSort();
      int index = in.u32();
      if (!sort.isCoreExtern()) {
        throw validation.invalid("a core instance cannot export a " + sort);
      }
      putNew(types, name, scope.core(sort, index));
      items.put(name, new Step.Ref(sort, index, null));
    }
    scope.steps.add(new Step.Bundle(Sort.CORE_INSTANCE, items));
    return types;
  }

  void instance() {
    InstanceType type = in.choice(2, "an instance") == 0 ? instantiate() : bundle();
    scope.add(Sort.INSTANCE, validation.bounded(type));
  }

  private InstanceType instantiate() {
    int index = in.u32();
    Map<String, Extern> types = new HashMap<>();
    Map<String, Step.Ref> arguments = new HashMap<>();
    for (int left = in.vectorLength("arguments"); left > 0; left--) {
      String name = in.name();
      Step.Ref item = item();
      putNew(arguments, name, item);
      types.put(name, typeOf(item));
    }
    ComponentType component = (ComponentType) scope.get(Sort.COMPONENT, index);
    Subtyping subtyping = new Subtyping(validation, component.importedResources());
    subtyping.requireAll("import", types, component.imports());
    Substitution substitution =
        new Substitution(validation, component.definedResources(), scope.definedResources);
    for (Map.Entry<String, Extern> declared : component.imports().entrySet()) {
      substitution.supply(declared.getValue(), requireNonNull(types.get(declared.getKey())));
    }
    substitution.supply(subtyping.bound());
    InstanceType type = new InstanceType(substitution.apply(component.exports()), Set.of());
    scope.steps.add(new Step.Instantiate(index, arguments, new Extern(Sort.INSTANCE, type)));
    return type;
  }

  private InstanceType bundle() {
    Namespace exports = new Namespace(validation, false);
    Map<String, Step.Ref> items = new HashMap<>();
    for (int left = in.vectorLength("exports"); left > 0; left--) {
      String name = in.externName();
      Step.Ref item = item();
      exports.add(name, typeOf(item));
      items.put(name, item);
    }
    scope.steps.add(new Step.Bundle(Sort.INSTANCE, items));
    return new InstanceType(exports.items, Set.of());
  }

  void export() {
    String name = in.externName();
    Step.Ref item = item();
    Extern type = typeOf(item);
    if (in.present()) {
      Set<ResourceType> hidden = new HashSet<>();
      Extern ascribed = new TypeReader(in, scope).externType(hidden);
      new Subtyping(validation, hidden).require("export " + name, type, ascribed);
      scope.definedResources.addAll(hidden);
      type = ascribed;
    } else if (type.sort() == Sort.TYPE) {
      type = new Extern(Sort.TYPE, type.type().alias());
    }
    scope.addExport(name, type);
    scope.steps.add(new Step.ExportItem(name, item, type));
  }

  private Step.Ref item() {
    Sort sort = in.sort();
    int index = in.u32();
    return new Step.Ref(sort, index, scope.extern(sort, index).resource());
  }

  private Extern typeOf(Step.Ref item) {
    return scope.extern(item.sort(), item.index());
  }

  private <T> void putNew(Map<String, T> items, String name, T item) {
    if (items.put(name, item) != null) {
      throw validation.invalid("the name \"" + name + "\" is given twice");
    }
  }
}
