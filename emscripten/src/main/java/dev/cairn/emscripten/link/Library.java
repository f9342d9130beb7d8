package dev.cairn.emscripten.link;

import dev.cairn.wasm.Export;
import dev.cairn.wasm.ExternalKind;
import dev.cairn.wasm.Global;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmFunction;
import dev.cairn.wasm.WasmModule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The main module or a side module, at its place in one instance's memory and table. */
final class Library {
  /** An entry of its global offset table: the address of a symbol, once that is known. */
  record Address(String symbol, boolean ofFunction, Global value) {}

  final String name;
  final WasmModule module;

  /** What the guest loaded it from. Null if the host supplied it. */
  final byte @Nullable [] bytes;

  final long memoryBase;
  final long tableBase;
  final List<Address> addresses = new ArrayList<>();

  /** The functions in its part of the table, then those that it exports. */
  final List<WasmFunction> functions = new ArrayList<>();

  /** The place of each in {@link #functions}. */
  final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();

  /** Whether other modules see its symbols. */
  boolean global = true;

  private final Map<String, ExternalKind> exports = new HashMap<>();
  private @Nullable Instance instance;

  Library(
      String name, WasmModule module, byte @Nullable [] bytes, long memoryBase, long tableBase) {
    this.name = name;
    this.module = module;
    this.bytes = bytes;
    this.memoryBase = memoryBase;
    this.tableBase = tableBase;
    for (Export export : module.exports()) {
      exports.put(export.name(), export.kind());
    }
  }

  void attach(Instance made) {
    instance = made;
  }

  void remember(@Nullable Object function) {
    if (function instanceof WasmFunction known) {
      numbers.putIfAbsent(known, functions.size());
      functions.add(known);
    }
  }

  Instance instance() {
    return Objects.requireNonNull(instance);
  }

  @Nullable WasmFunction function(String symbol) {
    return instance == null ? null : instance.findFunction(symbol).orElse(null);
  }

  /** Where a variable that it defines is, or -1. */
  long address(String symbol) {
    return exports.get(symbol) == ExternalKind.GLOBAL
            && instance().global(symbol).get() instanceof Integer offset
        ? memoryBase + Integer.toUnsignedLong(offset)
        : -1;
  }

  boolean defines(String symbol) {
    return exports.containsKey(symbol);
  }
}
