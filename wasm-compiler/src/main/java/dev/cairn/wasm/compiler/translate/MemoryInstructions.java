package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.Access;
import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.memory.MemoryModel;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Opcode;

/** Loads, stores and the other instructions on memories. */
final class MemoryInstructions {
  /** Bytes that were found to be in bounds, so that reaching them cannot trap. */
  record Region(Access probe, boolean isArray, boolean isShared) {
    /** Sign-extended to an int, or a long of 64 bits. */
    Value load(int bits, int at) {
      return placed(
          Access.load(probe.memory, probe.base(), probe.offset + at, bits / 8, probe.line));
    }

    Value store(int bits, int at, Value value) {
      return placed(
          Access.store(probe.memory, probe.base(), probe.offset + at, bits / 8, value, probe.line));
    }

    Value address() {
      return Bits.add(probe.base(), probe.offset);
    }

    /** A byte of an array is as short in place as by a call. */
    private Access placed(Access access) {
      access.inPlace = isArray && access.bytes == 1;
      return access.afterProbe();
    }
  }

  private final FunctionScope scope;
  private final OperandStack stack;
  private final CodeReader in;

  /** Whether memory 0 is a 32-bit one whose array the context holds. */
  private final boolean mirrored;

  MemoryInstructions(FunctionScope scope) {
    this.scope = scope;
    this.stack = scope.stack;
    this.in = scope.in;
    this.mirrored = MemoryModel.of(0, scope.module, scope.owner.options).checksSize();
  }

  void load(Opcode opcode) {
    int bytes = 1 << opcode.naturalAlignment();
    Value value = Access.load(in.index(), stack.pop(), in.memoryOffset(), bytes, scope.line());
    Kind kind = Kind.of(opcode.results()[0]);
    if (opcode.action().isUnsigned()) {
      value = bytes == 4 ? Bits.unsigned(value) : Bits.and(value, (1 << (8 * bytes)) - 1);
    }
    boolean widens = kind == Kind.LONG && value.kind == Kind.INT;
    stack.push(widens ? Bits.signed(value) : Bits.reinterpret(value, kind));
  }

  void store(Opcode opcode) {
    int bytes = 1 << opcode.naturalAlignment();
    Value[] operands = stack.pop(2);
    Value value = Bits.reinterpret(operands[1], operands[1].kind.isWide() ? Kind.LONG : Kind.INT);
    value = bytes < 8 && value.kind == Kind.LONG ? Bits.wrap(value) : value;
    stack.run(Access.store(in.index(), operands[0], in.memoryOffset(), bytes, value, scope.line()));
  }

  /** Whether the current instruction's bytes are in the context's array. */
  boolean isInArray() {
    Access probe = Access.probe(in.index(), Constant.of(0), in.memoryOffset(), 1, 0);
    return MemoryModel.of(probe, scope.module, scope.owner.options).checksSize();
  }

  /** Pops an address, and traps now unless the bytes at the instruction's offset exist. */
  Region check(int bytes) {
    Value base = stack.popSimple(1)[0];
    Access probe = Access.probe(in.index(), base, in.memoryOffset(), bytes, scope.line());
    stack.run(probe);
    return new Region(probe, isInArray(), scope.module.memory(in.index()).shared());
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
