package dev.cairn.wasm.compiler.memory;

import dev.cairn.wasm.compiler.ir.Access;
import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Value;
import org.objectweb.asm.Opcodes;

/**
 * Memory 0 as one array. The array may have spare capacity, so an address is checked against the
 * size unless a pass has shown that it is in bounds.
 *
 * <p>An access is either written in place, which the JIT always inlines, or as a call to {@code
 * Access}, which is a third of the bytes and far cheaper to interpret and to compile.
 */
final class InArray implements MemoryModel {
  static final InArray MODEL = new InArray();

  private static final String HANDLE = "java/lang/invoke/VarHandle";
  private static final String CONTEXT = Helper.CONTEXT;

  /** What a call to {@code Access} takes of the JIT's budget for inlining, in bytes of code. */
  private static final int WEIGHT = 60;

  private static final Helper BYTES = Helper.getter("~Context", "bytes", "[B");
  private static final Helper SIZE = Helper.getter("~Context", "size", "I");
  private static final Helper CHECK_INDEX =
      Helper.function("java/util/Objects", "checkIndex", "(II)I");
  private static final Helper WITHIN = Helper.function("~Access", "within", "(II" + CONTEXT + ")I");

  // By the log2 of the width in bytes.
  private final Helper[] views = new Helper[4];
  private final Helper[] gets = new Helper[4];
  private final Helper[] sets = new Helper[4];
  private final Helper[] checkedLoads = new Helper[4];
  private final Helper[] checkedStores = new Helper[4];
  private final Helper[] widerLoads = new Helper[4];
  private final Helper[] exactLoads = new Helper[4];
  private final Helper[] exactStores = new Helper[4];
  private final Helper[] loads = new Helper[4];
  private final Helper[] stores = new Helper[4];

  private InArray() {
    String[] names = {"", "SHORTS", "INTS", "LONGS"};
    for (int log = 0; log < 4; log++) {
      char exact = "BSIJ".charAt(log);
      String type = log == 3 ? "J" : "I";
      String load = "load" + (8 << log);
      String store = "store" + (8 << log);
      views[log] = new Helper(Opcodes.GETSTATIC, "~LinearMemory", names[log], "L" + HANDLE + ";");
      gets[log] = Helper.method(HANDLE, "get", "([BI)" + exact);
      sets[log] = Helper.method(HANDLE, "set", "([BI" + exact + ")V");
      checkedLoads[log] = access(load, "(II" + CONTEXT + ")" + type);
      checkedStores[log] = access(store, "(I" + type + "I" + CONTEXT + ")V");
      widerLoads[log] = access(load, "(III" + CONTEXT + ")" + type);
      exactLoads[log] = exact(load, "(II" + CONTEXT + ")" + type);
      exactStores[log] = exact(store, "(I" + type + "I" + CONTEXT + ")V");
      loads[log] = access(load, "(I" + CONTEXT + ")" + type);
      stores[log] = access(store, "(I" + type + CONTEXT + ")V");
    }
  }

  private static Helper access(String name, String descriptor) {
    return Helper.function("~Access", name, descriptor).weighing(WEIGHT);
  }

  private static Helper exact(String name, String descriptor) {
    return Helper.function("~ExactAccess", name, descriptor).weighing(WEIGHT);
  }

  @Override
  public boolean checksSize() {
    return true;
  }

  @Override
  public Value lower(Access access, Value context, Value[] operands) {
    Operation made =
        access.inPlace ? inPlace(access, context, operands) : byCall(access, context, operands);
    return made.with(0, access.line);
  }

  private Operation byCall(Access access, Value context, Value[] operands) {
    Value base = operands[0];
    Value offset = Constant.of((int) access.offset);
    Value extent = Constant.of((int) access.extent);
    if (access.mode == Access.Mode.PROBE) {
      return WITHIN.of(base, extent, context);
    }
    int log = access.log();
    if (access.checksOnlySign && access.extent != 0) {
      return access.mode == Access.Mode.STORE
          ? exactStores[log].of(base, operands[1], offset, context)
          : exactLoads[log].of(base, offset, context);
    }
    if (access.mode == Access.Mode.STORE) {
      return access.extent == 0
          ? stores[log].of(Bits.add(base, offset), operands[1], context)
          : checkedStores[log].of(base, operands[1], offset, context);
    }
    if (access.extent == 0) {
      return loads[log].of(Bits.add(base, offset), context);
    }
    return access.extent == access.offset + access.bytes
        ? checkedLoads[log].of(base, offset, context)
        : widerLoads[log].of(base, offset, extent, context);
  }

  private Operation inPlace(Access access, Value context, Value[] operands) {
    Value base = operands[0];
    if (access.extent != 0) {
      // One unsigned comparison also catches a base that wraps when the offset is added.
      Value limit =
          access.checksOnlySign
              ? Constant.of(Integer.MAX_VALUE)
              : Bits.add(SIZE.of(context), 1 - access.extent);
      Operation checked = CHECK_INDEX.of(base, limit).with(0, access.line);
      if (access.mode == Access.Mode.PROBE) {
        return checked;
      }
      base = checked;
    }
    Value address = Bits.add(base, access.offset);
    int log = access.log();
    if (access.mode == Access.Mode.LOAD) {
      return log == 0
          ? Operation.of(Kind.INT, Opcodes.BALOAD, BYTES.of(context), address)
          : gets[log].of(views[log].of(), BYTES.of(context), address);
    }
    Value value = log == 1 ? Operation.of(Kind.INT, Opcodes.I2S, operands[1]) : operands[1];
    return log == 0
        ? Operation.of(Kind.VOID, Opcodes.BASTORE, BYTES.of(context), address, value)
        : sets[log].of(views[log].of(), BYTES.of(context), address, value);
  }
}
