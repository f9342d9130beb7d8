package dev.cairn.wasm.compiler;

import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.MemoryType;
import dev.cairn.wasm.format.Opcode;
import org.objectweb.asm.Opcodes;

/**
 * Loads and stores on the array of memory 0. The array has spare capacity, so an address is checked
 * against the size, unless an earlier access or the declared minimum shows that it is in bounds.
 *
 * <p>An access is either written in place, which the JIT always inlines, or as a call to {@code
 * Access}, which is a third of the bytes and far cheaper to interpret and to compile.
 */
final class ArrayAccess {
  private static final String HANDLE = "java/lang/invoke/VarHandle";
  private static final String CONTEXT = Scope.CONTEXT;

  /** What a call to {@code Access} takes of the JIT's budget for inlining, in bytes of code. */
  private static final int WEIGHT = 60;

  private static final Helper BYTES = Helper.getter("~Context", "bytes", "[B");
  private static final Helper SIZE = Helper.getter("~Context", "size", "I");
  private static final Helper CHECK_INDEX =
      Helper.function("java/util/Objects", "checkIndex", "(II)I");

  // By the log2 of the width in bytes.
  private static final Helper[] VIEWS = new Helper[4];
  private static final Helper[] GETS = new Helper[4];
  private static final Helper[] SETS = new Helper[4];
  private static final Helper[] CHECKED_LOADS = new Helper[4];
  private static final Helper[] CHECKED_STORES = new Helper[4];
  private static final Helper[] LOADS = new Helper[4];
  private static final Helper[] STORES = new Helper[4];

  static {
    String[] views = {"", "SHORTS", "INTS", "LONGS"};
    for (int log = 0; log < 4; log++) {
      char exact = "BSIJ".charAt(log);
      String type = log == 3 ? "J" : "I";
      String load = "load" + (8 << log);
      String store = "store" + (8 << log);
      VIEWS[log] = new Helper(Opcodes.GETSTATIC, "~LinearMemory", views[log], "L" + HANDLE + ";");
      GETS[log] = Helper.method(HANDLE, "get", "([BI)" + exact);
      SETS[log] = Helper.method(HANDLE, "set", "([BI" + exact + ")V");
      CHECKED_LOADS[log] = access(load, "(II" + CONTEXT + ")" + type);
      CHECKED_STORES[log] = access(store, "(I" + type + "I" + CONTEXT + ")V");
      LOADS[log] = access(load, "(I" + CONTEXT + ")" + type);
      STORES[log] = access(store, "(I" + type + CONTEXT + ")V");
    }
  }

  private final FunctionScope scope;
  private final OperandStack stack;
  private final Value context;
  private final long guaranteedBytes;
  private int inPlaceUntil;

  ArrayAccess(FunctionScope scope) {
    this.scope = scope;
    this.stack = scope.stack;
    this.context = scope.context;
    this.guaranteedBytes =
        scope.module.memories().isEmpty() ? 0 : scope.module.memory(0).min() * MemoryType.PAGE_SIZE;
  }

  private static Helper access(String name, String descriptor) {
    return Helper.function("~Access", name, descriptor).weighing(WEIGHT);
  }

  /**
   * Looks at the loop that starts here. An innermost one with no calls gets its accesses in place.
   * C2 may run out of budget for inlining them, and on JDK 25 it may take them all for cold if it
   * compiles the loop during its first run.
   */
  void enterLoop() {
    CodeReader ahead = scope.module.code(scope.index);
    ahead.seek(scope.in.position());

    for (int depth = 0; depth >= 0; ) {
      Opcode opcode = ahead.next();
      switch (opcode) {
        case LOOP, CALL, CALL_INDIRECT, CALL_REF, BR_TABLE -> {
          return;
        }
        case END, DELEGATE -> depth--;
        default -> depth += FunctionCompiler.opensBlock(opcode) ? 1 : 0;
      }
    }
    inPlaceUntil = ahead.offset();
  }

  private boolean isInPlace() {
    return scope.in.offset() < inPlaceUntil;
  }

  Value load(int log, int offset) {
    // In place, the array is read before the address, so the address must not grow the memory.
    if (isInPlace() && (stack.peek(0).effects & Value.ACTS) != 0) {
      stack.simplify(1);
    }
    Value base = stack.pop();
    Operation load;
    if (isKnown(base, offset + (1 << log))) {
      load = read(log, Bits.add(base, offset));
    } else if (isInPlace()) {
      load = read(log, checked(base, offset, 1 << log));
    } else {
      load = CHECKED_LOADS[log].of(base, Constant.of(offset), context);
    }
    return load.with(Value.ACCESSES, scope.line());
  }

  Value store(int log, int offset) {
    if (isInPlace() && (stack.peek(0).effects | stack.peek(1).effects) >= Value.TRAPS) {
      stack.simplify(2);
    }
    Value[] operands = stack.pop(2);
    Value base = operands[0];
    Operation store;
    if (isKnown(base, offset + (1 << log))) {
      store = write(log, Bits.add(base, offset), operands[1]);
    } else if (isInPlace()) {
      store = write(log, checked(base, offset, 1 << log), operands[1]);
    } else {
      store = CHECKED_STORES[log].of(base, operands[1], Constant.of(offset), context);
    }
    return store.with(Value.ACTS, scope.line());
  }

  MemoryInstructions.Region check(int offset, int bytes) {
    Value base = stack.popSimple(1)[0];
    int line = scope.line();
    stack.prepare(Value.ACCESSES, 0);
    Value address =
        isKnown(base, offset + bytes) ? Bits.add(base, offset) : checked(base, offset, bytes);
    Value start = scope.temporaries.fixed(address);
    return new MemoryInstructions.Region() {
      @Override
      public Value load(int bits, int at) {
        return read(MemoryInstructions.log(bits), Bits.add(start, at)).with(Value.READS, line);
      }

      @Override
      public Value store(int bits, int at, Value value) {
        return write(MemoryInstructions.log(bits), Bits.add(start, at), value)
            .with(Value.ACTS, line);
      }
    };
  }

  /** Whether so many bytes from the base are in bounds. If not, the caller must check them. */
  private boolean isKnown(Value base, int bytes) {
    if (Ranges.unsignedBound(base) + bytes <= guaranteedBytes) {
      return true;
    }
    if (scope.locals.isChecked(base, bytes)) {
      return true;
    }
    scope.locals.noteChecked(base, bytes);
    return false;
  }

  /** One unsigned comparison also catches a base that wraps when the offset is added. */
  private Value checked(Value base, int offset, int bytes) {
    Value limit = Bits.add(SIZE.of(context), 1 - offset - bytes);
    return Bits.add(CHECK_INDEX.of(base, limit).with(Value.ACCESSES, scope.line()), offset);
  }

  private Operation read(int log, Value address) {
    if (log == 0 && isInPlace()) {
      return Operation.of(Kind.INT, Opcodes.BALOAD, BYTES.of(context), address);
    }
    return isInPlace()
        ? GETS[log].of(VIEWS[log].of(), BYTES.of(context), address)
        : LOADS[log].of(address, context);
  }

  private Operation write(int log, Value address, Value value) {
    if (log == 0 && isInPlace()) {
      return Operation.of(Kind.VOID, Opcodes.BASTORE, BYTES.of(context), address, value);
    }
    if (!isInPlace()) {
      return STORES[log].of(address, value, context);
    }
    Value exact = log == 1 ? Operation.of(Kind.INT, Opcodes.I2S, value) : value;
    return SETS[log].of(VIEWS[log].of(), BYTES.of(context), address, exact);
  }
}
