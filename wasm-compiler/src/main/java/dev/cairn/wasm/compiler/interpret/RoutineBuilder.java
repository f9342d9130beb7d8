package dev.cairn.wasm.compiler.interpret;

import dev.cairn.core.internal.IntList;
import dev.cairn.wasm.format.Action;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Feature;
import dev.cairn.wasm.format.Immediate;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.runtime.Globals;
import dev.cairn.wasm.runtime.Layout;
import dev.cairn.wasm.runtime.Shape;

/** Reads a valid body once, and writes the interpreter's instructions for it. */
final class RoutineBuilder {
  private static final int MOST_SLOTS = 0xffff;

  /** By opcode: the {@link Op} of an access or a numeric instruction, or one of the two below. */
  private static final int[] OPS = new int[Opcode.values().length];

  private static final int OTHER = -1;

  /** It leaves a slot as it is. */
  private static final int SAME_BITS = -2;

  static {
    for (Opcode opcode : Opcode.values()) {
      OPS[opcode.ordinal()] = choose(opcode);
    }
  }

  final int function;
  final Instructions out;
  final IntList lists = new IntList();
  private final Layout layout;
  private final DecodedModule module;
  final CodeReader in;
  private final ValType[] locals;
  final Operands stack;
  final Branches branches;

  RoutineBuilder(Layout layout, int function) {
    this.layout = layout;
    this.module = layout.module;
    this.function = function;
    this.in = module.code(function);
    this.out = new Instructions(module.bodyEnd(function) - module.bodyStart(function));
    this.locals = module.locals(function);
    this.stack = new Operands(locals.length, out, in);
    boolean givesValue = module.functionType(function).results().length > 0;
    this.branches = new Branches(out, lists, stack, in, givesValue);
  }

  private static int choose(Opcode opcode) {
    if (opcode.immediate() == Immediate.MEMARG && opcode.feature() == Feature.CORE) {
      int[] byWidth =
          switch (opcode.action()) {
            case LOAD -> new int[] {Op.LOAD_8, Op.LOAD_16, Op.LOAD_32, Op.LOAD_64};
            case LOAD_U -> new int[] {Op.LOAD_8_U, Op.LOAD_16_U, Op.LOAD_32_U};
            default -> new int[] {Op.STORE_8, Op.STORE_16, Op.STORE_32, Op.STORE_64};
          };
      return byWidth[opcode.naturalAlignment()];
    }
    int index = Numbers.indexOf(opcode);
    if (index < 0) {
      return OTHER;
    }
    ValType type = opcode.params()[0];
    int own =
        type == ValType.I32 || type == ValType.I64
            ? ownOp(opcode.action(), type == ValType.I32)
            : OTHER;
    return opcode.action() == Action.REINTERPRET
        ? SAME_BITS
        : own != OTHER ? own : Op.NUMERIC + index;
  }

  private static int ownOp(Action action, boolean narrow) {
    return switch (action) {
      case ADD -> narrow ? Op.ADD_32 : Op.ADD_64;
      case SUB -> narrow ? Op.SUB_32 : OTHER;
      case MUL -> narrow ? Op.MUL_32 : OTHER;
      case SHL -> narrow ? Op.SHL_32 : OTHER;
      case SHR_U -> narrow ? Op.SHR_U_32 : OTHER;
      case AND -> Op.AND;
      case OR -> Op.OR;
      case XOR -> Op.XOR;
      case WRAP, EXTEND32 -> Op.WRAP;
      case EXTEND -> SAME_BITS;
      case EXTEND_U -> Op.EXTEND_U;
      case EQ, EQZ -> Op.TEST + Op.IF_EQ;
      case NE -> Op.TEST + Op.IF_NE;
      case LT -> Op.TEST + Op.IF_LT;
      case GE -> Op.TEST + Op.IF_GE;
      case GT -> Op.TEST + Op.IF_GT;
      case LE -> Op.TEST + Op.IF_LE;
      case LT_U -> Op.TEST + Op.IF_LT_U;
      case GE_U -> Op.TEST + Op.IF_GE_U;
      case GT_U -> Op.TEST + Op.IF_GT_U;
      case LE_U -> Op.TEST + Op.IF_LE_U;
      default -> OTHER;
    };
  }

  static boolean isNarrow(ValType type) {
    return type == ValType.I32 || type == ValType.F32;
  }

  static boolean areNumbers(ValType[] types) {
    for (ValType type : types) {
      if (!isNarrow(type) && type != ValType.I64 && type != ValType.F64) {
        return false;
      }
    }
    return true;
  }

  private static boolean isPlain(Shape shape) {
    return shape.refParams + shape.refResults == 0
        && shape.numericParams == shape.type.params().length
        && shape.numericParams <= Integer.SIZE
        && shape.numericResults <= 1;
  }

  int spareSlot() {
    return stack.spare;
  }

  int slots() {
    return stack.home(stack.greatestHeight + 1);
  }

  /** Returns false if the function does something that the interpreter cannot. */
  boolean build() {
    if (!isPlain(layout.functionShape(function)) || !areNumbers(locals)) {
      return false;
    }
    while (!branches.isFinished()) {
      Opcode opcode = branches.reachable ? in.next() : in.skipDeadCode();
      if (!Step.of(opcode).take(this, opcode)) {
        return false;
      }
    }
    return slots() <= MOST_SLOTS && branches.canLeaveEveryLoop;
  }

  void compute(Opcode opcode) {
    int op = OPS[opcode.ordinal()];
    if (op == SAME_BITS) {
      return;
    }
    if (opcode.params().length == 2) {
      int second = --stack.height;
      int slot = stack.slot(second);
      int constant = stack.constant(second);
      compute(op, stack.popWhole(), slot, constant);
    } else if (opcode.action() != Action.EQZ || !negateTest()) {
      compute(op, stack.popWhole(), stack.zero, 0);
    }
  }

  private boolean negateTest() {
    int slot = stack.slot(stack.height - 1);
    int test = slot > stack.discard ? out.producerOf(slot) : -1;
    int op = test < 0 ? 0 : out.op(test);
    boolean isTest = op >= Op.TEST + Op.IF_EQ && op <= Op.TEST + Op.IF_LE_U;
    if (isTest) {
      out.change(test, op ^ 1, slot);
    }
    return isTest;
  }

  private void compute(int op, int a, int b, int immediate) {
    out.add(op, stack.pushResult(), a, b, immediate, in.offset());
  }

  private void perform(int op, int a, int b, int immediate) {
    out.add(op, stack.discard, a, b, immediate, in.offset());
  }

  boolean access(Opcode opcode) {
    int op = OPS[opcode.ordinal()];
    boolean stores = opcode.action() == Action.STORE;
    int value = stores ? stack.popWhole() : stack.zero;
    long offset = in.memoryOffset();
    int base = stack.zero;
    if (stack.slot(stack.height - 1) == stack.zero && stack.constant(stack.height - 1) >= 0) {
      offset += stack.constant(--stack.height);
    } else {
      base = stack.popWhole();
    }
    if (stores) {
      perform(op, base, value, (int) offset);
    } else {
      compute(op, base, value, (int) offset);
    }
    return in.index() == 0 && offset <= Integer.MAX_VALUE - 32;
  }

  boolean other(Opcode opcode) {
    switch (opcode) {
      case NOP -> {}
      case DROP -> stack.height--;
      case ELSE -> branches.beginElse();
      case BR_TABLE -> branches.branchByTable();
      case RETURN -> branches.returnFromFunction();
      case SELECT, SELECT_TYPED -> ternary(Op.SELECT);
      case UNREACHABLE -> {
        perform(Op.UNREACHABLE, stack.zero, stack.zero, 0);
        branches.reachable = false;
      }
      case MEMORY_SIZE, MEMORY_GROW, MEMORY_FILL, MEMORY_COPY -> {
        return memory(opcode);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  void setLocal(boolean keeps) {
    int local = in.index();
    int top = --stack.height;
    stack.protect(local);
    int producer = stack.slot(top) > stack.discard ? out.producerOf(stack.slot(top)) : -1;
    if (producer >= 0) {
      out.change(producer, out.op(producer), local);
    } else {
      stack.copy(top, local);
    }
    if (keeps) {
      stack.push(local, 0);
    }
  }

  void constant(long value) {
    if (value == (int) value) {
      stack.push(stack.zero, (int) value);
    } else {
      compute(Op.CONST_64, stack.zero, stack.zero, lists.size());
      lists.add((int) (value >> 32));
      lists.add((int) value);
    }
  }

  private void ternary(int op) {
    int third = stack.popWhole();
    int second = stack.popWhole();
    if (op == Op.SELECT) {
      compute(op, stack.popWhole(), second, third);
    } else {
      perform(op, stack.popWhole(), second, third);
    }
  }

  boolean global(boolean sets) {
    ValType type = module.global(in.index()).type();
    int place = Globals.placeOf(layout, in.index());
    if (isNarrow(type) && layout.globalField(in.index()) == Layout.IN_CELL) {
      if (sets) {
        perform(Op.CELL_SET, stack.popWhole(), stack.zero, in.index());
      } else {
        compute(Op.CELL_GET, stack.zero, stack.zero, in.index());
      }
    } else if (sets) {
      perform(
          place == 0 ? Op.FIRST_GLOBAL_SET : Op.GLOBAL_SET, stack.popWhole(), stack.zero, place);
    } else {
      compute(place == 0 ? Op.FIRST_GLOBAL_GET : Op.GLOBAL_GET, stack.zero, stack.zero, place);
    }
    return areNumbers(type.alone());
  }

  private boolean memory(Opcode opcode) {
    switch (opcode) {
      case MEMORY_SIZE -> compute(Op.MEMORY_SIZE, stack.zero, stack.zero, 0);
      case MEMORY_GROW -> compute(Op.MEMORY_GROW, stack.popWhole(), stack.zero, 0);
      default -> ternary(opcode == Opcode.MEMORY_FILL ? Op.MEMORY_FILL : Op.MEMORY_COPY);
    }
    return in.index() == 0 && (opcode != Opcode.MEMORY_COPY || in.secondIndex() == 0);
  }

  boolean call(Opcode opcode) {
    boolean direct = opcode == Opcode.CALL;
    Shape shape = direct ? layout.functionShape(in.index()) : layout.shape(in.index());
    if (!isPlain(shape) || (!direct && (in.secondIndex() != 0 || module.table(0).is64()))) {
      return false;
    }
    int target = direct ? in.index() : ~in.index();
    int element = direct ? stack.zero : stack.popWhole();
    int list = lists.size();
    ValType[] results = shape.type.results();
    lists.add(target);
    lists.add(shape.numericParams);
    lists.add(results.length > 0 && isNarrow(results[0]) ? Integer.SIZE : Long.SIZE);
    stack.height -= shape.numericParams;
    for (int i = 0; i < shape.numericParams; i++) {
      lists.add(stack.slot(stack.height + i));
      lists.add(stack.constant(stack.height + i));
    }
    if (results.length > 0) {
      compute(Op.CALL, element, stack.zero, list);
    } else {
      perform(Op.CALL, element, stack.zero, list);
    }
    return true;
  }
}
