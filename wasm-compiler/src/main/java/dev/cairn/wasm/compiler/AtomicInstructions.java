package dev.cairn.wasm.compiler;

import dev.cairn.wasm.format.Opcode;

/** The instructions of the threads proposal. Each is a call to {@code Atomics}. */
final class AtomicInstructions {
  /** From {@code i32.atomic.load} on, the opcodes come in rows of this many widths. */
  private static final int WIDTHS = 7;

  private static final String[] ROWS = {
    "load", "store", "add", "sub", "and", "or", "xor", "exchange", "compareExchange"
  };

  private static final Helper FENCE = Helper.function("~Atomics", "fence", "()V");

  private final FunctionScope scope;
  private final MemoryInstructions memory;

  AtomicInstructions(FunctionScope scope, MemoryInstructions memory) {
    this.scope = scope;
    this.memory = memory;
  }

  void compile(Opcode opcode) {
    if (opcode == Opcode.ATOMIC_FENCE) {
      scope.stack.run(FENCE.of().with(Value.ACTS, scope.line()));
      return;
    }
    Value[] operands = scope.stack.pop(opcode.params().length);
    operands[0] = memory.address(operands[0]);
    for (int i = 1; i < operands.length; i++) {
      operands[i] = Bits.unsigned(operands[i]);
    }
    boolean stores = opcode.results().length == 0;
    String descriptor =
        "(" + "J".repeat(operands.length) + Scope.CONTEXT + "II)" + (stores ? "V" : "J");
    // Even a load acts: no access may move across it.
    Value call =
        scope.runtimeCall(
            Helper.function("~Atomics", name(opcode), descriptor),
            Value.ACTS,
            operands,
            scope.in.index(),
            1 << opcode.naturalAlignment());
    if (stores) {
      scope.stack.run(call);
    } else {
      scope.stack.push(Kind.of(opcode.results()[0]) == Kind.LONG ? call : Bits.wrap(call));
    }
  }

  private static String name(Opcode opcode) {
    return switch (opcode) {
      case MEMORY_ATOMIC_NOTIFY -> "wake";
      case MEMORY_ATOMIC_WAIT32, MEMORY_ATOMIC_WAIT64 -> "await";
      default -> ROWS[(opcode.suffix() - Opcode.I32_ATOMIC_LOAD.suffix()) / WIDTHS];
    };
  }
}
