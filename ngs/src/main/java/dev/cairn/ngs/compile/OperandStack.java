package dev.cairn.ngs.compile;

/** The guest's stack, as the instructions that only take and leave values see it. */
interface OperandStack {
  Operand pop();

  void push(Operand operand);
}
