package dev.cairn.wasm.text.flow;

/** A demand on the operand stack at the next instruction, which validation alone would not make. */
public final class StackCheck implements Step {
  private final int position;
  private int mostOperands = Integer.MAX_VALUE;
  private String demand = "";
  int offset;

  /** A check that demands nothing yet. */
  public StackCheck(int position) {
    this.position = position;
  }

  public StackCheck allow(int operands, String what) {
    this.mostOperands = operands;
    this.demand = what;
    return this;
  }

  public int position() {
    return position;
  }

  public int mostOperands() {
    return mostOperands;
  }

  /** What is expected, for a message. */
  public String demand() {
    return demand;
  }

  /** Where the instruction is, from the start of the function's code. */
  public int offset() {
    return offset;
  }
}
