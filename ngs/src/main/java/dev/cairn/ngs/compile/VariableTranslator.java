package dev.cairn.ngs.compile;

import static dev.cairn.ngs.compile.Types.CALLS_CLASS;
import static dev.cairn.ngs.compile.Types.OBJECT;
import static dev.cairn.ngs.compile.Types.OBJECTS;
import static dev.cairn.ngs.compile.Types.REALM;
import static dev.cairn.ngs.compile.Types.WITH_CHAIN;
import static dev.cairn.ngs.compile.Types.WITH_CHAIN_CLASS;

import dev.cairn.jvm.Label;
import dev.cairn.ngs.compile.Plan.Block;
import dev.cairn.ngs.compile.Plan.Scope;
import dev.cairn.ngs.format.Op;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Translates a function so that its slots are JVM variables, with numbers unboxed where their kind
 * is known. It rehearses the blocks until their entry kinds are stable, and then writes them once.
 */
final class VariableTranslator {
  private static final int MAX_CODE_BYTES = 1 << 16;

  // These two keep time and size linear in the function's bytes.
  private static final int REHEARSAL_STEPS_PER_BYTE = 200;
  private static final int INSTRUCTIONS_PER_BYTE = 20;

  /** The JVM parameter with the arguments that have no parameter of their own. */
  private static final int REST = Slots.PARAMETERS + 1;

  private final Emitter out;
  private final FunctionCode code;
  private final Plan plan;
  private final Slots slots;
  private final Activation activation;
  private final Operations operations;
  private final Arithmetic arithmetic;
  private final VariableCalls calls;
  private final int withChain;
  private @Nullable Scope scope;
  private long steps;
  private long maxSteps = Long.MAX_VALUE;

  private VariableTranslator(Emitter out, FunctionCode code, Plan plan, boolean metered) {
    this.out = out;
    this.code = code;
    this.plan = plan;
    this.slots = new Slots(out, code);
    this.activation = new Activation(out, code, metered);
    this.operations = new Operations(out, code, slots);
    this.arithmetic = new Arithmetic(out);
    this.withChain = out.newVariable(WITH_CHAIN);
    this.calls = new VariableCalls(out, code, slots, withChain);
  }

  /** The plan for a function, or null if it needs a frame. */
  static @Nullable Plan plan(FunctionCode code) {
    long bytes = code.end - code.start + 100L;
    if (bytes > MAX_CODE_BYTES) {
      return null;
    }
    Plan plan = new Plan();
    try {
      new VariableTranslator(new Emitter(null, null), code, plan, false)
          .rehearse(bytes * REHEARSAL_STEPS_PER_BYTE);
    } catch (NeedsFrame e) {
      return null;
    }
    return plan.size() > bytes * INSTRUCTIONS_PER_BYTE ? null : plan;
  }

  static void translate(Emitter out, FunctionCode code, Plan plan, boolean metered) {
    new VariableTranslator(out, code, plan, metered).write();
  }

  private void rehearse(long budget) {
    maxSteps = budget;
    jump(code.start);
    for (Block block = plan.nextChanged(); block != null; block = plan.nextChanged()) {
      int before = out.size;
      block(block);
      block.size = out.size - before;
    }
  }

  private void write() {
    for (Block block : plan.blocks.values()) {
      block.label = out.newLabel();
    }
    for (Scope opened : plan.scopes) {
      opened.label = out.newLabel();
      opened.withChain = out.newVariable(WITH_CHAIN);
    }
    prologue();
    jump(code.start);
    for (Block block : plan.blocks.values()) {
      block(block);
    }
    for (Scope opened : plan.scopes) {
      handler(opened);
    }
    activation.finish();
  }

  private void prologue() {
    if (code.hasWithChain) {
      out.member(Opcodes.GETSTATIC, WITH_CHAIN_CLASS, "EMPTY", WITH_CHAIN);
      out.store(withChain);
    }
    if (code.argumentCount > Slots.PARAMETERS) {
      out.load(REST);
      out.push(code.argumentCount - Slots.PARAMETERS);
      out.callStatic(CALLS_CLASS, "padded", "(" + OBJECTS + "I)" + OBJECTS);
      out.store(REST);
    }
  }

  private void block(Block block) {
    enterScope(block.scope);
    slots.enter(block.entry, block.depth, pinnedBy(block.scope));
    out.bind(block.label);
    activation.enterBlock(block.pc);
    int pc = block.pc;
    while (true) {
      if (++steps + slots.steps + out.size > maxSteps) {
        throw new NeedsFrame();
      }
      int last = isFused(pc) ? code.next(pc) : pc;
      activation.position(code.op(pc) == Op.LOAD_GLOBAL ? last : pc);
      if (!instruction(pc)) {
        return;
      }
      slots.settlePinned();
      pc = code.next(last);
      if (code.isTarget(pc)) {
        jump(pc);
        return;
      } else if (code.op(last).operand == Op.Operand.JUMP) {
        activation.charge(pc);
      }
    }
  }

  private static int pinnedBy(@Nullable Scope scope) {
    return scope == null ? 0 : scope.pinned;
  }

  private void enterScope(@Nullable Scope entered) {
    scope = entered;
    out.setHandler(entered == null ? activation.unwind : entered.label);
  }

  /** Whether the instruction is translated with the next one, which alone can see its result. */
  private boolean isFused(int pc) {
    if (code.op(pc) == Op.LOAD_GLOBAL) {
      return code.op(code.next(pc)) == Op.JSR
          && !code.isTarget(code.next(pc))
          && slots.isScratch(slots.depth);
    } else if (!Arithmetic.isComparison(code.op(pc))) {
      return false;
    }
    Op next = code.op(code.next(pc));
    return (next == Op.IFFALSE || next == Op.IFFALSE_B || jumpsIfTrue(next))
        && !code.isTarget(code.next(pc))
        && slots.isScratch(slots.depth - 2);
  }

  private static boolean jumpsIfTrue(Op op) {
    return op == Op.IFTRUE || op == Op.IFTRUE_B;
  }

  /** Returns whether control goes on to the next instruction. */
  private boolean instruction(int pc) {
    Op op = code.op(pc);
    int operand = code.operand(pc);
    switch (op) {
      case HALT -> activation.halt();
      case DONE -> activation.done(slots.depth == 0 ? Operand.UNDEFINED : slots.peek(0));
      case RETURN -> activation.returnValue(slots.pop());
      case THROW -> activation.throwValue(pc, slots.pop());
      case JMP -> jump(code.target(pc));
      case IFFALSE, IFFALSE_B, IFTRUE, IFTRUE_B -> {
        return test(pc);
      }
      case DUP -> slots.push(slots.peek(0));
      case POP_N -> slots.drop(operand);
      case APOP -> {
        Operand top = slots.peek(0);
        slots.drop(operand + 1);
        slots.push(top);
      }
      case SWAP -> slots.roll(2);
      case ROLL -> slots.roll(operand);
      case LOCALS -> {
        steps += operand;
        for (int i = 0; i < operand; i++) {
          slots.push(Operand.UNDEFINED);
        }
      }
      case LOAD_LOCAL -> slots.push(slots.get(slots.base + operand));
      case STORE_LOCAL -> slots.set(slots.base + operand, slots.pop());
      case LOAD_ARG -> loadArgument(operand);
      case STORE_ARG -> storeArgument(operand, slots.pop());
      case LOAD_NTH_ARG -> loadNthArgument(slots.pop());
      case WITH_PUSH, WITH_POP, LOAD_GLOBAL_W -> with(op, pc);
      case TRY_PUSH -> tryPush(pc);
      case TRY_POP -> tryPop(operand);
      case JSR, JSR_W, CALL_METHOD, NEW -> calls.translate(pc);
      default -> {
        if (!isFused(pc)) {
          operations.translate(pc);
        } else if (op == Op.LOAD_GLOBAL) {
          calls.translateGlobalCall(pc);
        } else {
          compareAndJump(op, code.next(pc));
        }
      }
    }
    return op.continues();
  }

  private Block reach(int pc) {
    steps += slots.liveCount();
    return plan.reach(pc, slots, scope);
  }

  private void jump(int pc) {
    slots.settle();
    Block target = reach(pc);
    slots.convertTo(target.entry);
    out.jump(target.label);
  }

  /** A constant boolean is followed, which tells the two ways through a {@code finally} apart. */
  private boolean test(int pc) {
    Operand condition = slots.pop();
    boolean onTrue = jumpsIfTrue(code.op(pc));
    if (condition.isConstant() && condition.kind == Kind.BOOLEAN) {
      boolean taken = (condition.bits != 0) == onTrue;
      if (taken) {
        jump(code.target(pc));
      }
      return !taken;
    }
    slots.settle(condition);
    out.load(condition, Kind.BOOLEAN);
    branch(Opcodes.IFNE, pc);
    return true;
  }

  private void compareAndJump(Op comparison, int jumpPc) {
    Operand y = slots.pop();
    Operand x = slots.pop();
    slots.settle(x, y);
    branch(arithmetic.compare(comparison, x, y), jumpPc);
  }

  /** Translates a conditional jump, given the JVM's jump that is taken if its operand is true. */
  private void branch(int ifTrue, int pc) {
    int opcode = jumpsIfTrue(code.op(pc)) ? ifTrue : Emitter.opposite(ifTrue);
    Block target = reach(code.target(pc));
    if (slots.matches(target.entry)) {
      out.branch(opcode, target.label);
    } else {
      Label stay = out.newLabel();
      out.branch(Emitter.opposite(opcode), stay);
      slots.convertTo(target.entry);
      out.jump(target.label);
      out.bind(stay);
    }
  }

  private void loadArgument(int index) {
    if (index < Slots.PARAMETERS) {
      slots.push(slots.get(index));
    } else {
      out.load(REST);
      out.push(index - Slots.PARAMETERS);
      out.op(Opcodes.AALOAD);
      slots.push(out.keep(Kind.ANY));
    }
  }

  private void storeArgument(int index, Operand value) {
    if (index < Slots.PARAMETERS) {
      slots.set(index, value);
    } else {
      out.load(REST);
      out.push(index - Slots.PARAMETERS);
      out.boxed(value);
      out.op(Opcodes.AASTORE);
    }
  }

  private void loadNthArgument(Operand index) {
    out.load(index, Kind.INTEGER);
    for (int slot = 0; slot < Slots.PARAMETERS; slot++) {
      out.boxed(slots.get(slot));
    }
    out.load(REST);
    out.callStatic(
        CALLS_CLASS, "argument", "(I" + OBJECT + OBJECT + Types.ARGUMENTS + ")" + OBJECT);
    slots.push(out.keep(Kind.ANY));
  }

  private void with(Op op, int pc) {
    out.load(withChain);
    if (op == Op.LOAD_GLOBAL_W) {
      out.realm();
      out.site(code.site(pc));
      out.cell(code.operand(pc));
      out.callVirtual(
          WITH_CHAIN_CLASS, "load", "(" + REALM + Types.SITE + Types.CELL + ")" + OBJECT);
      slots.push(out.keep(Kind.ANY));
      return;
    }
    if (op == Op.WITH_PUSH) {
      out.realm();
      out.boxed(slots.pop());
      out.callVirtual(WITH_CHAIN_CLASS, "push", "(" + REALM + OBJECT + ")" + WITH_CHAIN);
    } else {
      out.push(code.operand(pc));
      out.callVirtual(WITH_CHAIN_CLASS, "pop", "(I)" + WITH_CHAIN);
    }
    out.store(withChain);
  }

  private void tryPush(int pc) {
    Scope opened = plan.open(pc, code.target(pc), slots, scope);
    slots.pin(opened.pinned);
    slots.settle();
    copyWithChain(withChain, opened.withChain);
    // The handler is written later, but the block that it leads to has to be found now.
    Operand[] settled = slots.snapshot();
    enterHandler(opened, Operand.in(Kind.ANY, activation.exception), false);
    slots.enter(settled, opened.depth, opened.pinned);
    enterScope(opened);
  }

  private void tryPop(int count) {
    Scope remaining = scope;
    for (int i = 0; i < count && remaining != null; i++) {
      remaining = remaining.outer;
    }
    slots.pin(pinnedBy(remaining));
    enterScope(remaining);
  }

  private void handler(Scope opened) {
    enterScope(opened.outer);
    out.bindHandler(opened.label, activation.exception);
    out.load(Emitter.THIS);
    activation.loadFailure();
    out.callVirtual(Types.BODY_CLASS, "caught", "(" + Types.THROWABLE + "II)" + OBJECT);
    Operand thrown = out.keep(Kind.ANY);
    copyWithChain(opened.withChain, withChain);
    enterHandler(opened, thrown, true);
  }

  /** Takes the state after a throw: every slot is boxed, and the value is on top. */
  private void enterHandler(Scope opened, Operand thrown, boolean writing) {
    Operand[] boxed = new Operand[opened.pinned];
    Arrays.fill(boxed, thrown);
    slots.enter(boxed, opened.depth, pinnedBy(opened.outer));
    slots.push(thrown);
    if (writing) {
      jump(opened.target);
    } else {
      reach(opened.target);
    }
  }

  private void copyWithChain(int from, int to) {
    if (code.hasWithChain) {
      out.load(from);
      out.store(to);
    }
  }
}
