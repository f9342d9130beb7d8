package dev.cairn.jvm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Records one method of any size as JVM instructions over typed variables and labels.
 *
 * <p>The operand stack must be empty at every label and after every jump, so values cross them in
 * variables. A method can be split only where the stack is empty: keep each run between such points
 * under about 1,000 bytes. Variables start as zero or null. Unreachable code is dropped.
 */
public final class Code {
  /** A longer table is split into levels, so that one always fits in a method with its exits. */
  private static final int LONGEST_TABLE = 300;

  private static final int TABLE_LEVEL_BITS = 8;
  private static final int LONGEST_BLOCK = 400;

  final int access;
  final String name;
  final String descriptor;
  final Instructions instructions = new Instructions();
  final int parameterCount;
  final Type returnType;
  int maxStack;
  boolean isNeverInlined;

  private final List<Label> blocks = new ArrayList<>();
  private final int blockLimit;
  private Label block;
  private @Nullable Label handler;
  private int depth;
  private int line;
  private float measured = -1;

  Code(String owner, int access, String name, String descriptor, int budget) {
    this.access = access;
    this.name = name;
    this.descriptor = descriptor;
    this.returnType = Type.getReturnType(descriptor);
    this.blockLimit = Math.min(LONGEST_BLOCK, budget / 4);
    if ((access & Opcodes.ACC_STATIC) == 0) {
      newVariable("L" + owner + ";");
    }
    for (Type parameter : Type.getArgumentTypes(descriptor)) {
      newVariable(parameter.getDescriptor());
    }
    this.parameterCount = instructions.types.size();
    // The first block stays empty, so nothing jumps to it and it can always stay in the root.
    this.block = new Label();
    block.start = 0;
    blocks.add(block);
    bind(new Label());
  }

  /** Adds a variable. The parameters are variables 0, 1, 2 and so on, {@code this} first. */
  public int newVariable(String typeDescriptor) {
    return instructions.addVariable(typeDescriptor);
  }

  /** Has the JIT compile the method by itself, however short it is. */
  public void keepFromInlining() {
    isNeverInlined = true;
  }

  public Label newLabel() {
    return new Label();
  }

  public void load(int variable) {
    add(Instructions.LOAD, variable, 2, instructions.slots(variable));
  }

  public void store(int variable) {
    add(Instructions.STORE, variable, 2, -instructions.slots(variable));
  }

  /** Adds an instruction that has no operand, which may be ATHROW or a return. */
  public void op(int opcode) {
    if (opcode == Opcodes.ATHROW) {
      exit(opcode, -1);
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      returnValue();
    } else {
      add(opcode, 0, 1, StackEffects.of(opcode));
    }
  }

  public void push(int value) {
    add(Instructions.INT, value, value >= -1 && value <= 5 ? 1 : value == (byte) value ? 2 : 3, 1);
  }

  public void push(long value) {
    if (value == 0 || value == 1) {
      op(Opcodes.LCONST_0 + (int) value);
    } else {
      add(Instructions.CONSTANT, instructions.keep(value), 3, 2);
    }
  }

  public void push(float value) {
    add(Instructions.CONSTANT, instructions.keep(value), 3, 1);
  }

  public void push(double value) {
    add(Instructions.CONSTANT, instructions.keep(value), 3, 2);
  }

  /**
   * Pushes a string of at most 65,535 bytes, or an ASM type, handle or one-slot dynamic constant.
   */
  public void pushConstant(Object constant) {
    add(Instructions.CONSTANT, instructions.keep(constant), 3, 1);
  }

  public void member(Member member) {
    add(Instructions.MEMBER, instructions.keep(member), member.size(), member.stackEffect);
  }

  /** Adds a field access or a call. Generated members that it names must not be private. */
  public void member(int opcode, String owner, String memberName, String memberDescriptor) {
    member(new Member(opcode, owner, memberName, memberDescriptor));
  }

  /** Adds NEW, ANEWARRAY, CHECKCAST or INSTANCEOF. */
  public void typeOp(int opcode, String internalName) {
    add(opcode, instructions.keep(internalName), 3, opcode == Opcodes.NEW ? 1 : 0);
  }

  /** Adds NEWARRAY, with an element type such as {@code Opcodes.T_INT}. */
  public void newArray(int elementType) {
    add(Opcodes.NEWARRAY, elementType, 2, 0);
  }

  /** Sets the line, from 1 to 65,535, that stack traces show for what follows. */
  public void line(int number) {
    if (number != line) {
      line = number;
      instructions.add(Instructions.LINE, number);
    }
  }

  /**
   * Says that the JIT will inline code here that is worth so many more bytes. The splitter then
   * prefers smaller methods, which keeps them within the JIT's inlining limits.
   */
  public void weigh(int bytes) {
    block.weight += bytes;
  }

  /** Says how often, per call, the blocks that start from now on were seen to run. */
  public void measured(float runs) {
    measured = runs;
  }

  /** Starts the block at a label. The code before it falls through. */
  public void bind(Label label) {
    if (label.start >= 0) {
      throw new IllegalStateException("a label of " + name + " is bound twice");
    }
    block.successors = new Label[] {label};
    open(label);
  }

  /**
   * Starts a handler, which receives exceptions of the variable's class in that variable. Call it
   * instead of {@link #bind}.
   */
  public void bindHandler(Label label, int exceptionVariable) {
    label.caught = exceptionVariable;
    bind(label);
  }

  /**
   * Sends exceptions from the code that follows to a handler, or to the caller if it is null. Only
   * one handler is in force at a time: to nest them, let the inner one jump or throw to the outer.
   */
  public void setHandler(@Nullable Label label) {
    if (label != handler) {
      handler = label;
      bind(new Label());
    }
  }

  public void jump(Label target) {
    bindAfter(Opcodes.GOTO, 0, new Label[] {target}, new Label());
  }

  /** Adds a conditional jump, such as IFEQ, IF_ICMPLT or IFNULL. */
  public void branch(int opcode, Label target) {
    Label next = new Label();
    block.size += 3;
    bindAfter(opcode, StackEffects.of(opcode), new Label[] {target, next}, next);
  }

  /** Pops an int and jumps to the label at that position of the table, or else to the fallback. */
  public void tableSwitch(Label[] table, Label fallback) {
    int length = table.length;
    while (length > 0 && table[length - 1] == fallback) {
      length--;
    }
    if (length == 0) {
      op(Opcodes.POP);
      jump(fallback);
    } else if (length > LONGEST_TABLE) {
      switchInLevels(Arrays.copyOf(table, length), fallback);
    } else {
      Label[] successors = Arrays.copyOf(table, length + 1);
      successors[length] = fallback;
      block.size += 16 + 4 * length;
      bindAfter(Opcodes.TABLESWITCH, -1, successors, new Label());
    }
  }

  private void switchInLevels(Label[] table, Label fallback) {
    int index = newVariable("I");
    store(index);
    Label[] upper = new Label[((table.length - 1) >> TABLE_LEVEL_BITS) + 1];
    for (int i = 0; i < upper.length; i++) {
      upper[i] = new Label();
    }
    load(index);
    push(TABLE_LEVEL_BITS);
    op(Opcodes.IUSHR);
    tableSwitch(upper, fallback);
    for (int i = 0; i < upper.length; i++) {
      int from = i << TABLE_LEVEL_BITS;
      int to = Math.min(table.length, from + (1 << TABLE_LEVEL_BITS));
      bind(upper[i]);
      load(index);
      push(from);
      op(Opcodes.ISUB);
      // A full row needs no fallback, so its last entry serves: a uniform row becomes one jump.
      boolean full = to - from == 1 << TABLE_LEVEL_BITS;
      tableSwitch(Arrays.copyOfRange(table, from, to), full ? table[to - 1] : fallback);
    }
  }

  /** Returns the value on the stack, or nothing from a void method. */
  public void returnValue() {
    exit(Opcodes.RETURN, -returnType.getSize());
  }

  private void exit(int opcode, int stackEffect) {
    block.size++;
    bindAfter(opcode, stackEffect, new Label[0], new Label());
  }

  private void add(int opcode, int operand, int size, int stackEffect) {
    if (depth == 0 && block.size > blockLimit) {
      bind(new Label());
    }
    instructions.add(opcode, operand);
    block.size += size;
    depth += stackEffect;
    maxStack = Math.max(maxStack, depth);
  }

  private void bindAfter(int exit, int stackEffect, Label[] successors, Label next) {
    depth += stackEffect;
    block.exit = exit;
    block.successors = successors;
    open(next);
  }

  private void open(Label label) {
    if (depth != 0) {
      throw new IllegalStateException(
          depth + " slots are on the stack at a label or jump of " + name + ", line " + line);
    }
    block.end = instructions.length;
    block = label;
    label.start = instructions.length;
    label.handler = handler;
    label.line = line;
    label.measured = measured;
    blocks.add(label);
  }

  /** Ends the recording. Returns every block in the order it was bound. */
  List<Label> finish() {
    // Falling off the end is a front end's fault. It must not become an unverifiable method.
    op(Opcodes.ACONST_NULL);
    op(Opcodes.ATHROW);
    blocks.remove(blocks.size() - 1);
    return blocks;
  }
}
