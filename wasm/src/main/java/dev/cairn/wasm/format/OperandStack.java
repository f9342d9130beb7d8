package dev.cairn.wasm.format;

import dev.cairn.core.InputException;
import java.util.Arrays;

/** The operand and control stacks of validation (Core 3.0, "Validation Algorithm"). */
abstract class OperandStack {
  /** An open block. Frames are reused, so that entering a block allocates nothing. */
  static final class Frame {
    Opcode kind = Opcode.BLOCK;
    int[] params = TypeCodes.NONE;
    int[] results = TypeCodes.NONE;
    int floor;
    int initializedLocals;
    boolean unreachable;

    int[] labelTypes() {
      return kind == Opcode.LOOP ? params : results;
    }
  }

  final DecodedModule module;
  final TypeCodes codes;
  CodeReader in;

  int[] stack = new int[64];
  int height;

  /** The height below which the innermost block may not pop. */
  int floor;

  /** Bit {@code code & 31} is set for each type that was pushed. No reference aliases a number. */
  int pushed;

  Frame[] frames = {new Frame()};
  int depth;

  /** The current instruction, and the operands that it found. */
  Opcode opcode = Opcode.NOP;

  int heightBefore;

  /** How many more values the function may pass in lists. Two bytes can pass a thousand. */
  long movesLeft;

  OperandStack(DecodedModule module, TypeCodes codes) {
    this.module = module;
    this.codes = codes;
    this.in = module.expression(0);
  }

  final void push(int type) {
    if (height == stack.length) {
      grow();
    }
    stack[height++] = type;
    pushed |= 1 << type;
  }

  private void grow() {
    FormatLimit.OPERANDS.check(height + 1L, in.offset());
    stack = Arrays.copyOf(stack, Math.min(2 * height, FormatLimit.OPERANDS.most()));
  }

  final void push(ValType type) {
    push(codes.of(type));
  }

  final void countMoves(int values) {
    movesLeft -= values;
    if (movesLeft < 0) {
      FormatLimit.MOVES.check(FormatLimit.MOVES.most() - movesLeft, in.offset());
    }
  }

  final void pushAll(int[] types) {
    countMoves(types.length);
    for (int type : types) {
      push(type);
    }
  }

  final void pop(int expected) {
    int top = height - 1;
    if (top >= floor && stack[top] == expected) {
      height = top;
    } else {
      popSubtype(expected);
    }
  }

  /** Pops a value that matches, and returns its own type. */
  final int popSubtype(int expected) {
    int actual = peek(0, expected);
    height = Math.max(floor, height - 1);
    return actual;
  }

  /** Checks the value that has {@code above} others on it, and returns its type. */
  final int peek(int above, int expected) {
    int at = height - 1 - above;
    if (at < floor) {
      if (!top().unreachable) {
        throw mismatch(codes.describe(expected), "nothing");
      }
      return TypeCodes.UNKNOWN;
    }
    if (!codes.matches(stack[at], expected)) {
      throw mismatch(codes.describe(expected), codes.describe(stack[at]));
    }
    return stack[at];
  }

  final void pop(ValType expected) {
    pop(codes.of(expected));
  }

  final void popAll(int[] types) {
    countMoves(types.length);
    for (int i = types.length - 1; i >= 0; i--) {
      pop(types[i]);
    }
  }

  final int popAny() {
    if (height > floor) {
      return stack[--height];
    }
    if (!top().unreachable) {
      throw mismatch("a value", "nothing");
    }
    return TypeCodes.UNKNOWN;
  }

  /** Pops any reference, and returns its type without null. */
  final int popReference() {
    int type = popAny();
    if (type != TypeCodes.UNKNOWN && !TypeCodes.isReference(type)) {
      throw mismatch("a reference", codes.describe(type));
    }
    return type == TypeCodes.UNKNOWN ? TypeCodes.UNKNOWN_REF : type & ~TypeCodes.NULLABLE;
  }

  final Frame top() {
    return frames[depth - 1];
  }

  final Frame pushFrame(Opcode kind, int[] params, int[] results) {
    if (depth == frames.length) {
      growFrames();
    }
    Frame frame = frames[depth++];
    frame.kind = kind;
    frame.params = params;
    frame.results = results;
    frame.floor = height;
    frame.unreachable = false;
    floor = height;
    return frame;
  }

  private void growFrames() {
    FormatLimit.NESTING.check(depth, in.offset());
    frames = Arrays.copyOf(frames, Math.min(2 * depth, FormatLimit.NESTING.most() + 1));
    for (int i = depth; i < frames.length; i++) {
      frames[i] = new Frame();
    }
  }

  /** Checks that the innermost block leaves its results and nothing else, and pops them. */
  final void popResults(Frame frame) {
    if (height - floor > frame.results.length) {
      throw mismatch(codes.describe(frame.results), codes.describe(stack, floor, height));
    }
    popAll(frame.results);
  }

  final void popFrame() {
    depth--;
    floor = depth == 0 ? 0 : top().floor;
  }

  final void markUnreachable() {
    height = floor;
    top().unreachable = true;
  }

  final Frame label(int index) {
    return frames[depth - 1 - checkIndex(Space.LABEL, index, depth)];
  }

  final int checkIndex(Space space, int index, int count) {
    if (index < 0 || index >= count) {
      throw BinaryReader.unknown(in.offset(), space, index, count);
    }
    return index;
  }

  final int checkIndex(Space space, int index) {
    return checkIndex(space, index, module.count(space));
  }

  final InputException mismatch(String expected, String found) {
    String operands = codes.describe(stack, floor, Math.max(floor, heightBefore));
    return invalid(
        "type mismatch in "
            + opcode
            + ": expected "
            + expected
            + ", found "
            + found
            + "; the operand stack is "
            + operands);
  }

  final InputException invalid(String message) {
    return BinaryReader.invalid(in.offset(), message);
  }
}
