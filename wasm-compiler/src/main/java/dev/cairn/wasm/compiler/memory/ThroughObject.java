package dev.cairn.wasm.compiler.memory;

import dev.cairn.wasm.compiler.ir.Access;
import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Value;
import org.objectweb.asm.Opcodes;

/** Any memory, by the methods of its object: pages, 64-bit addresses and further memories. */
public final class ThroughObject implements MemoryModel {
  static final ThroughObject MODEL = new ThroughObject();

  private static final Helper MEMORIES = Helper.getter("~Context", "memories", "[L~LinearMemory;");
  private static final Helper ADDRESS = Helper.function("~LinearMemory", "address", "(JJ)J");
  private static final Helper CHECK = Helper.method("~LinearMemory", "check", "(JJ)V");

  // By the log2 of the width in bytes.
  private final Helper[] loads = new Helper[4];
  private final Helper[] stores = new Helper[4];

  private ThroughObject() {
    for (int log = 0; log < 4; log++) {
      String type = log == 3 ? "J" : "I";
      loads[log] = Helper.method("~LinearMemory", "load" + (8 << log), "(J)" + "BSIJ".charAt(log));
      stores[log] = Helper.method("~LinearMemory", "store" + (8 << log), "(J" + type + ")V");
    }
  }

  /** The base plus the offset, as a long that is out of bounds if the sum overflows. */
  public static Value address(Value base, long offset) {
    return base.kind == Kind.INT || offset == 0
        ? Bits.add(Bits.unsigned(base), offset)
        : ADDRESS.of(base, Constant.of(offset));
  }

  @Override
  public Value lower(Access access, Value context, Value[] operands) {
    Value memory =
        Operation.of(Kind.REF, Opcodes.AALOAD, MEMORIES.of(context), Constant.of(access.memory));
    Value address = address(operands[0], access.offset);
    Operation call =
        switch (access.mode) {
          case LOAD -> loads[access.log()].of(memory, address);
          case STORE -> stores[access.log()].of(memory, address, operands[1]);
          case PROBE -> CHECK.of(memory, address, Constant.of((long) access.bytes));
        };
    return call.with(0, access.line);
  }
}
