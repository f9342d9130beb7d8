package dev.cairn.wasm.compiler.interpret;

import dev.cairn.wasm.compiler.ir.Profile;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.runtime.Activations;
import dev.cairn.wasm.runtime.Callable;
import dev.cairn.wasm.runtime.CodeOptions;
import dev.cairn.wasm.runtime.Context;
import dev.cairn.wasm.runtime.Layout;
import dev.cairn.wasm.runtime.MethodNames;
import dev.cairn.wasm.runtime.Positions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A function in the interpreter's instructions, and what has been counted of it. Every instance and
 * thread shares it, so counts may be lost, which only delays compiling.
 */
public final class Routine implements Profile, Activations.Code {
  /** A call that has run this long may never return, and needs a way into compiled code. */
  private static final int LONG_CALL = 20_000;

  private static final int STINT = 4096;
  private static final int MOST_LONG_LOOPS = 8;

  public final int function;
  final int[] code;

  /** The targets of switches, the arguments of calls, and wide constants. */
  final int[] lists;

  final int slots;
  final int spare;

  /** Instructions between two looks at whether a looping call is hot, or out of time. */
  final int stint;

  final CodeOptions options;

  /** A bit for each parameter that is an i32 or an f32. */
  final int narrowParameters;

  /** Whether compiled code is ready, which new calls should use. */
  public volatile boolean promoted;

  /** Where in the module each instruction came from. */
  private final int[] offsets;

  private final int firstOperand;
  private final Layout layout;
  private final String classPrefix;
  private final Promoter promoter;
  private final long threshold;
  long heat;
  private long nextRequest;
  int calls;
  private volatile int[] longLoops = {};

  Routine(RoutineBuilder built, Interpretation owner) {
    this.function = built.function;
    this.code = built.out.code();
    this.offsets = built.out.offsets();
    this.lists = built.lists.toArray();
    this.spare = built.spareSlot();
    this.slots = built.slots();
    this.firstOperand = built.stack.home(0);
    this.layout = owner.layout();
    this.options = owner.options();
    this.classPrefix = owner.classPrefix();
    this.promoter = owner.promoter();
    DecodedModule module = layout.module;
    this.threshold = promoter.threshold(module.bodyEnd(function) - module.bodyStart(function));
    this.nextRequest = threshold;
    this.stint = (int) Math.min(STINT, threshold);
    ValType[] parameters = module.functionType(function).params();
    int narrow = 0;
    for (int i = 0; i < parameters.length; i++) {
      narrow |= RoutineBuilder.isNarrow(parameters[i]) ? 1 << i : 0;
    }
    this.narrowParameters = narrow;
  }

  void checkHeat() {
    if (heat >= nextRequest) {
      // A full stack may fail the request, which is then made again.
      promoter.promote(this);
      nextRequest = 2 * heat + 1;
    }
  }

  /** Compiled code for a call that has reached a loop, or null if it must go on here. */
  @Nullable Callable resumer(int loop, long spent, Context context) {
    if (spent < Math.min(LONG_CALL, threshold)) {
      return null;
    }
    int[] known = longLoops;
    int at = Arrays.binarySearch(known, loop);
    if (at < 0 && (known.length < MOST_LONG_LOOPS || promoted)) {
      // Once the function is compiled, a newer loop takes the place of another.
      int[] more = Arrays.copyOf(known, Math.min(known.length + 1, MOST_LONG_LOOPS));
      more[known.length < MOST_LONG_LOOPS ? known.length : loop % MOST_LONG_LOOPS] = loop;
      Arrays.sort(more);
      longLoops = more;
    }
    return promoter.resumer(this, loop, context);
  }

  @Override
  public long calls() {
    return Math.max(1, Integer.toUnsignedLong(calls));
  }

  @Override
  public long runs(int offset) {
    int low = 0;
    for (int high = offsets.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (offsets[middle] < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return Integer.toUnsignedLong(code[low * Op.WORDS + Op.COUNT]);
  }

  @Override
  public int slotOfOperand(int height) {
    return firstOperand + height;
  }

  @Override
  public int[] longLoops() {
    return longLoops;
  }

  @Override
  public StackTraceElement frameAt(int pc) {
    int line = new Positions(layout.module, function).lineOf(offsets[pc / Op.WORDS]);
    return new StackTraceElement(
        classPrefix + "F" + function, MethodNames.bare(function), null, line);
  }
}
