package dev.cairn.wasm.text.wasmin;

import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.text.syntax.Fragment;
import java.util.List;

/** Writes narrowing code, and leaves it out where the top of the stack is known to fit. */
final class Narrower {
  private final Locals locals;
  private final Fragment out;
  private int low = Integer.MIN_VALUE;
  private int high = Integer.MAX_VALUE;

  Narrower(Locals locals, Fragment out) {
    this.locals = locals;
    this.out = out;
  }

  void know(Narrowing range) {
    low = range.min;
    high = range.max;
  }

  void knowConstant(int value) {
    low = value;
    high = value;
  }

  void knowResults(List<Variable> results) {
    know(results.isEmpty() ? Narrowing.NONE : results.get(results.size() - 1).narrowing());
  }

  /** Notes what an instruction without variables or constants leaves on top. */
  void after(Opcode opcode) {
    switch (opcode) {
      case I32_LOAD8_S, I32_EXTEND8_S, I8X16_EXTRACT_LANE_S -> know(Narrowing.BYTE);
      case I32_LOAD16_S, I32_EXTEND16_S, I16X8_EXTRACT_LANE_S -> know(Narrowing.SHORT);
      case I32_LOAD8_U, I8X16_EXTRACT_LANE_U -> know(Narrowing.UNSIGNED_BYTE);
      case I32_LOAD16_U, I16X8_EXTRACT_LANE_U -> know(Narrowing.CHAR);
      case REF_IS_NULL, REF_EQ, REF_TEST -> know(Narrowing.BOOLEAN);
      case I32_AND -> {
        // A mask that is not negative bounds the result.
        high = low >= 0 ? high : Integer.MAX_VALUE;
        low = low >= 0 ? 0 : Integer.MIN_VALUE;
      }
      default -> know(isComparison(opcode) ? Narrowing.BOOLEAN : Narrowing.NONE);
    }
  }

  private static boolean isComparison(Opcode opcode) {
    return opcode.code() >= Opcode.I32_EQZ.code() && opcode.code() <= Opcode.F64_GE.code();
  }

  void narrow(Narrowing narrowing) {
    if (!narrowing.holds(low, high)) {
      narrowing.write(out);
      know(narrowing);
    }
  }

  /** Narrows the values on top of the stack. Those above the deepest narrow one wait in locals. */
  void narrowAll(List<Variable> values) {
    int deepest = Variable.firstNarrow(values);
    for (int i = values.size() - 1; i >= deepest; i--) {
      narrow(values.get(i).narrowing());
      if (i > deepest) {
        out.opcode(Opcode.LOCAL_SET, locals.spare(values.get(i).type(), i));
        know(Narrowing.NONE);
      }
    }
    for (int i = deepest + 1; i < values.size(); i++) {
      out.opcode(Opcode.LOCAL_GET, locals.spare(values.get(i).type(), i));
      know(values.get(i).narrowing());
    }
  }

  /** Any caller, the host too, may pass a value that does not fit. */
  void narrowParams(List<Variable> params) {
    for (int i = 0; i < params.size(); i++) {
      if (params.get(i).narrowing() != Narrowing.NONE) {
        out.opcode(Opcode.LOCAL_GET, i);
        params.get(i).narrowing().write(out);
        out.opcode(Opcode.LOCAL_SET, i);
      }
    }
  }
}
