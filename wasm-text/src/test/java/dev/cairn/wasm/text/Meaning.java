package dev.cairn.wasm.text;

import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DataSegment;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.ElementSegment;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.Space;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Everything in a module that decides its behaviour, as a list, read without the printers. */
final class Meaning {
  private final DecodedModule module;
  private final List<Object> facts = new ArrayList<>();

  private Meaning(byte[] bytes) {
    module = DecodedModule.decode(bytes);
  }

  static List<Object> of(byte[] bytes) {
    return new Meaning(bytes).collect();
  }

  private List<Object> collect() {
    add(module.types(), module.imports(), module.exports(), module.start());
    add(module.tables(), module.memories(), module.globals());
    for (int i = 0; i < module.count(Space.TAG); i++) {
      add(module.tagType(i));
    }
    for (int i = 0; i < module.tables().size(); i++) {
      expression(module.tableInitializer(i));
    }
    for (int i = 0; i < module.globals().size(); i++) {
      expression(module.globalInitializer(i));
    }
    module.elements().forEach(this::elements);
    module.data().forEach(this::data);
    for (int i = 0; i < module.functionCount(); i++) {
      add(module.functionType(i));
      if (i >= module.importedFunctionCount()) {
        add(Arrays.asList(module.locals(i)));
        for (CodeReader in = module.code(i); !in.atEnd(); ) {
          instruction(in);
        }
      }
    }
    return facts;
  }

  private void elements(ElementSegment segment) {
    add(segment.mode(), segment.type(), segment.table());
    expression(segment.offsetExpression());
    Arrays.stream(segment.items()).forEach(segment.hasExpressions() ? this::expression : this::add);
  }

  private void data(DataSegment segment) {
    add(
        segment.mode(),
        segment.memory(),
        ByteBuffer.wrap(module.bytes(), segment.start(), segment.length()));
    expression(segment.offsetExpression());
  }

  private void expression(int offset) {
    CodeReader in = module.expression(offset);
    boolean more = offset != DecodedModule.ABSENT;
    while (more) {
      more = instruction(in) != Opcode.END;
    }
  }

  /**
   * Accessors that an instruction leaves alone still hold an earlier one's, on both sides alike.
   */
  private Opcode instruction(CodeReader in) {
    Opcode opcode = in.next();
    add(opcode, in.index(), in.secondIndex(), in.i64(), in.high(), in.alignment(), in.lane());
    add(in.type(), in.sourceType(), Arrays.asList(in.blockResults()));
    for (int i = 0; opcode == Opcode.BR_TABLE && i < in.count(); i++) {
      add(in.target(i));
    }
    for (int i = 0; opcode == Opcode.TRY_TABLE && i < in.count(); i++) {
      add(in.catchKind(i), in.catchTag(i), in.catchLabel(i));
    }
    return opcode;
  }

  private void add(Object... more) {
    Collections.addAll(facts, more);
  }
}
