package dev.cairn.jvm;

import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A field access or a call. Keep frequent ones in constants: making one parses its descriptor. */
public final class Member {
  final int opcode;
  private final String owner;
  private final String name;
  private final String descriptor;

  /** The change in the depth of the operand stack, in slots. */
  final int stackEffect;

  /** The opcode is one from GETSTATIC to INVOKEINTERFACE, and the owner an internal name. */
  public Member(int opcode, String owner, String name, String descriptor) {
    this.opcode = opcode;
    this.owner = owner;
    this.name = name;
    this.descriptor = descriptor;
    this.stackEffect =
        switch (opcode) {
          case Opcodes.GETSTATIC -> StackEffects.slots(descriptor);
          case Opcodes.PUTSTATIC -> -StackEffects.slots(descriptor);
          case Opcodes.GETFIELD -> StackEffects.slots(descriptor) - 1;
          case Opcodes.PUTFIELD -> -StackEffects.slots(descriptor) - 1;
          case Opcodes.INVOKESTATIC -> staticCallEffect(descriptor);
          default -> staticCallEffect(descriptor) - 1;
        };
  }

  private static int staticCallEffect(String descriptor) {
    int sizes = Type.getArgumentsAndReturnSizes(descriptor);
    return (sizes & 3) - (sizes >> 2) + 1;
  }

  int size() {
    return opcode == Opcodes.INVOKEINTERFACE ? 5 : 3;
  }

  /** The slots of an instance method's arguments, the receiver included. */
  int argumentSlots() {
    return Type.getArgumentsAndReturnSizes(descriptor) >> 2;
  }

  int addTo(ClassWriter pool) {
    return opcode <= Opcodes.PUTFIELD
        ? pool.newField(owner, name, descriptor)
        : pool.newMethod(owner, name, descriptor, opcode == Opcodes.INVOKEINTERFACE);
  }
}
