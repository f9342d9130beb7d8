package dev.cairn.jvm;

import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** One public final class that is being written. ASM keeps its structure and constant pool. */
final class ClassFile {
  final String name;
  final ClassWriter writer = new ClassWriter(0);
  private final byte[] scratch = new byte[Bytecode.SCRATCH_BYTES];
  private final Map<Member, Integer> memberIndices = new HashMap<>();

  ClassFile(String name, String superName, String[] interfaces) {
    this.name = name;
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER;
    writer.visit(Opcodes.V17, access, name, null, superName, interfaces);
  }

  void field(int access, String fieldName, String descriptor) {
    writer.visitField(access, fieldName, descriptor, null, null);
  }

  /** Adds a method, and returns its empty body. The one before it must have ended. */
  Bytecode method(int access, String methodName, String descriptor) {
    Bytecode body = new Bytecode(this, scratch);
    writer.visitMethod(access, methodName, descriptor, null, null).visitAttribute(body);
    return body;
  }

  /** The place in the constant pool of a member or a constant. */
  int indexOf(Object subject) {

    if (!(subject instanceof Member member)) {
      return writer.newConst(subject);
    }
    Integer index = memberIndices.get(member);
    if (index == null) {
      index = member.addTo(writer);
      memberIndices.put(member, index);
    }
    return index;
  }
}
