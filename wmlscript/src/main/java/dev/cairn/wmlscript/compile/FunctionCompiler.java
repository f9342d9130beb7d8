package dev.cairn.wmlscript.compile;

import dev.cairn.jvm.ClassBuilder;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import dev.cairn.jvm.Member;
import dev.cairn.wmlscript.format.Function;
import dev.cairn.wmlscript.format.Instruction;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.format.Opcode;
import dev.cairn.wmlscript.runtime.LinkedUnit;
import dev.cairn.wmlscript.verify.StackShape;
import dev.cairn.wmlscript.verify.VerifiedUnit;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Compiles one function to a class. Its static method {@code run} takes the machine and the
 * arguments, and serves local calls. The class also implements Entry, for calls from outside.
 */
final class FunctionCompiler {
  /** More arguments than this are passed in an array. */
  private static final int DIRECT_ARGUMENTS = 16;

  private static final int MACHINE = 0;
  private static final String ENTRY = "(" + Members.MACHINE + Members.ARRAY + ")" + Members.OBJECT;

  private final VerifiedUnit unit;
  private final int index;
  private final Function function;
  private final boolean metered;
  private final StackShape shape;
  private final Code code;
  private final Operands operands;
  private final int[] variables;
  private final int array;
  private final @Nullable Label[] labels;

  private FunctionCompiler(VerifiedUnit unit, int index, boolean metered, Code code) {
    this.unit = unit;
    this.index = index;
    this.function = unit.unit().functions().get(index);
    this.metered = metered;
    this.shape = new StackShape(unit, function);
    this.code = code;
    this.operands =
        shape.isFixed() ? new Operands.InVariables(code) : new Operands.OnHeap(code, MACHINE);
    this.variables = new int[function.variables()];
    this.labels = new Label[function.code().length + 1];
    this.array = code.newVariable(Members.ARRAY);
  }

  static Map<String, byte[]> compile(VerifiedUnit unit, int index, boolean metered) {
    int arguments = unit.unit().functions().get(index).arguments();
    ClassBuilder builder =
        new ClassBuilder(
            UnitLoader.className(unit, index), Members.OBJECT_CLASS, Members.ENTRY_CLASS);
    Code run =
        builder.method(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, "run", descriptor(arguments));
    new FunctionCompiler(unit, index, metered, run).body();

    Code constructor = builder.method(Opcodes.ACC_PUBLIC, "<init>", "()V");
    constructor.load(0);
    constructor.member(Opcodes.INVOKESPECIAL, Members.OBJECT_CLASS, "<init>", "()V");
    constructor.returnValue();

    Code entry = builder.method(Opcodes.ACC_PUBLIC, "call", ENTRY);
    entry.load(1);
    if (arguments > DIRECT_ARGUMENTS) {
      entry.load(2);
    } else {
      for (int i = 0; i < arguments; i++) {
        element(entry, 2, i);
      }
    }
    entry.member(run(unit, index, arguments));
    entry.returnValue();
    return builder.build();
  }

  private static String descriptor(int arguments) {
    return arguments > DIRECT_ARGUMENTS
        ? ENTRY
        : "(" + Members.MACHINE + Members.OBJECT.repeat(arguments) + ")" + Members.OBJECT;
  }

  private static Member run(VerifiedUnit unit, int function, int arguments) {
    return Members.function(UnitLoader.className(unit, function), "run", descriptor(arguments));
  }

  private static void element(Code code, int array, int index) {
    code.load(array);
    code.push(index);
    code.op(Opcodes.AALOAD);
  }

  private void body() {
    prologue();
    int end = function.code().length;
    int paidUntil = 0;
    for (int offset = 0; offset < end; ) {
      Instruction instruction = shape.at(offset);
      if (shape.isTarget(offset)) {
        code.bind(label(offset));
      }
      if (!shape.isFixed() || shape.depthAt(offset) != StackShape.UNREACHED) {
        if (metered && offset >= paidUntil) {
          paidUntil = payForBlock(offset);
        }
        instruction(instruction);
      }
      offset = instruction.next();
    }
    code.bind(label(end));
    apply("emptyString", 0);
    leave();
  }

  private void prologue() {
    code.load(MACHINE);
    code.push(LinkedUnit.site(index, 0));
    code.member(Members.ENTER);
    for (int i = 0; i < variables.length; i++) {
      if (i < function.arguments() && function.arguments() <= DIRECT_ARGUMENTS) {
        variables[i] = MACHINE + 1 + i;
        continue;
      }
      variables[i] = code.newVariable(Members.OBJECT);
      if (i < function.arguments()) {
        element(code, MACHINE + 1, i);
      } else {
        code.pushConstant("");
      }
      code.store(variables[i]);
    }
  }

  /** Charges a unit of fuel for each instruction of a basic block, and returns where it ends. */
  private int payForBlock(int start) {
    int count = 0;
    int end = start;
    Opcode.Kind last;
    do {
      Instruction instruction = shape.at(end);
      last = instruction.kind();
      end = instruction.next();
      count++;
    } while (last.fallsThrough()
        && !last.jumps()
        && end < function.code().length
        && !shape.isTarget(end));
    code.load(MACHINE);
    code.push(LinkedUnit.site(index, start));
    code.push(count);
    code.member(Members.TICK);
    return end;
  }

  private void instruction(Instruction instruction) {
    int pops = unit.pops(instruction);
    int depth = shape.depthAt(instruction.offset());
    boolean underflows = shape.isFixed() && pops > depth;
    if (underflows || mayFail(instruction)) {
      code.load(MACHINE);
      code.push(LinkedUnit.site(index, instruction.offset()));
      code.member(Members.SITE);
    }
    if (underflows) {
      code.member(Members.UNDERFLOW);
      code.op(Opcodes.ATHROW);
      return;
    }
    operands.pop(depth, pops);
    perform(instruction, pops);
  }

  /** Whether an error here needs its exact place. Fuel and time are placed by their block. */
  private boolean mayFail(Instruction instruction) {
    return switch (instruction.kind()) {
      case CALL, CALL_LIB, CALL_URL -> true;
      default -> !shape.isFixed() || instruction.opcode().operator().equals("add");
    };
  }

  private void perform(Instruction instruction, int pops) {
    int first = instruction.first();
    String operator = instruction.opcode().operator();
    switch (instruction.kind()) {
      case JUMP -> code.jump(label(instruction.target()));
      case TJUMP -> {
        operands.load(0);
        jumpUnless("isTrue", label(instruction.target()));
      }
      case CALL -> localCall(first, pops);
      case CALL_LIB -> libraryCall(instruction, pops);
      case CALL_URL -> urlCall(instruction, pops);
      case LOAD_VAR -> {
        code.load(variables[first]);
        operands.push();
      }
      case STORE_VAR -> {
        operands.load(0);
        code.store(variables[first]);
      }
      case STEP_VAR, UPDATE_VAR -> {
        code.load(variables[first]);
        loadOperands(pops);
        apply(operator, 1 + pops);
        code.store(variables[first]);
      }
      case LOAD_CONST -> constant(first);
      case LITERAL, UNARY, BINARY -> {
        loadOperands(pops);
        apply(operator, pops);
        operands.push();
      }
      case SHORT_CIRCUIT -> shortCircuit(instruction);
      case RETURN -> {
        operands.load(0);
        leave();
      }
      case RETURN_EMPTY -> code.jump(label(function.code().length));
      case POP, NOTHING -> {}
    }
  }

  private void constant(int constant) {
    if (unit.constants()[constant] instanceof Integer integer) {
      code.push(integer.intValue());
      code.member(Members.BOX);
    } else {
      code.load(MACHINE);
      code.push(constant);
      code.member(Members.CONSTANT);
    }
    operands.push();
  }

  private void shortCircuit(Instruction instruction) {
    if (operands instanceof Operands.OnHeap onHeap) {
      onHeap.shortCircuit(instruction.opcode() == Opcode.SCAND);
      return;
    }
    // The TJUMP is done here too: the value stays on the stack only if it is the result.
    operands.load(0);
    apply("toBoolean", 1);
    operands.push();
    operands.load(0);
    Instruction jump = Objects.requireNonNull(shape.pairedJump(instruction));
    jumpUnless(instruction.opcode().operator(), label(jump.target()));
  }

  /** Operands on the heap go in an array, so that a call's code does not grow with their count. */
  private void localCall(int callee, int count) {
    if (count > DIRECT_ARGUMENTS) {
      operands.pack(count, array);
      code.load(MACHINE);
      code.load(array);
      code.member(run(unit, callee, count));
    } else if (count > 2 && !shape.isFixed()) {
      String entry = UnitLoader.className(unit, callee);
      operands.pack(count, array);
      code.typeOp(Opcodes.NEW, entry);
      code.op(Opcodes.DUP);
      code.member(Opcodes.INVOKESPECIAL, entry, "<init>", "()V");
      code.load(MACHINE);
      code.load(array);
      code.member(Opcodes.INVOKEVIRTUAL, entry, "call", ENTRY);
    } else {
      code.load(MACHINE);
      loadOperands(count);
      code.member(run(unit, callee, count));
    }
    operands.push();
  }

  private void libraryCall(Instruction call, int count) {
    LibraryFunction called = LibraryFunction.calledBy(call);
    if (called == null) {
      code.push(call.first());
      code.push(call.second());
      code.member(Members.MISSING_LIBRARY);
    } else {
      operands.pack(count, array);
      code.member(Members.row(called));
      code.load(array);
      code.load(MACHINE);
      code.member(Members.CALL_LIBRARY);
    }
    operands.push();
  }

  private void urlCall(Instruction call, int count) {
    operands.pack(count, array);
    code.load(MACHINE);
    code.load(array);
    code.push(call.first());
    code.push(call.second());
    code.member(Members.CALL_URL);
    operands.push();
  }

  private void loadOperands(int count) {
    for (int i = 0; i < count; i++) {
      operands.load(i);
    }
  }

  private void apply(String operator, int count) {
    code.load(MACHINE);
    code.member(Members.operator(operator, count));
  }

  private void jumpUnless(String test, Label target) {
    code.member(Members.test(test));
    code.branch(Opcodes.IFEQ, target);
  }

  /** Returns the value that is on the JVM's stack. */
  private void leave() {
    operands.clear();
    code.load(MACHINE);
    code.member(Members.LEAVE);
    code.returnValue();
  }

  private Label label(int offset) {
    Label label = labels[offset];
    if (label == null) {
      label = code.newLabel();
      labels[offset] = label;
    }
    return label;
  }
}
