package dev.cairn.wasm.compiler.ir;

import dev.cairn.core.internal.ClassNames;
import dev.cairn.jvm.Member;
import dev.cairn.wasm.runtime.Context;
import org.objectweb.asm.Opcodes;

/** A method or field that compiled code uses. */
public final class Helper {
  public static final String RUNTIME = ClassNames.packageOf(Context.class);

  public static final String CONTEXT = "L~Context;";

  public final Member member;
  public final String name;
  public final String owner;
  public final Kind result;

  /** What the JIT inlines for it, in the sense of {@link dev.cairn.jvm.Code#weigh}. */
  public int weight;

  /** In the owner and the descriptor, {@code ~} stands for the runtime's package. */
  public Helper(int opcode, String owner, String name, String descriptor) {
    this.member = new Member(opcode, expand(owner), name, expand(descriptor));
    this.name = name;
    this.owner = owner;
    boolean sets = opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC;
    this.result = sets ? Kind.VOID : Kind.ofResult(descriptor);
  }

  public static Helper function(String owner, String name, String descriptor) {
    return new Helper(Opcodes.INVOKESTATIC, owner, name, descriptor);
  }

  public static Helper method(String owner, String name, String descriptor) {
    return new Helper(Opcodes.INVOKEVIRTUAL, owner, name, descriptor);
  }

  public static Helper getter(String owner, String name, String descriptor) {
    return new Helper(Opcodes.GETFIELD, owner, name, descriptor);
  }

  public static Helper setter(String owner, String name, String descriptor) {
    return new Helper(Opcodes.PUTFIELD, owner, name, descriptor);
  }

  public static String expand(String text) {
    return text.replace("~", RUNTIME);
  }

  public Helper weighing(int bytes) {
    weight = bytes;
    return this;
  }

  public Operation of(Value... operands) {
    return new Operation(result, Opcodes.NOP, this, operands);
  }
}
