package dev.cairn.component.bind;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.runtime.Abi;
import dev.cairn.component.runtime.Func;
import dev.cairn.component.runtime.Glue;
import dev.cairn.component.runtime.Host;
import dev.cairn.component.runtime.Store;
import dev.cairn.component.types.DataLayout;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.ExternName;
import dev.cairn.component.types.FuncType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Offers the methods of a Java object as the functions of an imported interface. */
public final class ImportBinder implements Host.Stateless {
  private static final int ABI = 1;
  private static final int FLAT = 2;
  private static final int TARGET = 3;

  private final String interfaceName;
  private final Class<?> type;
  private final Object implementation;

  public ImportBinder(String interfaceName, Class<?> type, Object implementation) {
    this.interfaceName = interfaceName;
    this.type = type;
    this.implementation = implementation;
  }

  @Override
  public @Nullable Func function(String instance, String name, FuncType declared) {
    if (!Host.serves(interfaceName, instance)) {
      return null;
    }
    ExternName parsed = ExternName.parse(name);
    boolean isMethod = parsed.form() == ExternName.Form.METHOD;
    Class<?> holder = isMethod ? resourceClass(parsed.owner()) : type;
    for (Method method : holder == null ? new Method[0] : holder.getMethods()) {
      boolean isCandidate =
          !Modifier.isStatic(method.getModifiers())
              && !method.isBridge()
              && method.getDeclaringClass() != Object.class
              && !(isMethod && Naming.isClose(method));
      if (isCandidate && Naming.matches(method, name)) {
        return new Bound(requireNonNull(holder), method, isMethod);
      }
    }
    return null;
  }

  /** A world's own resources are nested beside the interface of its functions. */
  private @Nullable Class<?> resourceClass(String label) {
    for (Class<?> scope = type; scope != null; scope = scope.getDeclaringClass()) {
      for (Class<?> nested : scope.getClasses()) {
        if (Naming.matches(nested, label, "")) {
          return nested;
        }
      }
    }
    return null;
  }

  private final class Bound extends Func {
    private final Class<?> holder;
    private final Method method;
    private final boolean isMethod;

    Bound(Class<?> holder, Method method, boolean isMethod) {
      this.holder = holder;
      this.method = method;
      this.isMethod = isMethod;
    }

    @Override
    public Object call(@Nullable Object[] arguments) {
      throw new UnsupportedOperationException("this export is the host's own " + method);
    }

    @Override
    protected Object target() {
      return implementation;
    }

    @Override
    protected Glue lower(FuncType function, Store store) {
      try {
        return store.classes.get(
            List.of(holder, method, function), Glue.class, () -> generate(function));
      } catch (JavaShape.Mismatch mismatch) {
        String name = holder.getSimpleName() + "." + method.getName();
        throw Signatures.unlinkable(new JavaShape.Mismatch(name + ": " + mismatch.getMessage()));
      }
    }

    private Glue generate(FuncType function) {
      GeneratedClass owner = new GeneratedClass(holder, Glue.class);
      Asm constructor = new Asm(owner, Opcodes.ACC_PUBLIC, "<init>", void.class);
      constructor.load(Object.class, 0);
      constructor.construct(Asm.name(Glue.class));
      constructor.returnValue(void.class);
      constructor.end();
      Asm code =
          new Asm(
              owner, Opcodes.ACC_PUBLIC, "run", long.class, Abi.class, long[].class, Object.class);
      if (!isMethod) {
        code.load(Object.class, TARGET);
        code.cast(holder);
      }
      liftArguments(code, new Lifting(owner), function);
      code.call(holder, method);
      lowerResult(code, new Lowering(owner), function);
      code.returnValue(long.class);
      code.end();
      return (Glue) GeneratedClass.instantiate(owner.load());
    }

    private void liftArguments(Asm code, Lifting lifting, FuncType function) {
      List<Type> params = Signatures.parameters(function, method, isMethod ? holder : null);
      DataLayout layout = function.params().layout();
      boolean spills = function.spillsParams();
      if (spills) {
        region(code, 0, layout);
      } else {
        code.push(0L);
      }
      int base = code.keep(long.class);
      for (int i = 0; i < params.size(); i++) {
        code.load(Abi.class, ABI);
        if (spills) {
          code.op(Opcodes.ACONST_NULL);
        } else {
          code.load(long[].class, FLAT);
        }
        code.load(long.class, base);
        code.push((long) layout.fieldOffset(i, !spills));
        code.op(Opcodes.LADD);
        lifting.call(code, function.params().member(i), params.get(i));
      }
    }

    /** Takes the method's result, and leaves the core result. */
    private void lowerResult(Asm code, Lowering lowering, FuncType function) {
      DataType result = function.result();
      if (result == null) {
        code.push(0L);
        return;
      }
      int value = code.keep(method.getReturnType());
      code.load(Abi.class, ABI);
      if (function.spillsResult()) {
        code.op(Opcodes.ACONST_NULL);
        region(code, function.coreType(true).params().length - 1, result.layout());
      } else {
        single(code);
        code.push(0L);
      }
      code.load(method.getReturnType(), value);
      lowering.call(code, result, method.getGenericReturnType());
      single(code);
      code.push(0);
      code.op(Opcodes.LALOAD);
    }
  }

  private static void single(Asm code) {
    code.load(Abi.class, ABI);
    code.field(Abi.class, "single", long[].class);
  }

  /** Pushes the checked address that a core argument holds. */
  private static void region(Asm code, int argument, DataLayout layout) {
    code.load(Abi.class, ABI);
    code.load(long[].class, FLAT);
    code.push(argument);
    code.op(Opcodes.LALOAD);
    code.push((long) layout.size());
    code.push(layout.alignment());
    code.call(Abi.class, "region");
  }
}
