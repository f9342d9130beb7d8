package dev.cairn.wmlscript.runtime;

import dev.cairn.core.StackExhaustedException;
import java.util.Arrays;

/**
 * The operand stack of the functions whose stack has no fixed shape. Each notes the height at its
 * start as its base, and may not pop below that.
 */
public final class OperandStack {
  private static final int MOST_VALUES = 1 << 20;

  private Object[] values = new Object[0];
  private int height;

  public int height() {
    return height;
  }

  /** The value comes first, because compiled code has it before it needs the stack. */
  public static void push(Object value, OperandStack stack) {
    if (stack.height == stack.values.length) {
      if (stack.height == MOST_VALUES) {
        throw new StackExhaustedException("more than " + MOST_VALUES + " operands");
      }
      stack.values = Arrays.copyOf(stack.values, Math.max(16, 2 * stack.height));
    }
    stack.values[stack.height++] = value;
  }

  /** Ends SCAND or SCOR on the popped value: pushes true to go on, or else the result and false. */
  public void shortCircuit(boolean goesOnIf) {
    Object operand = popped(0);
    boolean goesOn = goesOnIf ? Operators.isTrue(operand) : Operators.isFalse(operand);
    if (!goesOn) {
      push(operand == Invalid.VALUE ? operand : Boolean.valueOf(!goesOnIf), this);
    }
    push(goesOn, this);
  }

  /** Pops values, which {@link #popped} can read until the next push. */
  public void pop(int count, int base) {
    if (height - count < base) {
      throw Failures.underflow();
    }
    height -= count;
  }

  public Object popped(int index) {
    return values[height + index];
  }

  public Object[] poppedArray(int count) {
    return Arrays.copyOfRange(values, height, height + count);
  }

  public void truncate(int base) {
    height = base;
  }

  /** Truncates, and lets go of the values that were popped. */
  void release(int base) {
    height = base;
    if (base == 0 && values.length > 0) {
      values = new Object[0];
    }
  }
}
