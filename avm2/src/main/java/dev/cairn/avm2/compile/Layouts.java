package dev.cairn.avm2.compile;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.runtime.Adapters;
import dev.cairn.avm2.runtime.Entry;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Storage;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.core.internal.ClassNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Generates the JVM class or interface for some traits: its fields and its virtual methods. */
final class Layouts {
  static final String ALLOCATOR_SUFFIX = "_new";
  static final String CONSTRUCTOR = "(" + Traits.class.descriptorString() + ")V";

  private static final String RUNTIME = ClassNames.packageOf(Entry.class);
  private static final String GUEST_TRAITS = ClassNames.of(AbcTraits.class);
  private static final String OBJECT = Signature.OBJECT;

  private final Compiler compiler;
  private final AbcTraits traits;
  private final String name;
  private final String superName;
  private final List<Trait> fields;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

  Layouts(Compiler compiler, AbcTraits traits) {
    this.compiler = compiler;
    this.traits = traits;
    this.name = compiler.layoutOf(traits);
    List<Trait> slots = traits.slots();
    if (traits.base instanceof AbcTraits base) {
      this.superName = compiler.layoutOf(base);
      this.fields = slots.subList(base.slots().size(), slots.size());
    } else {
      this.superName = Type.getInternalName(traits.nativeClass);
      this.fields = slots;
    }
  }

  static String fieldName(Trait slot) {
    return "s" + slot.slot;
  }

  /** The second field of a {@link Mixed} pair. */
  static String numberFieldName(Trait slot) {
    return "n" + slot.slot;
  }

  static String methodName(int dispatchIndex) {
    return "m" + dispatchIndex;
  }

  static String interfaceMethodName(String layout, int dispatchIndex) {
    return layout.substring(layout.indexOf('/') + 1) + methodName(dispatchIndex);
  }

  /** Text that is equal for two scopes if one class can serve both. */
  static String shapeOf(AbcTraits scope) {
    StringBuilder shape = new StringBuilder();
    for (Trait slot : scope.slots()) {
      Object initial = scope.initialValue(slot.slot);
      shape.append(slot.isMixed() ? "*" : slot.storage().ordinal());
      shape.append(isZero(slot, initial) ? '0' : initial == Undefined.VALUE ? 'u' : 'v');
    }
    return shape.toString();
  }

  private static boolean isZero(Trait slot, @Nullable Object value) {
    return slot.storage() == Storage.REFERENCE
        ? value == null
        : slot.storage() != Storage.NUMBER && Values.toInt(value) == 0;
  }

  static byte[] allocator(String name) {
    ClassWriter writer = Adapters.subclass(name, "Allocator");
    Adapters.writeAllocate(writer, name.substring(0, name.length() - ALLOCATOR_SUFFIX.length()));
    return writer.toByteArray();
  }

  byte[] generate() {
    if (traits.isInterface) {
      writeInterface();
    } else {
      writeClass();
    }
    return writer.toByteArray();
  }

  private void writeInterface() {
    writer.visit(
        V17, ACC_PUBLIC | ACC_INTERFACE | ACC_ABSTRACT, name, null, "java/lang/Object", null);
    for (int index = 0; index < traits.methodCount(); index++) {
      Method method = traits.method(index);
      if (!Signature.isWide(method)) {
        String descriptor = Signature.virtualDescriptor(method);
        writer.visitMethod(
            ACC_PUBLIC | ACC_ABSTRACT, interfaceMethodName(name, index), descriptor, null, null);
      }
    }
  }

  private void writeClass() {
    List<String> interfaceNames = new ArrayList<>();
    for (Traits implemented : traits.interfaces()) {
      if (implemented instanceof AbcTraits guest && !isInherited(guest)) {
        interfaceNames.add(compiler.layoutOf(guest));
      }
    }
    String[] implemented = interfaceNames.toArray(new String[0]);
    writer.visit(V17, ACC_PUBLIC | ACC_SUPER, name, null, superName, implemented);
    for (Trait field : fields) {
      writer.visitField(ACC_PUBLIC, fieldName(field), field.storage().descriptor, null, null);
      if (field.isMixed()) {
        writer.visitField(ACC_PUBLIC, numberFieldName(field), "D", null, null);
      }
    }
    writeConstructor();
    if (!fields.isEmpty()) {
      writeSlotAccess(false);
      writeSlotAccess(true);
    }
    for (int index = 0; index < traits.methodCount(); index++) {
      Method method = traits.method(index);
      if (method.owner == traits) {
        writeStub(methodName(index), method, index);
      }
    }
    for (Traits type : traits.interfaces()) {
      if (type instanceof AbcTraits guest) {
        writeInterfaceStubs(guest);
      }
    }
  }

  private boolean isInherited(Traits implemented) {
    return traits.base != null && traits.base.interfaces().contains(implemented);
  }

  private void writeConstructor() {
    MethodVisitor code = writer.visitMethod(ACC_PUBLIC, "<init>", CONSTRUCTOR, null, null);
    code.visitVarInsn(ALOAD, 0);
    code.visitVarInsn(ALOAD, 1);
    code.visitMethodInsn(INVOKESPECIAL, superName, "<init>", CONSTRUCTOR, false);
    for (Trait field : fields) {
      Object initial = traits.initialValue(field.slot);
      if (isZero(field, initial)) {
        continue;
      }
      code.visitVarInsn(ALOAD, 0);
      boolean isShared = traits.role == AbcTraits.Role.SCOPE;
      if (initial == Undefined.VALUE) {
        code.visitFieldInsn(GETSTATIC, RUNTIME + "Undefined", "VALUE", OBJECT);
      } else if (field.storage() == Storage.NUMBER && !isShared) {
        code.visitLdcInsn(Values.toNumber(initial));
      } else if (field.storage() != Storage.REFERENCE && !isShared) {
        code.visitLdcInsn(Values.toInt(initial));
      } else {
        code.visitVarInsn(ALOAD, 1);
        code.visitTypeInsn(CHECKCAST, GUEST_TRAITS);
        code.visitLdcInsn(field.slot);
        code.visitMethodInsn(INVOKEVIRTUAL, GUEST_TRAITS, "initialValue", "(I)" + OBJECT, false);
        Adapters.unbox(code, field.storage());
      }
      code.visitFieldInsn(PUTFIELD, name, fieldName(field), field.storage().descriptor);
    }
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
  }

  /** Writes {@code getSlot} or {@code setSlot}, for code that does not know the type. */
  private void writeSlotAccess(boolean isWrite) {
    String method = isWrite ? "setSlot" : "getSlot";
    String descriptor = isWrite ? "(I" + OBJECT + ")V" : "(I)" + OBJECT;
    MethodVisitor code = writer.visitMethod(ACC_PUBLIC, method, descriptor, null, null);
    Label inherited = new Label();
    Label[] cases = new Label[fields.size()];
    for (int i = 0; i < cases.length; i++) {
      cases[i] = new Label();
    }
    int first = fields.get(0).slot;
    code.visitVarInsn(ILOAD, 1);
    code.visitTableSwitchInsn(first, first + cases.length - 1, inherited, cases);
    for (Trait field : fields) {
      startCase(code, cases[field.slot - first]);
      if (field.isMixed()) {
        accessPair(code, field, isWrite);
      } else if (isWrite) {
        code.visitVarInsn(ALOAD, 2);
        Adapters.unbox(code, field.storage());
        code.visitFieldInsn(PUTFIELD, name, fieldName(field), field.storage().descriptor);
      } else {
        code.visitFieldInsn(GETFIELD, name, fieldName(field), field.storage().descriptor);
        Adapters.box(code, field.storage());
      }
      code.visitInsn(isWrite ? RETURN : ARETURN);
    }
    startCase(code, inherited);
    code.visitVarInsn(ILOAD, 1);
    if (isWrite) {
      code.visitVarInsn(ALOAD, 2);
    }
    code.visitMethodInsn(INVOKESPECIAL, superName, method, descriptor, false);
    code.visitInsn(isWrite ? RETURN : ARETURN);
    code.visitMaxs(0, 0);
  }

  private void accessPair(MethodVisitor code, Trait field, boolean isWrite) {
    if (isWrite) {
      code.visitVarInsn(ALOAD, 2);
      callMixed(code, "referenceOf", "(" + OBJECT + ")" + OBJECT);
      code.visitFieldInsn(PUTFIELD, name, fieldName(field), OBJECT);
      code.visitVarInsn(ALOAD, 0);
      code.visitVarInsn(ALOAD, 2);
      callMixed(code, "numberOf", "(" + OBJECT + ")D");
      code.visitFieldInsn(PUTFIELD, name, numberFieldName(field), "D");
    } else {
      code.visitFieldInsn(GETFIELD, name, fieldName(field), OBJECT);
      code.visitVarInsn(ALOAD, 0);
      code.visitFieldInsn(GETFIELD, name, numberFieldName(field), "D");
      callMixed(code, "box", "(" + OBJECT + "D)" + OBJECT);
    }
  }

  private static void callMixed(MethodVisitor code, String method, String descriptor) {
    code.visitMethodInsn(INVOKESTATIC, RUNTIME + "Mixed", method, descriptor, false);
  }

  private static void startCase(MethodVisitor code, Label label) {
    code.visitLabel(label);
    code.visitFrame(F_SAME, 0, null, 0, null);
    code.visitVarInsn(ALOAD, 0);
  }

  private void writeInterfaceStubs(AbcTraits implemented) {
    for (Trait required : implemented.declared()) {
      Trait offered =
          Objects.requireNonNull(traits.find(Multiname.of(required.namespace, required.name)));
      writeInterfaceStub(implemented, required.getterIndex, offered.getterIndex);
      writeInterfaceStub(implemented, required.setterIndex, offered.setterIndex);
    }
  }

  private void writeInterfaceStub(AbcTraits implemented, int required, int offered) {
    if (required != Trait.NONE
        && (traits.method(offered).owner == traits || !isInherited(implemented))) {
      String stub = interfaceMethodName(compiler.layoutOf(implemented), required);
      writeStub(stub, implemented.method(required), offered);
    }
  }

  /** Writes a virtual method with the signature of {@code declared} that runs a table's entry. */
  private void writeStub(String stub, Method declared, int index) {
    if (Signature.isWide(declared)) {
      return;
    }
    String descriptor = Signature.virtualDescriptor(declared);
    MethodVisitor code = writer.visitMethod(ACC_PUBLIC, stub, descriptor, null, null);
    code.visitVarInsn(ALOAD, 0);
    if (traits.method(index) instanceof AbcMethod target) {
      passOn(code, target);
    } else {
      passBoxed(code, declared, index);
    }
    code.visitInsn(Type.getReturnType(descriptor).getOpcode(IRETURN));
    code.visitMaxs(0, 0);
  }

  private void passOn(MethodVisitor code, AbcMethod target) {
    int local = 1;
    for (int i = 0; i < target.parameterCount(); i++) {
      local = loadParameter(code, target, i, local);
    }
    if (Signature.takesCount(target)) {
      loadCount(code, target, local);
    }
    if (Signature.takesRest(target)) {
      code.visitFieldInsn(GETSTATIC, RUNTIME + "Values", "NO_ARGUMENTS", Signature.ARRAY);
    }
    String owner = compiler.classOf(target);
    code.visitMethodInsn(INVOKESTATIC, owner, Signature.RUN, Signature.descriptor(target), false);
  }

  /** For an interface of the guest that a built-in method implements. */
  private static void passBoxed(MethodVisitor code, Method declared, int index) {
    code.visitLdcInsn(index);
    code.visitLdcInsn(declared.parameterCount());
    code.visitTypeInsn(ANEWARRAY, "java/lang/Object");
    int local = 1;
    for (int i = 0; i < declared.parameterCount(); i++) {
      code.visitInsn(DUP);
      code.visitLdcInsn(i);
      local = loadParameter(code, declared, i, local);
      if (declared.parameter(i).isAny()) {
        callMixed(code, "value", "(" + OBJECT + "D)" + OBJECT);
      } else {
        Adapters.box(code, declared.parameter(i).storage());
      }
      code.visitInsn(AASTORE);
    }
    loadCount(code, declared, local);
    String array = Signature.ARRAY;
    code.visitMethodInsn(
        INVOKESTATIC, "java/util/Arrays", "copyOf", "(" + array + "I)" + array, false);
    String descriptor = "(" + OBJECT + "I" + array + ")" + OBJECT;
    code.visitMethodInsn(INVOKESTATIC, RUNTIME + "LateAccess", "callVirtual", descriptor, false);
    Adapters.unbox(code, declared.result().storage());
  }

  /** Answers the local after the parameter. */
  private static int loadParameter(MethodVisitor code, Method method, int index, int local) {
    Type type = Type.getType(method.parameter(index).storage().descriptor);
    code.visitVarInsn(type.getOpcode(ILOAD), local);
    if (method.parameter(index).isAny()) {
      code.visitVarInsn(Opcodes.DLOAD, local + 1);
      return local + 3;
    }
    return local + type.getSize();
  }

  private static void loadCount(MethodVisitor code, Method method, int local) {
    if (Signature.hasOptionals(method)) {
      code.visitVarInsn(ILOAD, local);
    } else {
      code.visitLdcInsn(method.parameterCount());
    }
  }
}
