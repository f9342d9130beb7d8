package dev.cairn.wasm.compiler.interpret;

import dev.cairn.wasm.compiler.memory.MemoryModel;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.runtime.Callable;
import dev.cairn.wasm.runtime.CodeOptions;
import dev.cairn.wasm.runtime.Context;
import dev.cairn.wasm.runtime.Layout;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The interpreter's part in one variant of a module.
 *
 * @param classPrefix starts the binary names of the variant's classes
 */
public record Interpretation(
    Layout layout, CodeOptions options, String classPrefix, Promoter promoter) {
  /**
   * Reading a longer body could outlast a deadline, and the compiler reads it on another thread.
   */
  private static final int LONGEST_BODY = 1 << 19;

  /**
   * Whether the variant can be interpreted at all. Fuel must end at the same place whichever tier
   * runs, so code that counts it is always compiled.
   */
  public static boolean suits(DecodedModule module, CodeOptions options) {
    return !options.metered()
        && (module.memories().isEmpty() || MemoryModel.of(0, module, options).checksSize());
  }

  /**
   * A function for the interpreter, or null if it needs the compiler. The interpreter knows numbers
   * and one array of memory: no vectors, references, handlers, tail calls or several results.
   */
  public @Nullable Routine routine(int function) {
    DecodedModule module = layout.module;
    if (module.bodyEnd(function) - module.bodyStart(function) > LONGEST_BODY) {
      return null;
    }
    RoutineBuilder builder = new RoutineBuilder(layout, function);
    return builder.build() ? new Routine(builder, this) : null;
  }

  /** Initialises the interpreter's classes, which a guest might first reach on a full stack. */
  public static void prime() {
    try {
      for (Class<?> type :
          List.of(RoutineBuilder.class, Step.class, Detour.class, Branches.class)) {
        MethodHandles.lookup().ensureInitialized(type);
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("the interpreter cannot reach its own classes", e);
    }
    // Each of these makes a table for a switch.
    Step.of(Opcode.NOP);
    Numbers.apply(Numbers.indexOf(Opcode.I32_CLZ), 0, 0);
  }

  /** Binds a routine to an instance. With {@code stays}, it is run even if it has been compiled. */
  public static Callable bind(Routine routine, Context context, boolean stays) {
    return new Interpreted(routine, context, stays);
  }
}
