package dev.cairn.component.bind;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes one method, naming classes and methods by their Java objects. */
final class Asm {
  final MethodVisitor out;
  private final GeneratedClass owner;
  private int nextLocal;

  Asm(GeneratedClass owner, int access, String name, Class<?> result, Class<?>... params) {
    this.owner = owner;
    out = owner.writer.visitMethod(access, name, descriptor(result, params), null, null);
    out.visitCode();
    nextLocal = (access & Opcodes.ACC_STATIC) != 0 ? 0 : 1;
    for (Class<?> param : params) {
      nextLocal += type(param).getSize();
    }
  }

  static Type type(Class<?> type) {
    return Type.getType(type);
  }

  static String name(Class<?> type) {
    return type(type).getInternalName();
  }

  static String descriptor(Class<?> result, Class<?>... params) {
    return MethodType.methodType(result, params).toMethodDescriptorString();
  }

  void op(int opcode) {
    out.visitInsn(opcode);
  }

  void push(int value) {
    out.visitLdcInsn(value);
  }

  void push(long value) {
    out.visitLdcInsn(value);
  }

  /** Pushes an object that no class file can hold. */
  void constant(Object value, Class<?> type) {
    out.visitFieldInsn(
        Opcodes.GETSTATIC, owner.name, owner.constant(value, type), type.descriptorString());
  }

  void load(Class<?> type, int local) {
    out.visitVarInsn(type(type).getOpcode(Opcodes.ILOAD), local);
  }

  /** Moves the top of the stack into a new local, and returns that. */
  int keep(Class<?> type) {
    int local = nextLocal;
    nextLocal += type(type).getSize();
    out.visitVarInsn(type(type).getOpcode(Opcodes.ISTORE), local);
    return local;
  }

  void cast(Class<?> type) {
    out.visitTypeInsn(Opcodes.CHECKCAST, name(type));
  }

  void field(Class<?> holder, String name, Class<?> type) {
    out.visitFieldInsn(Opcodes.GETFIELD, name(holder), name, type.descriptorString());
  }

  void call(Method method) {
    call(method.getDeclaringClass(), method);
  }

  void call(Class<?> receiver, Method method) {
    int opcode =
        Modifier.isStatic(method.getModifiers())
            ? Opcodes.INVOKESTATIC
            : receiver.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
    String descriptor = descriptor(method.getReturnType(), method.getParameterTypes());
    out.visitMethodInsn(
        opcode, name(receiver), method.getName(), descriptor, receiver.isInterface());
  }

  /** Calls the public method of a name. Of several, it is the one with these parameters. */
  void call(Class<?> holder, String name, Class<?>... params) {
    for (Method method : holder.getMethods()) {
      if (method.getName().equals(name)
          && (params.length == 0 || Arrays.equals(params, method.getParameterTypes()))) {
        call(holder, method);
        return;
      }
    }
    throw new IllegalArgumentException(holder + " has no method " + name);
  }

  /** Calls a static method of the class that is being written. */
  void callOwn(String name, Class<?> result, Class<?>... params) {
    out.visitMethodInsn(Opcodes.INVOKESTATIC, owner.name, name, descriptor(result, params), false);
  }

  /** Begins an object. Push the arguments, and then call {@link #construct}. */
  void allocate(String className) {
    out.visitTypeInsn(Opcodes.NEW, className);
    op(Opcodes.DUP);
  }

  void construct(String className, Class<?>... params) {
    out.visitMethodInsn(
        Opcodes.INVOKESPECIAL, className, "<init>", descriptor(void.class, params), false);
  }

  void returnValue(Class<?> type) {
    op(type(type).getOpcode(Opcodes.IRETURN));
  }

  /** Writes a loop over the array in a local. The body gets the local of the index. */
  void forEach(int array, IntConsumer body) {
    Label test = new Label();
    Label done = new Label();
    push(0);
    int index = keep(int.class);
    out.visitLabel(test);
    load(int.class, index);
    load(Object.class, array);
    op(Opcodes.ARRAYLENGTH);
    out.visitJumpInsn(Opcodes.IF_ICMPGE, done);
    body.accept(index);
    out.visitIincInsn(index, 1);
    out.visitJumpInsn(Opcodes.GOTO, test);
    out.visitLabel(done);
  }

  /** Takes a boolean, and writes code that runs if it is true. That code must return. */
  void when(Runnable body) {
    Label otherwise = new Label();
    out.visitJumpInsn(Opcodes.IFEQ, otherwise);
    body.run();
    out.visitLabel(otherwise);
  }

  /** Takes an int below {@code count}, and writes the code for each. That code must return. */
  void select(int count, IntConsumer body) {
    Label[] labels = new Label[count];
    Arrays.setAll(labels, i -> new Label());
    out.visitTableSwitchInsn(0, count - 1, labels[0], labels);
    for (int i = 0; i < count; i++) {
      out.visitLabel(labels[i]);
      body.accept(i);
    }
  }

  /** Writes code, and after it the handler for whatever that throws. The first must return. */
  void guard(Runnable body, Runnable rest, Runnable handler) {
    Label start = new Label();
    Label end = new Label();
    Label caught = new Label();
    out.visitTryCatchBlock(start, end, caught, null);
    out.visitLabel(start);
    body.run();
    out.visitLabel(end);
    rest.run();
    out.visitLabel(caught);
    handler.run();
  }

  void end() {
    out.visitMaxs(0, 0);
    out.visitEnd();
  }
}
