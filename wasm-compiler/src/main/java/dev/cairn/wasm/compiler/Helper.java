package dev.cairn.wasm.compiler;

import dev.cairn.core.internal.ClassNames;
import dev.cairn.jvm.Member;
import dev.cairn.wasm.runtime.Context;
import org.objectweb.asm.Opcodes;

/** A method or field that compiled code uses. */
final class Helper {
  static final String RUNTIME = ClassNames.packageOf(Context.class);

  final Member member;
  final Kind result;

  /** What the JIT inlines for it, in the sense of {@link dev.cairn.jvm.Code#weigh}. */
  int weight;

  /** In the owner and the descriptor, {@code ~} stands for the runtime's package. */
  Helper(int opcode, String owner, String name, String descriptor) {
    this.member = new Member(opcode, expand(owner), name, expand(descriptor));
    this.result = opcode == Opcodes.PUTFIELD ? Kind.VOID : Kind.ofResult(descriptor);
  }

  static Helper function(String owner, String name, String descriptor) {
    return new Helper(Opcodes.INVOKESTATIC, owner, name, descriptor);
  }

  static Helper method(String owner, String name, String descriptor) {
    return new Helper(Opcodes.INVOKEVIRTUAL, owner, name, descriptor);
  }

  static Helper getter(String owner, String name, String descriptor) {
    return new Helper(Opcodes.GETFIELD, owner, name, descriptor);
  }

  static Helper setter(String owner, String name, String descriptor) {
    return new Helper(Opcodes.PUTFIELD, owner, name, descriptor);
  }

  static String expand(String text) {
    return text.replace("~", RUNTIME);
  }

  Helper weighing(int bytes) {
    weight = bytes;
    return this;
  }

  Operation of(Value... operands) {
    return new Operation(result, Opcodes.NOP, this, operands);
  }
}
