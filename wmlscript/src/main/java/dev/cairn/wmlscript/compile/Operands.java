package dev.cairn.wmlscript.compile;

import dev.cairn.core.internal.IntList;
import dev.cairn.jvm.Code;
import org.objectweb.asm.Opcodes;

/** Where a compiled function keeps its operand stack. */
sealed interface Operands {
  /** Pops an instruction's operands. The depth before it is known only if the shape is fixed. */
  void pop(int depth, int count);

  /** Puts one of the popped operands on the JVM's stack. The first that was pushed is 0. */
  void load(int index);

  /** Puts the popped operands in a new array, in a variable. */
  void pack(int count, int array);

  /** Pushes the value that is on the JVM's stack. */
  void push();

  /** Drops what is left, before a return. */
  void clear();

  /** A JVM variable for each depth, which costs nothing once the JIT has run. */
  final class InVariables implements Operands {
    private final Code code;
    private final IntList variables = new IntList();
    private int top;

    InVariables(Code code) {
      this.code = code;
    }

    @Override
    public void pop(int depth, int count) {
      top = depth - count;
    }

    @Override
    public void load(int index) {
      code.load(variable(top + index));
    }

    @Override
    public void pack(int count, int array) {
      code.push(count);
      code.typeOp(Opcodes.ANEWARRAY, Members.OBJECT_CLASS);
      code.store(array);
      for (int i = 0; i < count; i++) {
        code.load(array);
        code.push(i);
        load(i);
        code.op(Opcodes.AASTORE);
      }
    }

    @Override
    public void push() {
      code.store(variable(top));
    }

    @Override
    public void clear() {}

    private int variable(int depth) {
      while (variables.size() <= depth) {
        variables.add(code.newVariable(Members.OBJECT));
      }
      return variables.get(depth);
    }
  }

  /** The machine's OperandStack, for a function whose stack has no fixed shape. */
  final class OnHeap implements Operands {
    private final Code code;
    private final int stack;
    private final int base;

    OnHeap(Code code, int machine) {
      this.code = code;
      this.stack = code.newVariable(Members.STACK);
      this.base = code.newVariable("I");
      code.load(machine);
      code.member(Members.OPERANDS);
      code.store(stack);
      code.load(stack);
      code.member(Members.HEIGHT);
      code.store(base);
    }

    @Override
    public void pop(int depth, int count) {
      if (count > 0) {
        code.load(stack);
        code.push(count);
        code.load(base);
        code.member(Members.POP);
      }
    }

    @Override
    public void load(int index) {
      code.load(stack);
      code.push(index);
      code.member(Members.POPPED);
    }

    @Override
    public void pack(int count, int array) {
      code.load(stack);
      code.push(count);
      code.member(Members.POPPED_ARRAY);
      code.store(array);
    }

    /** Finishes SCAND, which goes on if its popped operand is true, or SCOR. */
    void shortCircuit(boolean goesOnIf) {
      code.load(stack);
      code.push(goesOnIf ? 1 : 0);
      code.member(Members.SHORT_CIRCUIT);
    }

    @Override
    public void push() {
      code.load(stack);
      code.member(Members.PUSH);
    }

    @Override
    public void clear() {
      code.load(stack);
      code.load(base);
      code.member(Members.TRUNCATE);
    }
  }
}
