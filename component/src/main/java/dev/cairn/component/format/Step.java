package dev.cairn.component.format;

import dev.cairn.component.types.ComponentType;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.FuncType;
import dev.cairn.component.types.ResourceType;
import dev.cairn.component.types.Sort;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.format.DefinedType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One definition of a valid component, as much of it as making an instance needs. */
public sealed interface Step {
  /** Stands for an index that was left out. */
  int NONE = -1;

  /** An entry of an index space. Types have none at run time: a resource stands for itself. */
  record Ref(Sort sort, int index, @Nullable ResourceType resource) {}

  /** The canonical options. The first is the option's byte, the rest are indices. */
  record Options(int encoding, int memory, int realloc, int postReturn) {}

  /** A core module. */
  record CoreModule(WasmModule module) implements Step {}

  /** A component, outermost or nested. */
  record Body(ComponentType type, List<Step> steps) implements Step {}

  /** A core instance of a module, from the core instances that it imports. */
  record InstantiateCore(int module, Map<String, Integer> arguments) implements Step {}

  /** An instance of a component. */
  record Instantiate(int component, Map<String, Ref> arguments, Extern type) implements Step {}

  /** An instance or a core instance that only names other items. */
  record Bundle(Sort sort, Map<String, Ref> exports) implements Step {}

  /** An export of an instance, or of a core instance. */
  record AliasExport(Sort sort, int instance, String name) implements Step {}

  /** A module or component of an enclosing component. */
  record AliasOuter(Sort sort, int levels, int index) implements Step {}

  /** A resource type, with the index of a core function. */
  record DefineResource(ResourceType type, int destructor) implements Step {}

  /** {@code canon lift}. */
  record Lift(int coreFunction, Options options, FuncType type) implements Step {}

  /** {@code canon lower}. */
  record Lower(int function, Options options, FuncType type) implements Step {}

  /** {@code resource.new}, {@code resource.drop} or {@code resource.rep}, by its byte. */
  record BuiltIn(int code, ResourceType resource, DefinedType type) implements Step {}

  /** An import. */
  record ImportItem(String name, Extern type) implements Step {}

  /** An export. */
  record ExportItem(String name, Ref item, Extern type) implements Step {}
}
