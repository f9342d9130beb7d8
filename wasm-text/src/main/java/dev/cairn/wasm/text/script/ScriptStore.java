package dev.cairn.wasm.text.script;

import dev.cairn.core.Limits;
import dev.cairn.wasm.FunctionType;
import dev.cairn.wasm.Global;
import dev.cairn.wasm.HostFunction;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.Table;
import dev.cairn.wasm.ValueType;
import dev.cairn.wasm.WasmModule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** What a script's modules can import: the {@code spectest} module, and registered instances. */
final class ScriptStore {
  private static final String SPECTEST = "spectest";
  private static final Map<String, List<ValueType>> PRINTERS =
      Map.of(
          "print", List.of(),
          "print_i32", List.of(ValueType.I32),
          "print_i64", List.of(ValueType.I64),
          "print_f32", List.of(ValueType.F32),
          "print_f64", List.of(ValueType.F64),
          "print_i32_f32", List.of(ValueType.I32, ValueType.F32),
          "print_f64_f64", List.of(ValueType.F64, ValueType.F64));

  private final Limits limits;
  private final UnaryOperator<WasmModule> prepare;
  private final Memory memory = Memory.create(1, 2);
  private final Memory sharedMemory = Memory.createShared(1, 2);
  private final Table table = Table.create(ValueType.FUNCREF, 10, 20);
  private final Table table64 = Table.create64(ValueType.FUNCREF, 10, 20);
  private final Map<String, Instance> registered = new HashMap<>();

  ScriptStore(Limits limits, UnaryOperator<WasmModule> prepare) {
    this.prepare = prepare;
    this.limits = limits;
  }

  /** A store that has nothing registered. */
  ScriptStore forThread() {
    return new ScriptStore(limits, prepare);
  }

  /** Scripts import from an instance that was shared with a thread by its bare identifier. */
  void share(String id, Instance instance) {
    registered.putIfAbsent(id, instance);
  }

  void register(String name, Instance instance) {
    registered.put(name, instance);
  }

  Instance instantiate(WasmModule module) {
    Imports.Builder imports = Imports.builder();
    module.imports().stream()
        .map(item -> item.module())
        .distinct()
        .forEach(name -> add(name, imports));
    return prepare.apply(module).instantiate(imports.build(), limits);
  }

  private void add(String module, Imports.Builder imports) {
    Instance instance = registered.get(module);
    if (instance != null) {
      imports.instance(module, instance);
    } else if (module.equals(SPECTEST)) {
      addSpectest(imports);
    }
  }

  /** The printing functions print nothing: a script's output is its failures. */
  private void addSpectest(Imports.Builder imports) {
    PRINTERS.forEach(
        (name, params) -> {
          FunctionType type = FunctionType.of(params, List.of());
          imports.function(
              SPECTEST, name, HostFunction.dynamic(type, (caller, values) -> List.of()));
        });
    imports
        .memory(SPECTEST, "memory", memory)
        .memory(SPECTEST, "shared_memory", sharedMemory)
        .table(SPECTEST, "table", table)
        .table(SPECTEST, "table64", table64)
        .global(SPECTEST, "global_i32", Global.constant(ValueType.I32, 666))
        .global(SPECTEST, "global_i64", Global.constant(ValueType.I64, 666L))
        .global(SPECTEST, "global_f32", Global.constant(ValueType.F32, 666.6f))
        .global(SPECTEST, "global_f64", Global.constant(ValueType.F64, 666.6));
  }
}
