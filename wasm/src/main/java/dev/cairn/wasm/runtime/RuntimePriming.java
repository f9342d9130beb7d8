package dev.cairn.wasm.runtime;

import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.internal.Jump;
import dev.cairn.core.internal.Priming;
import dev.cairn.wasm.Trap;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;

/**
 * The {@link Priming} of WebAssembly. Compiled code reaches so few classes that they are listed,
 * which starts sooner than searching for them.
 */
final class RuntimePriming {
  private static volatile boolean done;

  private RuntimePriming() {}

  /** Does, before any guest runs, what compiled code may do for the first time at any depth. */
  static void prime() {
    if (done || Priming.isSkipped()) {
      return;
    }
    try {
      for (Class<?> type :
          List.of(
              Trap.Kind.class,
              Thrown.class,
              // A full Metaspace has no room for the classes that report it.
              Failures.class,
              HostFailure.class,
              Jump.class,
              MemoryLimitException.class,
              Activations.class,
              TableStore.class,
              MemoryImage.class,
              PagedMemory.class,
              Shape.Kind.class,
              // Generated code names these in signatures, so an overflow while one loads breaks it
              // too.
              FuncRef.class,
              GlobalCell.class,
              TagIdentity.class,
              Struct.Huge.class,
              // The compiler waits for its own thread with these.
              FutureTask.class,
              LockSupport.class)) {
        MethodHandles.lookup().ensureInitialized(type);
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("the runtime cannot reach its own classes", e);
    }
    byte[] bytes = new byte[8];
    // The JDK formats the message of each failed check.
    for (int check = 0; check < 5; check++) {
      try {
        access(check, bytes, 0);
        access(check, bytes, bytes.length);
      } catch (IndexOutOfBoundsException expected) {
        // Making it was the point.
      }
    }
    done = true;
  }

  /** Never called. It names what only generated code uses, so that a jar's minimiser keeps it. */
  static List<Class<?>> kept() {
    return List.of(
        Access.class,
        Arithmetic.class,
        Comparisons.class,
        ExactAccess.class,
        MemoryOps.class,
        SharedAccess.class,
        Strips.class,
        TableOps.class);
  }

  private static void access(int check, byte[] bytes, int index) {
    switch (check) {
      case 0 -> LinearMemory.SHORTS.set(bytes, 0, (short) LinearMemory.SHORTS.get(bytes, index));
      case 1 -> LinearMemory.INTS.set(bytes, 0, (int) LinearMemory.INTS.get(bytes, index));
      case 2 -> LinearMemory.LONGS.set(bytes, 0, (long) LinearMemory.LONGS.get(bytes, index));
      case 3 -> bytes[Objects.checkIndex(index, bytes.length)] = 0;
      default ->
          bytes[(int) Objects.checkIndex((long) index, bytes.length)] =
              (byte) Math.rint(Math.sqrt(Math.floor(index)));
    }
  }
}
