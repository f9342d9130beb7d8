package dev.cairn.wasm.compiler;

import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Opcode;

/** Loads, stores and the other instructions on memories. */
final class MemoryInstructions {
  /** Bytes that were found to be in bounds, so that reaching them cannot trap. */
  interface Region {
    /** Sign-extended to an int, or a long of 64 bits. */
    Value load(int bits, int offset);

    Value store(int bits, int offset, Value value);
  }

  /** Larger offsets take the general path, so that adding them to an int cannot wrap. */
  private static final long LARGEST_OFFSET = Integer.MAX_VALUE - 32;

  /** What a call to {@code SharedAccess} takes of the JIT's budget for inlining. */
  private static final int SHARED_WEIGHT = 150;

  private static final Helper MEMORIES = Helper.getter("~Context", "memories", "[L~LinearMemory;");
  private static final Helper ADDRESS = Helper.function("~LinearMemory", "address", "(JJ)J");
  private static final Helper CHECK = Helper.method("~LinearMemory", "check", "(JJ)V");
  private static final Helper[] LOADS = new Helper[4];
  private static final Helper[] STORES = new Helper[4];
  private static final Helper[] SHARED_LOADS = new Helper[4];
  private static final Helper[] SHARED_STORES = new Helper[4];

  static {
    for (int log = 0; log < 4; log++) {
      String type = log == 3 ? "J" : "I";
      LOADS[log] = Helper.method("~LinearMemory", "load" + (8 << log), "(J)" + "BSIJ".charAt(log));
      STORES[log] = Helper.method("~LinearMemory", "store" + (8 << log), "(J" + type + ")V");
      String rest = "I" + Scope.CONTEXT + ")";
      SHARED_LOADS[log] = sharedAccess("load" + (8 << log), "(I" + rest + type);
      SHARED_STORES[log] = sharedAccess("store" + (8 << log), "(I" + type + rest + "V");
    }
  }

  private final FunctionScope scope;
  private final OperandStack stack;
  private final CodeReader in;
  private final ArrayAccess array;

  /** Whether memory 0 is a 32-bit one whose array the context holds. */
  private final boolean mirrored;

  /** Whether memory 0 is a shared 32-bit one whose buffer the context holds. */
  private final boolean buffered;

  MemoryInstructions(FunctionScope scope) {
    this.scope = scope;
    this.stack = scope.stack;
    this.in = scope.in;
    this.array = new ArrayAccess(scope);
    boolean inContext =
        !scope.module.memories().isEmpty()
            && !scope.module.memory(0).is64()
            && !scope.owner.options.paged();
    this.buffered = inContext && scope.module.memory(0).shared();
    this.mirrored = inContext && !buffered;
  }

  private static Helper sharedAccess(String name, String descriptor) {
    return Helper.function("~SharedAccess", name, descriptor).weighing(SHARED_WEIGHT);
  }

  void enterLoop() {
    array.enterLoop();
  }

  private boolean isInArray() {
    return mirrored && in.index() == 0 && in.memoryOffset() <= LARGEST_OFFSET;
  }

  private boolean isInBuffer() {
    return buffered && in.index() == 0 && in.memoryOffset() <= LARGEST_OFFSET;
  }

  private Value offset() {
    return Constant.of((int) in.memoryOffset());
  }

  private Operation loadByCall(int log, Value base) {
    return isInBuffer()
        ? SHARED_LOADS[log].of(base, offset(), scope.context)
        : LOADS[log].of(memory(), address(base));
  }

  private Operation storeByCall(int log, Value base, Value value) {
    return isInBuffer()
        ? SHARED_STORES[log].of(base, value, offset(), scope.context)
        : STORES[log].of(memory(), address(base), value);
  }

  void load(Opcode opcode) {
    int log = opcode.naturalAlignment();
    Value value =
        isInArray()
            ? array.load(log, (int) in.memoryOffset())
            : loadByCall(log, stack.pop()).with(Value.ACCESSES, scope.line());
    Kind kind = Kind.of(opcode.results()[0]);
    if (opcode.text().endsWith("_u")) {
      value = log == 2 ? Bits.unsigned(value) : Bits.and(value, (1 << (8 << log)) - 1);
    }
    boolean widens = kind == Kind.LONG && value.kind == Kind.INT;
    stack.push(widens ? Bits.signed(value) : Bits.reinterpret(value, kind));
  }

  void store(Opcode opcode) {
    int log = opcode.naturalAlignment();
    Value value = stack.pop();
    value = Bits.reinterpret(value, value.kind.isWide() ? Kind.LONG : Kind.INT);
    stack.push(log < 3 && value.kind == Kind.LONG ? Bits.wrap(value) : value);
    if (isInArray()) {
      stack.run(array.store(log, (int) in.memoryOffset()));
    } else {
      Value[] operands = stack.pop(2);
      stack.run(storeByCall(log, operands[0], operands[1]).with(Value.ACTS, scope.line()));
    }
  }

  /** Pops an address, and traps now unless the bytes at the instruction's offset exist. */
  Region check(int bytes) {
    if (isInArray()) {
      return array.check((int) in.memoryOffset(), bytes);
    }
    Value memory = memory();
    Value start = scope.temporaries.fixed(stack.evaluate(address(stack.pop())));
    int line = scope.line();
    stack.run(CHECK.of(memory, start, Constant.of((long) bytes)).with(Value.ACCESSES, line));
    return new Region() {
      @Override
      public Value load(int bits, int offset) {
        return LOADS[log(bits)].of(memory, Bits.add(start, offset)).reading();
      }

      @Override
      public Value store(int bits, int offset, Value value) {
        return STORES[log(bits)].of(memory, Bits.add(start, offset), value).with(Value.ACTS, line);
      }
    };
  }

  static int log(int bits) {
    return Integer.numberOfTrailingZeros(bits / 8);
  }

  private Value memory() {
    return scope.element(MEMORIES, in.index());
  }

  /** The base plus the instruction's offset, as a long. */
  Value address(Value base) {
    return base.kind == Kind.INT || in.memoryOffset() == 0
        ? Bits.add(Bits.unsigned(base), in.memoryOffset())
        : ADDRESS.of(base, Constant.of(in.memoryOffset()));
  }

  /** The instructions that are neither a load nor a store. */
  void compile(Opcode opcode) {
    int first = in.index();
    switch (opcode) {
      case MEMORY_SIZE -> pushPages(bulk("size", "", "I)J", Value.READS, first));
      case MEMORY_GROW -> pushPages(bulk("grow", "J", "I)J", Value.ACTS, first));
      case MEMORY_FILL ->
          stack.run(
              mirrored && first == 0
                  ? bulk("fill0", "III", ")V", Value.ACTS)
                  : bulk("fill", "JIJ", "I)V", Value.ACTS, first));
      case MEMORY_COPY ->
          stack.run(
              mirrored && first == 0 && in.secondIndex() == 0
                  ? bulk("copy0", "III", ")V", Value.ACTS)
                  : bulk("copy", "JJJ", "II)V", Value.ACTS, first, in.secondIndex()));
      case MEMORY_INIT ->
          stack.run(bulk("init", "JJJ", "II)V", Value.ACTS, in.secondIndex(), first));
      default -> stack.run(bulk("dropData", "", "I)V", Value.ACTS, first));
    }
  }

  private Value bulk(String name, String operands, String rest, int effects, int... immediates) {
    return scope.popCall("~MemoryOps", name, operands, rest, effects, immediates);
  }

  private void pushPages(Value pages) {
    stack.push(scope.module.memory(in.index()).is64() ? pages : Bits.wrap(pages));
  }
}
