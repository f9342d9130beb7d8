package dev.cairn.cli;

import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Export;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.Feature;
import dev.cairn.wasm.format.Import;
import dev.cairn.wasm.format.Section;
import dev.cairn.wasm.format.SectionKind;
import dev.cairn.wasm.format.Validator;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** What {@code cairn inspect} says of a WebAssembly module. */
final class WasmDescription {
  private static final int LARGEST_FUNCTIONS = 10;

  private final DecodedModule module;

  WasmDescription(DecodedModule module) {
    this.module = module;
  }

  Map<String, Object> describe() {
    List<String> features =
        Validator.validate(module).features().stream().map(Feature::text).toList();
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("name", Objects.requireNonNullElse(module.names().module(), ""));
    description.put("size", module.bytes().length);
    description.put("functions", module.functionCount() - module.importedFunctionCount());
    description.put("features", features);
    description.put("sections", module.sections().stream().map(WasmDescription::describe).toList());
    description.put("imports", module.imports().stream().map(this::describe).toList());
    description.put("exports", module.exports().stream().map(this::describe).toList());
    description.put("largestFunctions", largestFunctions());
    return description;
  }

  private static Map<String, Object> describe(Section section) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("name", section.name());
    row.put("custom", section.kind() == SectionKind.CUSTOM);
    row.put("offset", section.start());
    row.put("size", section.end() - section.start());
    return row;
  }

  private Map<String, Object> describe(Import item) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("module", item.module());
    return describe(row, item.name(), item.kind(), item.index());
  }

  private Map<String, Object> describe(Export item) {
    return describe(new LinkedHashMap<>(), item.name(), item.kind(), item.index());
  }

  private Map<String, Object> describe(
      Map<String, Object> row, String name, ExternalKind kind, int index) {
    Object type = module.typeOf(kind, index);
    row.put("name", name);
    row.put("kind", kind.space().noun());
    // Its text can be long, and is made only when its row is written.
    row.put("type", type);
    return row;
  }

  private List<Map<String, Object>> largestFunctions() {
    return IntStream.range(module.importedFunctionCount(), module.functionCount())
        .boxed()
        .sorted(Comparator.comparingInt(function -> -size(function)))
        .limit(LARGEST_FUNCTIONS)
        .map(this::describeFunction)
        .toList();
  }

  private int size(int function) {
    return module.bodyEnd(function) - module.bodyStart(function);
  }

  private Map<String, Object> describeFunction(int function) {
    String name = module.names().function(function);
    for (Export item : module.exports()) {
      if (name == null && item.kind() == ExternalKind.FUNCTION && item.index() == function) {
        name = item.name();
      }
    }
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("index", function);
    row.put("size", size(function));
    row.put("name", Objects.requireNonNullElse(name, ""));
    return row;
  }
}
