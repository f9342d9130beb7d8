package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.memory.ThroughObject;
import dev.cairn.wasm.format.Opcode;

/** The instructions of the threads proposal. Each is a call to {@code Atomics}. */
final class AtomicInstructions {
  private static final Helper FENCE = Helper.function("~Atomics", "fence", "()V");

  private final FunctionScope scope;

  AtomicInstructions(FunctionScope scope) {
    this.scope = scope;
  }

  void compile(Opcode opcode) {
    if (opcode == Opcode.ATOMIC_FENCE) {
      scope.stack.run(FENCE.of().with(Value.ACTS, scope.line()));
      return;
    }
    Value[] operands = scope.stack.pop(opcode.params().length);
    operands[0] = ThroughObject.address(operands[0], scope.in.memoryOffset());
    for (int i = 1; i < operands.length; i++) {
      operands[i] = Bits.unsigned(operands[i]);
    }
    boolean stores = opcode.results().length == 0;
    String descriptor =
        "(" + "J".repeat(operands.length) + Helper.CONTEXT + "II)" + (stores ? "V" : "J");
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
    return switch (opcode.action()) {
      case NOTIFY -> "wake";
      case WAIT -> "await";
      case ATOMIC_LOAD -> "load";
      case ATOMIC_STORE -> "store";
      case ATOMIC_ADD -> "add";
      case ATOMIC_SUB -> "sub";
      case ATOMIC_AND -> "and";
      case ATOMIC_OR -> "or";
      case ATOMIC_XOR -> "xor";
      case ATOMIC_XCHG -> "exchange";
      default -> "compareExchange";
    };
  }
}
