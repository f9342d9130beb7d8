package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Temporaries;
import dev.cairn.wasm.compiler.ir.Value;
import java.util.Arrays;

/**
 * WebAssembly's operand stack, holding expressions that are not written yet. Before a statement is
 * written, the expressions that it could disturb are settled: evaluated into temporaries.
 */
final class OperandStack {
  /** Bounds the search that each statement makes. */
  private static final int MOST_PENDING = 16;

  /** Bounds the depth of the trees, and the length of a statement that cannot be split. */
  private static final int LARGEST_VALUE = 100;

  private static final int LARGEST_OPERANDS = 250;

  private final Body body;
  private final Temporaries temporaries;
  private Value[] values = new Value[16];
  private int height;

  /** Everything below this height is settled. */
  private int firstPending;

  OperandStack(Body body, Temporaries temporaries) {
    this.body = body;
    this.temporaries = temporaries;
  }

  int height() {
    return height;
  }

  void truncate(int newHeight) {
    height = newHeight;
    firstPending = Math.min(firstPending, height);
  }

  void push(Value value) {
    if (height == values.length) {
      values = Arrays.copyOf(values, 2 * height);
    }
    values[height++] = value;
    if (value.size > LARGEST_VALUE && value.kind != Kind.VECTOR) {
      simplify(1);
    }
    if (height - firstPending > MOST_PENDING) {
      settle(firstPending++);
    }
  }

  void push(Value[] several) {
    for (Value value : several) {
      push(value);
    }
  }

  /** Pushes the result of an operation, or writes it if it has none. */
  void pushOrRun(Value value) {
    if (value.kind == Kind.VOID) {
      run(value);
    } else {
      push(value);
    }
  }

  /** Deepest first. */
  Value[] all() {
    return height == 0 ? Value.NONE : Arrays.copyOf(values, height);
  }

  Value peek(int depth) {
    return values[height - 1 - depth];
  }

  Value pop() {
    truncate(height - 1);
    return values[height];
  }

  /** The top values, deepest first. The caller must evaluate them in that order. */
  Value[] pop(int count) {
    int size = 0;
    for (int i = height - count; i < height; i++) {
      size += values[i].size;
    }
    if (size > LARGEST_OPERANDS) {
      simplify(count);
    }
    Value[] top = Arrays.copyOfRange(values, height - count, height);
    truncate(height - count);
    return top;
  }

  /** Pops values that can be evaluated in any order, or twice. */
  Value[] popSimple(int count) {
    simplify(count);
    return pop(count);
  }

  void simplify(int count) {
    for (int i = height - count; i < height; i++) {
      if (!values[i].isSimple()) {
        settleBelow(i, values[i].effects, 0);
        settle(i);
      }
    }
  }

  /** Evaluates a value that was popped, and returns a simple form of it. */
  Value evaluate(Value value) {
    if (!value.isSimple()) {
      prepare(value.effects, 0);
    }
    return temporaries.simple(value);
  }

  /** Writes a value for its effects alone. */
  void run(Value value) {
    if (value.effects <= Value.READS) {
      return;
    }
    prepare(value.effects, 0);
    body.run(value);
  }

  /** Settles what must come before a statement with those effects that writes those locals. */
  void prepare(int effects, long locals) {
    settleBelow(height, effects, locals);
  }

  /** Settles everything, as a block needs of the values that wait below it. */
  void settleAll() {
    for (; firstPending < height; firstPending++) {
      settle(firstPending);
    }
  }

  /** Settles what a jump would otherwise skip. */
  void prepareJump(int effects) {
    prepare(effects | Value.TRAPS, 0);
  }

  private void settleBelow(int top, int effects, long locals) {
    int last = top - 1;
    while (last >= firstPending && !conflicts(values[last], effects, locals)) {
      last--;
    }
    for (int i = firstPending; i <= last; i++) {
      if (values[i].effects != 0 || (values[i].locals & locals) != 0) {
        settle(i);
      }
    }
  }

  private static boolean conflicts(Value value, int effects, long locals) {
    return (value.locals & locals) != 0 || value.mustPrecede(effects);
  }

  private void settle(int index) {
    values[index] = temporaries.fixed(values[index]);
  }
}
