package dev.cairn.wasm.format;

import java.util.Set;

/** Finds the features that a valid module uses other than by the opcodes in its functions. */
final class DeclaredFeatures {
  private final Set<Feature> found;

  DeclaredFeatures(Set<Feature> found) {
    this.found = found;
  }

  void scan(DecodedModule module) {
    for (DefinedType type : module.types) {
      add(
          Feature.GC,
          type.kind() != DefinedType.Kind.FUNCTION
              || !type.isFinal()
              || type.depth() > 0
              || type.groupSize() > 1);
      add(Feature.MULTI_VALUE, type.results().length > 1);
      add(type.params());
      add(type.results());
      add(type.fields());
    }
    for (GlobalType global : module.globals) {
      add(global.type().alone());
    }
    for (TableType table : module.tables) {
      add(Feature.MEMORY64, table.is64());
      add(table.element() == ValType.funcref() ? ValType.NONE : table.element().alone());
    }
    for (MemoryType memory : module.memories) {
      add(Feature.MEMORY64, memory.is64());
      add(Feature.THREADS, memory.shared());
    }
    for (ElementSegment segment : module.elements) {
      add(Feature.BULK_MEMORY, segment.mode() == SegmentMode.PASSIVE);
      add(segment.type().heap() == HeapType.FUNC ? ValType.NONE : segment.type().alone());
    }
    for (DataSegment segment : module.data) {
      add(Feature.BULK_MEMORY, segment.mode() == SegmentMode.PASSIVE);
    }
    add(Feature.REFERENCE_TYPES, module.tables.size() > 1);
    add(Feature.MULTI_MEMORY, module.memories.size() > 1);
    add(Feature.EXCEPTIONS, !module.tagTypes.isEmpty());
    scanExpressions(module);
  }

  private void scanExpressions(DecodedModule module) {
    CodeReader in = module.expression(0);
    for (int offset : Declarations.allExpressions(module)) {
      in.seek(offset);
      for (Opcode opcode = in.next(); opcode != Opcode.END; opcode = in.next()) {
        found.add(opcode.feature());
        add(Feature.EXTENDED_CONSTANTS, opcode.params().length == 2);
        if (opcode == Opcode.REF_NULL) {
          add(in.type().alone());
        }
      }
    }
  }

  void add(ValType[] types) {
    for (ValType type : types) {
      add(Feature.SIMD, type == ValType.V128);
      if (type.isReference()) {
        HeapType heap = type.heap();
        found.add(Feature.REFERENCE_TYPES);
        add(Feature.FUNCTION_REFERENCES, !type.isNullable() || heap instanceof DefinedType);
        add(Feature.EXCEPTIONS, heap.top() == HeapType.EXN);
        add(Feature.GC, heap.top() == HeapType.ANY || (heap.isBottom() && heap != HeapType.NOEXN));
      }
    }
  }

  private void add(Feature feature, boolean used) {
    if (used) {
      found.add(feature);
    }
  }
}
