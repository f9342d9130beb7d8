package dev.cairn.component.bind;

import dev.cairn.component.runtime.Abi;
import dev.cairn.component.runtime.Frame;
import dev.cairn.component.runtime.GuestResource;
import dev.cairn.component.runtime.Handle;
import dev.cairn.component.runtime.Lifted;
import dev.cairn.component.runtime.RuntimeResource;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.FuncType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The class that implements a Java interface with a guest's functions, for any instance.
 *
 * @param constructor takes an array with a {@link Lifted} or a nested implementation for each
 *     method; for a resource, after its type and its handle
 * @param handles for each method, the handles that it may return
 */
record ExportClass(Constructor<?> constructor, List<List<Lifting.HandleUse>> handles) {
  private static final String TARGETS = "targets";

  /**
   * Generates the class.
   *
   * @param types for each method its function's type, or null if it returns an interface
   */
  static ExportClass generate(
      Class<?> type, boolean isResource, List<Method> methods, List<@Nullable FuncType> types) {
    GeneratedClass owner =
        new GeneratedClass(type, isResource ? GuestResource.class : Object.class, type);
    owner.writer.visitField(
        Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL,
        TARGETS,
        Object[].class.descriptorString(),
        null,
        null);
    constructors(owner, isResource);
    Lifting lifting = new Lifting(owner);
    Lowering lowering = new Lowering(owner);
    List<List<Lifting.HandleUse>> handles = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < methods.size(); i++) {
      Method method = methods.get(i);
      FuncType function = types.get(i);
      Asm code =
          new Asm(
              owner,
              Opcodes.ACC_PUBLIC,
              method.getName(),
              method.getReturnType(),
              method.getParameterTypes());
      targets(owner, code);
      code.push(i);
      code.op(Opcodes.AALOAD);
      try {
        if (function == null) {
          code.cast(method.getReturnType());
          code.returnValue(method.getReturnType());
        } else {
          new Call(code, lifting, lowering, function, method).write(isResource ? type : null);
        }
        code.end();
      } catch (JavaShape.Mismatch mismatch) {
        faults.add(type.getSimpleName() + "." + method.getName() + ": " + mismatch.getMessage());
      }
      handles.add(List.copyOf(lifting.handles));
      lifting.handles.clear();
    }
    if (!faults.isEmpty()) {
      throw new JavaShape.Mismatch(String.join("\n", faults));
    }
    return new ExportClass(owner.load(), handles);
  }

  private static void targets(GeneratedClass owner, Asm code) {
    code.load(Object.class, 0);
    code.out.visitFieldInsn(
        Opcodes.GETFIELD, owner.name, TARGETS, Object[].class.descriptorString());
  }

  private static void constructors(GeneratedClass owner, boolean isResource) {
    Class<?>[] inherited =
        isResource ? new Class<?>[] {RuntimeResource.class, Handle.class} : new Class<?>[0];
    Class<?>[] params = Arrays.copyOf(inherited, inherited.length + 1);
    params[inherited.length] = Object[].class;
    Asm code = new Asm(owner, Opcodes.ACC_PUBLIC, "<init>", void.class, params);
    for (int local = 0; local < params.length; local++) {
      code.load(Object.class, local);
    }
    code.construct(Asm.name(isResource ? GuestResource.class : Object.class), inherited);
    code.load(Object.class, 0);
    code.load(Object.class, params.length);
    code.out.visitFieldInsn(
        Opcodes.PUTFIELD, owner.name, TARGETS, Object[].class.descriptorString());
    code.returnValue(void.class);
    code.end();
    if (isResource) {
      Asm copy = new Asm(owner, Opcodes.ACC_PROTECTED, "$copy", GuestResource.class, inherited);
      copy.allocate(owner.name);
      copy.load(Object.class, 1);
      copy.load(Object.class, 2);
      targets(owner, copy);
      copy.construct(owner.name, params);
      copy.returnValue(GuestResource.class);
      copy.end();
    }
  }

  /** The body of a method that calls a {@link Lifted}, which is on the stack. */
  private static final class Call {
    private final Asm code;
    private final Lifting lifting;
    private final Lowering lowering;
    private final FuncType type;
    private final Method method;
    private int function;
    private int frame;
    private int result;

    Call(Asm code, Lifting lifting, Lowering lowering, FuncType type, Method method) {
      this.code = code;
      this.lifting = lifting;
      this.lowering = lowering;
      this.type = type;
      this.method = method;
    }

    /** {@code self} is the interface of the resource whose method this is, if it is one. */
    void write(@Nullable Class<?> self) {
      List<Type> params = Signatures.parameters(type, method, self);
      Class<?> returned = method.getReturnType();
      code.cast(Lifted.class);
      function = code.keep(Lifted.class);
      code.load(Lifted.class, function);
      code.call(Lifted.class, "begin");
      frame = code.keep(Frame.class);
      code.guard(
          () -> {
            lowerArguments(params, self == null ? 1 : 0);
            invoke();
          },
          () -> {
            code.load(Frame.class, frame);
            code.call(Frame.class, "leave");
            if (returned != void.class) {
              code.load(returned, result);
            }
            code.returnValue(returned);
          },
          () -> {
            code.load(Frame.class, frame);
            code.op(Opcodes.SWAP);
            code.call(Frame.class, "fail");
            code.op(Opcodes.ATHROW);
          });
    }

    private void abi() {
      code.load(Lifted.class, function);
      code.field(Lifted.class, "abi", Abi.class);
    }

    private void lowerArguments(List<Type> params, int firstLocal) {
      boolean spills = type.spillsParams();
      if (spills) {
        code.load(Lifted.class, function);
        code.call(Lifted.class, "spill");
      } else {
        code.push(0L);
      }
      int base = code.keep(long.class);
      int local = firstLocal;
      for (int i = 0; i < params.size(); i++) {
        Class<?> raw = JavaShape.raw(params.get(i));
        abi();
        if (spills) {
          code.op(Opcodes.ACONST_NULL);
        } else {
          code.load(Lifted.class, function);
          code.field(Lifted.class, "flat", long[].class);
        }
        code.load(long.class, base);
        code.push((long) type.params().layout().fieldOffset(i, !spills));
        code.op(Opcodes.LADD);
        code.load(raw, local);
        lowering.call(code, type.params().member(i), params.get(i));
        local += Asm.type(raw).getSize();
      }
    }

    private void invoke() {
      code.load(Lifted.class, function);
      code.load(Frame.class, frame);
      code.call(Lifted.class, "invoke");
      int place = code.keep(long.class);
      DataType resultType = type.result();
      if (resultType != null) {
        abi();
        if (type.spillsResult()) {
          code.op(Opcodes.ACONST_NULL);
        } else {
          code.load(Lifted.class, function);
          code.call(Lifted.class, "results");
        }
        code.load(long.class, place);
        lifting.call(code, resultType, method.getGenericReturnType());
        result = code.keep(method.getReturnType());
      }
      code.load(Lifted.class, function);
      code.load(Frame.class, frame);
      code.call(Lifted.class, "finish");
    }
  }
}
