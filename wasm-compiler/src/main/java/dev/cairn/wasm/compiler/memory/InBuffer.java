package dev.cairn.wasm.compiler.memory;

import dev.cairn.wasm.compiler.ir.Access;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Value;

/** A shared memory 0, in a buffer whose own check is the only one. */
final class InBuffer implements MemoryModel {
  static final InBuffer MODEL = new InBuffer();

  /** What a call to {@code SharedAccess} takes of the JIT's budget for inlining. */
  private static final int WEIGHT = 150;

  // By the log2 of the width in bytes.
  private final Helper[] loads = new Helper[4];
  private final Helper[] stores = new Helper[4];

  private InBuffer() {
    for (int log = 0; log < 4; log++) {
      String type = log == 3 ? "J" : "I";
      String rest = "I" + Helper.CONTEXT + ")";
      loads[log] = access("load" + (8 << log), "(I" + rest + type);
      stores[log] = access("store" + (8 << log), "(I" + type + rest + "V");
    }
  }

  private static Helper access(String name, String descriptor) {
    return Helper.function("~SharedAccess", name, descriptor).weighing(WEIGHT);
  }

  @Override
  public Value lower(Access access, Value context, Value[] operands) {
    int offset = (int) access.offset;
    Operation call =
        switch (access.mode) {
          case LOAD -> loads[access.log()].of(operands[0], Constant.of(offset), context);
          case STORE ->
              stores[access.log()].of(operands[0], operands[1], Constant.of(offset), context);
          case PROBE -> loads[0].of(operands[0], Constant.of(offset + access.bytes - 1), context);
        };
    return call.with(0, access.line);
  }
}
