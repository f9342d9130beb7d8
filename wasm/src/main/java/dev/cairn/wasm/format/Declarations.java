package dev.cairn.wasm.format;

import dev.cairn.core.internal.IntList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** Checks what a module declares outside its function bodies, and says what that uses. */
final class Declarations {
  private final DecodedModule module;
  private final BodyValidator expressions;

  Declarations(DecodedModule module, TypeCodes codes) {
    this.module = module;
    this.expressions = new BodyValidator(module, codes);
  }

  void check() {
    int importedGlobals = module.importCount(ExternalKind.GLOBAL);
    for (int i = 0; i < module.tables.size(); i++) {
      if (module.tableInitializer(i) != DecodedModule.ABSENT) {
        expressions.checkConstant(
            module.tableInitializer(i), module.table(i).element(), importedGlobals);
      }
    }
    for (int i = importedGlobals; i < module.globals.size(); i++) {
      expressions.checkConstant(module.globalInitializer(i), module.global(i).type(), i);
    }
    checkExports();
    checkStart();
    for (int i = 0; i < module.elements.size(); i++) {
      checkElements(module.elements.get(i), module.elementOffsets.get(i));
    }
    for (DataSegment segment : module.data) {
      if (segment.mode() == SegmentMode.ACTIVE) {
        checkIndex(segment.offsetExpression(), Space.MEMORY, segment.memory());
        checkConstant(segment.offsetExpression(), module.memory(segment.memory()).addressType());
      }
    }
  }

  private void checkExports() {
    Set<String> names = new HashSet<>();
    for (int i = 0; i < module.exports.size(); i++) {
      Export export = module.exports.get(i);
      int offset = module.exportOffsets.get(i);
      checkIndex(offset, export.kind().space(), export.index());
      if (!names.add(export.name())) {
        throw BinaryReader.invalid(offset, "the name \"" + export.name() + "\" is exported twice");
      }
    }
  }

  private void checkStart() {
    if (module.startOffset == DecodedModule.ABSENT) {
      return;
    }
    checkIndex(module.startOffset, Space.FUNCTION, module.start);
    DefinedType type = module.functionType(module.start);
    if (type.params().length > 0 || type.results().length > 0) {
      throw BinaryReader.invalid(
          module.startOffset,
          "expected a start function without parameters or results, found " + type);
    }
  }

  private void checkElements(ElementSegment segment, int offset) {
    if (segment.mode() == SegmentMode.ACTIVE) {
      checkIndex(offset, Space.TABLE, segment.table());
      TableType table = module.table(segment.table());
      checkConstant(segment.offsetExpression(), table.addressType());
      if (!segment.type().isSubtypeOf(table.element())) {
        throw BinaryReader.invalid(
            offset,
            "type mismatch: expected elements of " + table.element() + ", found " + segment.type());
      }
    }
    for (int item : segment.items()) {
      if (segment.hasExpressions()) {
        checkConstant(item, segment.type());
      } else {
        checkIndex(offset, Space.FUNCTION, item);
      }
    }
  }

  private void checkConstant(int offset, ValType type) {
    expressions.checkConstant(offset, type, module.globals.size());
  }

  private void checkIndex(int offset, Space space, int index) {
    if (index < 0 || index >= module.count(space)) {
      throw BinaryReader.unknown(offset, space, index, module.count(space));
    }
  }

  /** The functions that the declarations name. Indices out of range are left out. */
  static BitSet referencedFunctions(DecodedModule module) {
    IntList named = new IntList();
    for (Export export : module.exports) {
      if (export.kind() == ExternalKind.FUNCTION) {
        named.add(export.index());
      }
    }
    for (ElementSegment segment : module.elements) {
      for (int i = 0; !segment.hasExpressions() && i < segment.items().length; i++) {
        named.add(segment.items()[i]);
      }
    }
    CodeReader in = module.expression(0);
    for (int offset : allExpressions(module)) {
      in.seek(offset);
      for (Opcode opcode = in.next(); opcode != Opcode.END; opcode = in.next()) {
        if (opcode == Opcode.REF_FUNC) {
          named.add(in.index());
        }
      }
    }
    BitSet functions = new BitSet();
    for (int function : named.toArray()) {
      if (function >= 0 && function < module.functionCount()) {
        functions.set(function);
      }
    }
    return functions;
  }

  static int[] allExpressions(DecodedModule module) {
    IntList offsets = new IntList();
    for (int i = 0; i < module.tables.size(); i++) {
      addIfPresent(offsets, module.tableInitializer(i));
    }
    for (int i = 0; i < module.globals.size(); i++) {
      addIfPresent(offsets, module.globalInitializer(i));
    }
    for (ElementSegment segment : module.elements) {
      addIfPresent(offsets, segment.offsetExpression());
      for (int i = 0; segment.hasExpressions() && i < segment.items().length; i++) {
        offsets.add(segment.items()[i]);
      }
    }
    for (DataSegment segment : module.data) {
      addIfPresent(offsets, segment.offsetExpression());
    }
    return offsets.toArray();
  }

  private static void addIfPresent(IntList offsets, int offset) {
    if (offset != DecodedModule.ABSENT) {
      offsets.add(offset);
    }
  }
}
