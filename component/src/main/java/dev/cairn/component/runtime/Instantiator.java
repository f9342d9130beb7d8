package dev.cairn.component.runtime;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.format.Step;
import dev.cairn.component.types.ComponentLimit;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.Sort;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Import;
import dev.cairn.wasm.runtime.Embedding;
import dev.cairn.wasm.runtime.LinearMemory;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes one instance of a component, by taking its steps in order. */
final class Instantiator {
  /** A component as a value, with the instance whose items its outer aliases refer to. */
  private record Closure(Step.Body body, Instantiator outer) {}

  private final Store store;
  private final InstanceState state;
  private final @Nullable Instantiator outer;
  private final int depth;
  private final Map<Sort, List<Object>> spaces = new EnumMap<>(Sort.class);
  private final Map<String, Object> exports = new HashMap<>();

  /**
   * Prepares an instance.
   *
   * @param parent the instance that instantiates it
   * @param outer the instance in whose component it was written
   */
  Instantiator(Store store, @Nullable Instantiator parent, @Nullable Instantiator outer) {
    this.store = store;
    this.outer = outer;
    depth = parent == null ? 1 : parent.depth + 1;
    if (depth > ComponentLimit.NESTING.most()) {
      throw new InputException(
          InputException.Kind.TOO_LARGE, Diagnostic.of(ComponentLimit.NESTING.message()));
    }
    state = new InstanceState(store, parent == null ? null : parent.state);
    store.countInstance();
    store.instances.add(state);
    for (Sort sort : Sort.values()) {
      spaces.put(sort, new ArrayList<>());
    }
  }

  Items run(Step.Body body, Items arguments) {
    store.countItems(body.steps().size());
    for (Step step : body.steps()) {
      if (step instanceof Step.ImportItem item) {
        addTyped(item.type(), arguments.get(item.name()));
      } else if (step instanceof Step.ExportItem item) {
        Object value = get(item.item());
        exports.put(item.name(), value);
        addTyped(item.type(), value);
      } else {
        define(step);
      }
    }
    return new Items(exports);
  }

  private void define(Step step) {
    if (step instanceof Step.AliasExport alias) {
      Sort from = alias.sort().isCoreExtern() ? Sort.CORE_INSTANCE : Sort.INSTANCE;
      add(alias.sort(), ((Items) get(from, alias.instance())).get(alias.name()));
    } else if (step instanceof Step.Lower lower) {
      Func function = (Func) get(Sort.FUNC, lower.function());
      add(Sort.CORE_FUNC, new Canonical.Lowered(function, lower.type(), abi(lower.options())));
    } else if (step instanceof Step.Lift lift) {
      CoreFunction callee = requireNonNull(coreFunction(lift.coreFunction()));
      CoreFunction postReturn = coreFunction(lift.options().postReturn());
      add(Sort.FUNC, new Lifted(lift.type(), abi(lift.options()), callee, postReturn));
    } else if (step instanceof Step.BuiltIn builtIn) {
      add(Sort.CORE_FUNC, new Canonical.ResourceBuiltIn(builtIn, state));
    } else if (step instanceof Step.Bundle bundle) {
      add(bundle.sort(), items(bundle.exports()));
    } else if (step instanceof Step.CoreModule module) {
      add(Sort.CORE_MODULE, module.module());
    } else if (step instanceof Step.InstantiateCore instantiate) {
      add(Sort.CORE_INSTANCE, coreInstance(instantiate));
    } else if (step instanceof Step.Body body) {
      add(Sort.COMPONENT, new Closure(body, this));
    } else if (step instanceof Step.Instantiate instantiate) {
      Closure component = (Closure) get(Sort.COMPONENT, instantiate.component());
      Instantiator nested = new Instantiator(store, this, component.outer);
      addTyped(instantiate.type(), nested.run(component.body, items(instantiate.arguments())));
    } else if (step instanceof Step.DefineResource resource) {
      RuntimeResource made = new RuntimeResource(state, coreFunction(resource.destructor()));
      state.bind(new Extern(Sort.TYPE, resource.type()), made);
    } else {
      Step.AliasOuter alias = (Step.AliasOuter) step;
      Instantiator scope = this;
      for (int i = 0; i < alias.levels(); i++) {
        scope = requireNonNull(scope.outer);
      }
      add(alias.sort(), scope.get(alias.sort(), alias.index()));
    }
  }

  private Items coreInstance(Step.InstantiateCore step) {
    WasmModule module = (WasmModule) get(Sort.CORE_MODULE, step.module());
    DecodedModule decoded = Embedding.of(WasmModule.class).decoded(module);
    store.countInstance();
    store.countItems(
        decoded.exports().size()
            + decoded.imports().size()
            + decoded.globals().size()
            + decoded.tables().size()
            + (decoded.functionCount() + decoded.data().size() + decoded.elements().size()) / 16);
    List<Object> imports = new ArrayList<>();
    for (Import wanted : decoded.imports()) {
      int instance = requireNonNull(step.arguments().get(wanted.module()));
      Object item = ((Items) get(Sort.CORE_INSTANCE, instance)).get(wanted.name());
      imports.add(item instanceof Canonical function ? function.asImport() : item);
    }
    return new Items(Embedding.of(WasmModule.class).instantiate(module, imports, store.family));
  }

  private Abi abi(Step.Options options) {
    LinearMemory memory =
        options.memory() == Step.NONE
            ? null
            : (LinearMemory) get(Sort.CORE_MEMORY, options.memory());
    return new Abi(state, memory, coreFunction(options.realloc()), Encoding.of(options.encoding()));
  }

  private @Nullable CoreFunction coreFunction(int index) {
    return index == Step.NONE ? null : CoreFunction.of(get(Sort.CORE_FUNC, index), store);
  }

  private Items items(Map<String, Step.Ref> references) {
    store.countItems(references.size());
    Map<String, Object> items = new HashMap<>();
    for (Map.Entry<String, Step.Ref> entry : references.entrySet()) {
      items.put(entry.getKey(), get(entry.getValue()));
    }
    return new Items(items);
  }

  private Object get(Step.Ref item) {
    if (item.sort() != Sort.TYPE) {
      return get(item.sort(), item.index());
    }
    return item.resource() == null ? Items.TYPE : state.resource(item.resource());
  }

  private Object get(Sort sort, int index) {
    return requireNonNull(spaces.get(sort)).get(index);
  }

  private void add(Sort sort, Object item) {
    requireNonNull(spaces.get(sort)).add(item);
  }

  private void addTyped(Extern type, Object item) {
    state.bind(type, item);
    add(type.sort(), item);
  }
}
