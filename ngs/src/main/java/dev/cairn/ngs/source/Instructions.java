package dev.cairn.ngs.source;

import dev.cairn.core.internal.ByteWriter;
import dev.cairn.core.internal.IntList;
import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.format.Op;

/** The code of one function, with its jumps and its lines. */
final class Instructions {
  /** A place in the code. Until it is bound, it holds the jumps that wait for it. */
  static final class Label {
    private final IntList waiting = new IntList();
    private int offset = -1;
  }

  private static final Op[] SMALL_INTEGERS = {Op.CONST_I0, Op.CONST_I1, Op.CONST_I2, Op.CONST_I3};

  private final FileBuilder file;
  private final ByteWriter code = new ByteWriter();
  private final IntList lines = new IntList();
  private final int start;
  private int position;
  private int line;

  Instructions(FileBuilder file, int start) {
    this.file = file;
    this.start = start;
    at(start);
  }

  /** Gives the place in the source of the instructions that follow. */
  Instructions at(int place) {
    position = place;
    line = file.source.line(place);
    return this;
  }

  int size() {
    return code.size();
  }

  void add(Op... plain) {
    for (Op op : plain) {
      add(op, 0);
    }
  }

  void add(Op op, int operand) {
    code.u8(op.code());
    for (int shift = 8 * (op.operand.bytes - 1); shift >= 0; shift -= 8) {
      code.u8(operand >> shift);
    }
    if (lines.isEmpty() || lines.last() != line) {
      // A line's record holds the end of its first instruction.
      lines.add(code.size());
      lines.add(line);
    }
    if (code.size() > JscFile.MAX_FUNCTION_BYTES) {
      String limit = (JscFile.MAX_FUNCTION_BYTES >> 20) + " MiB";
      throw Faults.tooLarge(file.source, position, "the function's byte-code", limit);
    }
  }

  void add(Op op, String symbol) {
    add(op, file.constant(Constant.of(Constant.Kind.SYMBOL, symbol), position));
  }

  void push(Constant constant) {
    if (constant.kind() == Constant.Kind.INTEGER) {
      push((int) constant.bits());
    } else {
      add(Op.CONST, file.constant(constant, position));
    }
  }

  void push(int integer) {
    if (integer >= 0 && integer < SMALL_INTEGERS.length) {
      add(SMALL_INTEGERS[integer]);
    } else {
      add(Op.CONST_I, integer);
    }
  }

  /** Writes an instruction that drops so many things, repeated if its byte cannot say that. */
  void drop(Op op, int count) {
    for (int left = count; left > 0; left -= Byte.MAX_VALUE) {
      add(op, Math.min(left, Byte.MAX_VALUE));
    }
  }

  void jump(Op op, Label target) {
    add(op, target.offset - (code.size() + op.size()));
    if (target.offset < 0) {
      target.waiting.add(code.size());
    }
  }

  /** Jumps to a new label, which the caller binds. */
  Label jump(Op op) {
    Label target = new Label();
    jump(op, target);
    return target;
  }

  Label bind(Label label) {
    label.offset = code.size();
    for (int i = 0; i < label.waiting.size(); i++) {
      int end = label.waiting.get(i);
      setOperand(end, Op.JMP, label.offset - end);
    }
    return label;
  }

  /** Replaces the operand of the instruction that ends at an offset. */
  void setOperand(int end, Op op, int operand) {
    for (int i = 0; i < op.operand.bytes; i++) {
      code.patch(end - 1 - i, operand >> (8 * i));
    }
  }

  void finish(String name) {
    file.function(name, code.toByteArray(), lines, start);
  }
}
