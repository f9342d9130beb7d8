package dev.cairn.wasm;

import dev.cairn.core.internal.StackRoom;
import java.lang.invoke.MethodHandles;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Does what {@link StackRoom#require()} does, in a few instructions instead of a microsecond.
 *
 * <p>Compiled code may have to go back to the interpreter, so HotSpot makes it touch, on entry,
 * each page of the stack that its interpreted frame would take. This calls a method with a huge
 * frame of unused local variables, which Java source cannot sensibly declare.
 */
final class StackProbe {
  private static final int LOCALS = 4096;
  private static final int IDIV = 0x6c;

  /** Null where no class may be defined. */
  private static final @Nullable IntUnaryOperator PROBE = define();

  /** Not final, so that the division, which is the way back to the interpreter, stays. */
  @SuppressWarnings("FieldCanBeFinal")
  private static int divisor = 1;

  private StackProbe() {}

  /** Throws {@link StackOverflowError} unless there is room for the host's code. */
  static void require() {
    if (PROBE == null) {
      StackRoom.require();
    } else {
      int unused = PROBE.applyAsInt(divisor);
    }
  }

  private static @Nullable IntUnaryOperator define() {
    TinyClass probe =
        new TinyClass(StackProbe.class.getName() + "Frame", IntUnaryOperator.class.getName());
    probe.load(Object.class, 0);
    probe.invoke(TinyClass.INVOKESPECIAL, "java/lang/Object", "<init>", "()V");
    probe.returnValue(void.class);
    probe.endMethod("<init>", "()V", 1);
    probe.push(1);
    probe.load(int.class, 1);
    probe.op(IDIV);
    probe.returnValue(int.class);
    probe.endMethod("applyAsInt", "(I)I", LOCALS);
    try {
      Class<?> defined = MethodHandles.lookup().defineClass(probe.toBytes());
      return (IntUnaryOperator) defined.getConstructor().newInstance();
    } catch (ReflectiveOperationException | RuntimeException | LinkageError refused) {
      return null;
    }
  }
}
