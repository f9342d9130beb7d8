package dev.cairn.cli;

import dev.cairn.component.format.ComponentReader;
import dev.cairn.component.format.ValidComponent;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.Sort;
import dev.cairn.core.study.Row;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.runtime.Embedding;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What {@code cairn inspect} says of a component. */
final class ComponentDescription {
  private ComponentDescription() {}

  static Map<String, Object> of(byte[] bytes) {
    ValidComponent component = ComponentReader.read(bytes);
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("format", "WebAssembly component");
    description.put("size", bytes.length);
    description.put("imports", externs(component.type().imports()));
    description.put("exports", externs(component.type().exports()));
    List<Map<String, Object>> functions = new ArrayList<>();
    addFunctions("", component.type().exports(), functions);
    description.put("exportedFunctions", functions);
    List<Map<String, Object>> modules = new ArrayList<>();
    for (WasmModule module : component.modules()) {
      modules.add(module(modules.size(), Embedding.of(WasmModule.class).decoded(module)));
    }
    description.put("modules", modules);
    return description;
  }

  private static List<Map<String, Object>> externs(Map<String, Extern> items) {
    List<Map<String, Object>> rows = new ArrayList<>();
    items.forEach((name, item) -> rows.add(Row.of("name", name, "kind", item.sort().toString())));
    return rows;
  }

  private static void addFunctions(
      String prefix, Map<String, Extern> items, List<Map<String, Object>> rows) {
    items.forEach(
        (name, item) -> {
          if (item.sort() == Sort.FUNC) {
            rows.add(Row.of("name", prefix + name, "type", item.type()));
          }
          addFunctions(prefix + name + "#", item.members(), rows);
        });
  }

  private static Map<String, Object> module(int index, DecodedModule module) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("index", index);
    row.put("size", module.bytes().length);
    row.put("functions", module.functionCount() - module.importedFunctionCount());
    row.put("name", Objects.requireNonNullElse(module.names().module(), ""));
    return row;
  }
}
