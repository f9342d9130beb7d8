package dev.cairn.avm2.runtime;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import dev.cairn.core.internal.ClassNames;
import dev.cairn.core.internal.StackRoom;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Generates the entries and allocators of built-ins, once a process. A small class starts sooner
 * than a method handle does, and runs faster than reflection.
 */
public final class Adapters {
  private static final String PACKAGE = ClassNames.packageOf(Entry.class);
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final String METHOD = PACKAGE + "Method";
  private static final String VALUES = PACKAGE + "Values";
  private static final AtomicInteger COUNT = new AtomicInteger();
  private static final Map<Class<?>, Allocator> ALLOCATORS = new ConcurrentHashMap<>();

  // The locals of Entry.call.
  private static final int METHOD_LOCAL = 1;
  private static final int RECEIVER_LOCAL = 3;
  private static final int ARGUMENTS_LOCAL = 4;

  private Adapters() {}

  static Allocator allocator(Class<?> type) {
    Allocator allocator = ALLOCATORS.get(type);
    if (allocator == null) {
      ClassWriter writer = subclass(PACKAGE + "Adapter$" + COUNT.incrementAndGet(), "Allocator");
      writeAllocate(writer, Type.getInternalName(type));
      allocator = (Allocator) instantiate(writer);
      ALLOCATORS.put(type, allocator);
    }
    return allocator;
  }

  /** Writes {@link Allocator#allocate} for a class whose constructor takes the traits. */
  public static void writeAllocate(ClassWriter writer, String type) {
    String takesTraits = "(L" + PACKAGE + "Traits;)";
    String descriptor = takesTraits + "L" + PACKAGE + "ScriptObject;";
    MethodVisitor code = writer.visitMethod(ACC_PUBLIC, "allocate", descriptor, null, null);
    code.visitTypeInsn(NEW, type);
    code.visitInsn(DUP);
    code.visitVarInsn(ALOAD, 1);
    code.visitMethodInsn(INVOKESPECIAL, type, "<init>", takesTraits + "V", false);
    code.visitInsn(ARETURN);
    code.visitMaxs(0, 0);
  }

  static Entry entry(JavaBinding binding, Member member) {
    ClassWriter writer = subclass(PACKAGE + "Adapter$" + COUNT.incrementAndGet(), "Entry");
    MethodVisitor code = writer.visitMethod(ACC_PUBLIC, "call", Entry.CALL_DESCRIPTOR, null, null);
    loadMethodAndArguments(code);
    code.visitMethodInsn(INVOKEVIRTUAL, METHOD, "checkCount", "([" + OBJECT + ")V", false);
    if (binding.takesAvm) {
      code.visitVarInsn(ALOAD, METHOD_LOCAL);
      code.visitFieldInsn(GETFIELD, METHOD, "avm", "L" + PACKAGE + "Avm;");
    }
    if (binding.receiver != null) {
      loadReceiver(code, binding.receiver);
    }
    for (int i = 0; i < binding.parameters.size(); i++) {
      loadArgument(code, i, member.parameterTypes.get(i), binding.parameters.get(i));
    }
    if (binding.takesRest) {
      loadMethodAndArguments(code);
      code.visitMethodInsn(INVOKEVIRTUAL, METHOD, "rest", "([" + OBJECT + ")[" + OBJECT, false);
    }
    if (binding.isField()) {
      code.visitFieldInsn(binding.opcode, binding.owner, binding.name, binding.descriptor);
    } else {
      code.visitMethodInsn(binding.opcode, binding.owner, binding.name, binding.descriptor, false);
    }
    if (binding.result == void.class) {
      code.visitFieldInsn(GETSTATIC, PACKAGE + "Undefined", "VALUE", OBJECT);
    } else {
      box(code, Storage.ofTypeName(member.type));
    }
    code.visitInsn(ARETURN);
    code.visitMaxs(0, 0);
    return (Entry) instantiate(writer);
  }

  private static void loadMethodAndArguments(MethodVisitor code) {
    code.visitVarInsn(ALOAD, METHOD_LOCAL);
    code.visitVarInsn(ALOAD, ARGUMENTS_LOCAL);
  }

  private static void loadReceiver(MethodVisitor code, Class<?> type) {
    if (ScriptObject.class.isAssignableFrom(type)) {
      code.visitVarInsn(ALOAD, METHOD_LOCAL);
      code.visitTypeInsn(CHECKCAST, PACKAGE + "BuiltinMethod");
      code.visitVarInsn(ALOAD, RECEIVER_LOCAL);
      code.visitLdcInsn(Type.getType(type));
      String descriptor = "(" + OBJECT + "Ljava/lang/Class;)" + OBJECT;
      code.visitMethodInsn(INVOKEVIRTUAL, PACKAGE + "BuiltinMethod", "receiver", descriptor, false);
      code.visitTypeInsn(CHECKCAST, Type.getInternalName(type));
      return;
    }
    code.visitVarInsn(ALOAD, RECEIVER_LOCAL);
    if (type == String.class) {
      callValues(code, "toString", "(" + OBJECT + ")Ljava/lang/String;");
    } else if (type == double.class) {
      unbox(code, Storage.NUMBER);
    } else if (type.isPrimitive()) {
      unbox(code, type == int.class ? Storage.INT : Storage.BOOLEAN);
    }
  }

  private static void loadArgument(MethodVisitor code, int index, String type, Class<?> java) {
    Storage storage = Storage.ofTypeName(type);
    boolean isClass = storage == Storage.REFERENCE && !type.equals("*");
    loadMethodAndArguments(code);
    code.visitIntInsn(SIPUSH, index);
    String name = isClass ? "coercedArgument" : "argument";
    code.visitMethodInsn(INVOKEVIRTUAL, METHOD, name, "([" + OBJECT + "I)" + OBJECT, false);
    unbox(code, storage);
    if (!java.isPrimitive() && java != Object.class) {
      code.visitTypeInsn(CHECKCAST, Type.getInternalName(java));
    }
  }

  /** Converts the value on the stack to an unboxed form. A reference stays as it is. */
  public static void unbox(MethodVisitor code, Storage storage) {
    switch (storage) {
      case INT, UINT -> callValues(code, "toInt", "(" + OBJECT + ")I");
      case NUMBER -> callValues(code, "toNumber", "(" + OBJECT + ")D");
      case BOOLEAN -> callValues(code, "toBoolean", "(" + OBJECT + ")Z");
      case REFERENCE -> {}
    }
  }

  /** Turns the unboxed form on the stack into a value. */
  public static void box(MethodVisitor code, Storage storage) {
    switch (storage) {
      case INT ->
          code.visitMethodInsn(
              INVOKESTATIC, "java/lang/Integer", "valueOf", "(I)Ljava/lang/Integer;", false);
      case BOOLEAN ->
          code.visitMethodInsn(
              INVOKESTATIC, "java/lang/Boolean", "valueOf", "(Z)Ljava/lang/Boolean;", false);
      case UINT -> callValues(code, "uint", "(I)" + OBJECT);
      case NUMBER -> callValues(code, "number", "(D)" + OBJECT);
      case REFERENCE -> {}
    }
  }

  private static void callValues(MethodVisitor code, String name, String descriptor) {
    code.visitMethodInsn(INVOKESTATIC, VALUES, name, descriptor, false);
  }

  /** Starts a final subclass of a class in this package, with a constructor without parameters. */
  public static ClassWriter subclass(String name, String simpleBaseName) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(V17, ACC_PUBLIC | ACC_FINAL, name, null, PACKAGE + simpleBaseName, null);
    MethodVisitor code = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(INVOKESPECIAL, PACKAGE + simpleBaseName, "<init>", "()V", false);
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
    return writer;
  }

  private static Object instantiate(ClassWriter writer) {
    StackRoom.require();
    try {
      Class<?> type = MethodHandles.lookup().defineClass(writer.toByteArray());
      return type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a generated adapter is faulty", e);
    }
  }
}
