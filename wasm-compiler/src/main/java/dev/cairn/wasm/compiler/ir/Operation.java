package dev.cairn.wasm.compiler.ir;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Operands in order, then one JVM instruction, field access or call. */
public final class Operation extends Value {
  /** The JVM instruction, or NOP if there is a {@link #helper}. */
  public final int opcode;

  public final @Nullable Helper helper;

  /** The class that an instruction such as CHECKCAST names. */
  public @Nullable String type;

  /** The position that a stack trace shows for it, or 0. */
  public int line;

  /** What it does itself, beyond what its operands do. */
  public int ownEffects;

  public Operation(Kind kind, int opcode, @Nullable Helper helper, Value... operands) {
    super(kind, helper == null ? 1 : 3, operands);
    this.opcode = opcode;
    this.helper = helper;
  }

  public static Operation of(Kind kind, int opcode, Value... operands) {
    return new Operation(kind, opcode, null, operands);
  }

  public static Operation cast(String type, Value operand) {
    return onType(Opcodes.CHECKCAST, type, operand);
  }

  public static Operation onType(int opcode, String type, Value operand) {
    Operation result = of(opcode == Opcodes.CHECKCAST ? Kind.REF : Kind.INT, opcode, operand);
    result.type = Helper.expand(type);
    result.size += 2;
    return result;
  }

  /** Says what it does beyond computing a result, and which line a stack trace shows for it. */
  public Operation with(int moreEffects, int atLine) {
    ownEffects |= moreEffects;
    effects |= moreEffects;
    line = atLine;
    return this;
  }

  public Operation reading() {
    effects |= READS;
    return this;
  }

  /** Says that it calls a function of the guest or the host, which may do anything. */
  public Operation calling(int atLine) {
    calls = true;
    return with(ACTS, atLine);
  }

  @Override
  public Operation withOperands(Value[] others) {
    Operation copy = new Operation(kind, opcode, helper, others);
    copy.type = type;
    copy.line = line;
    copy.ownEffects = ownEffects;
    copy.effects |= effects;
    copy.calls |= calls;
    return copy;
  }

  @Override
  public void accept(Visitor visitor) {
    visitor.operation(this);
  }
}
