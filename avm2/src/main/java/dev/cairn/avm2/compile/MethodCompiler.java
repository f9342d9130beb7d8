package dev.cairn.avm2.compile;

import dev.cairn.avm2.format.InstructionCursor;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.runtime.Instructions;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.verify.Block;
import dev.cairn.avm2.verify.Frame;
import dev.cairn.avm2.verify.Typing;
import dev.cairn.avm2.verify.Value;
import dev.cairn.avm2.verify.Verifier;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Walks the verified blocks of a method, and hands each instruction to its compiler. */
final class MethodCompiler {
  private static final int LAST_LINE = Handover.LINE - 1;

  /**
   * HotSpot inlines a method of up to 325 bytes, which this many instructions can be kept within.
   */
  private static final int LONGEST_INLINED = 64;

  /** After this many open sites, a method is kept short, so that it need not be split. */
  private static final int MOST_SITES_IN_PLACE = 56;

  /**
   * Above this, an operand is a copy of its register, so that a write need not search the stack.
   */
  private static final int DEEPEST_ALIAS = 64;

  private final Verifier verified;
  private final AbcMethod method;
  private final AbcUnit unit;
  private final Emitter out;
  private final Code code;
  private final Variables variables;
  private final InstructionCursor at;
  private final Activation activation;
  private final ControlFlow flow;
  private final Arithmetic arithmetic;
  private final Conditions conditions;
  private final PropertyCompiler properties;
  private final Creation creation;
  private final PlainInstructions plain;
  private final Handover handover;
  private int sitesInPlace;

  MethodCompiler(Verifier verified, Emitter out) {
    this.verified = verified;
    this.method = verified.method;
    this.unit = method.unit;
    this.out = out;
    this.code = out.code;
    this.variables = out.variables;
    this.at = new InstructionCursor(verified.body.code());
    this.activation = new Activation(out, verified);
    this.flow = new ControlFlow(out, verified, activation.unwinder);
    this.arithmetic = new Arithmetic(out);
    this.conditions = new Conditions(out);
    this.properties = new PropertyCompiler(out, verified, activation);
    this.creation = new Creation(out, verified, activation);
    this.plain = new PlainInstructions(out, unit, at);
    this.handover = new Handover(out, verified);
  }

  void compile() {
    int length = 0;
    for (Block block : verified.blocks()) {
      length += block.instructionCount;
    }
    // A first edition with open sites does not last, if it matters at all.
    boolean isPassing = out.edition.isFirst() && !verified.typing.openSites.isEmpty();
    out.isCompact = length <= LONGEST_INLINED && !isPassing && out.edition.loop < 0;
    if (out.edition.loop < 0) {
      activation.enter();
      flow.jump(0, verified.entry);
    } else {
      Block loop = verified.blockAt(out.edition.loop);
      handover.receive(loop);
      activation.enter();
      flow.jump(loop.start, loop.entry);
    }
    for (Block block : verified.blocks()) {
      compile(block);
    }
    flow.writeLandings();
    activation.writeUnwinder();
    handover.writeExits(activation);
  }

  private void compile(Block block) {
    Frame frame = block.entry.copy();
    flow.start(block);
    handover.check(block);
    if (out.avm.meter.limits().interruptible()) {
      out.constant(out.avm);
      code.push(block.instructionCount);
      out.call(Instructions.class, "charge");
    }
    int offset = block.start;
    do {
      Opcode opcode = Objects.requireNonNull(at.moveTo(offset));
      if (Typing.canThrow(opcode)) {
        flow.guard(offset, frame);
      }
      String failure = verified.failures().get(offset);
      if (failure != null) {
        out.constant(failure);
        out.call(Instructions.class, "missingClass");
        code.op(Opcodes.ATHROW);
        return;
      }
      step(opcode, frame);
      variables.endInstruction();
      if (!opcode.fallsThrough()) {
        return;
      }
      offset = at.next();
    } while (!verified.startsBlock(offset));
    flow.jump(offset, frame);
  }

  private void step(Opcode opcode, Frame frame) {
    out.offset = at.offset();
    if (!out.edition.isFirst()
        && verified.typing.openSites.get(at.offset())
        && !out.probe(false).cases.isEmpty()) {
      out.isCompact |= ++sitesInPlace > MOST_SITES_IN_PLACE;
    }
    int register = Typing.registerOf(at);
    Term before = register < 0 ? null : variables.register(register, frame.registers[register]);
    List<Term> in = variables.pop((int) at.pops(unit.pool));
    verified.typing.apply(at, frame);
    if (opcode == Opcode.DUP || opcode == Opcode.SWAP) {
      variables.push(in.get(in.size() - 1));
      variables.push(in.get(0));
      return;
    }
    Term result = before != null ? onRegister(before, register, in, frame) : translate(in, frame);
    if (opcode.pushes() > 0) {
      push(Objects.requireNonNull(result), frame.peek(0));
    }
  }

  private void push(Term result, Value type) {
    Term pushed = result;
    if (type.constant() != null) {
      pushed = Term.constant(type.constant());
    } else if (result.value().mayBeRope() && !type.mayBeRope()) {
      out.load(result);
      pushed = out.result(Form.REFERENCE);
    } else if (type.mayBeUnboxed() && !result.value().mayBeUnboxed() && !isNextConverting()) {
      pushed = out.pairs.unboxed(result);
    }
    if (variables.stack.size() >= DEEPEST_ALIAS && variables.mayChange(pushed)) {
      pushed = out.copy(pushed);
    }
    variables.push(pushed.as(type));
  }

  /** Moves the operands that are in a variable elsewhere, because it is about to change. */
  private void vacate(int variable) {
    for (int i = variables.stack.size() - 1; i >= 0 && variables.isUsed(variable); i--) {
      if (variables.stack.get(i).variable() == variable) {
        variables.replace(i, out.copy(variables.stack.get(i)));
      }
    }
  }

  private void write(int register, Term value, Frame frame) {
    Term home = variables.register(register, frame.registers[register]);
    vacate(home.variable());
    out.move(value, home);
    flow.registersChanged();
  }

  private @Nullable Term onRegister(Term before, int register, List<Term> in, Frame frame) {
    Term one = Term.constant(1);
    Term written =
        switch (at.opcode()) {
          case SETLOCAL, SETLOCAL0, SETLOCAL1, SETLOCAL2, SETLOCAL3 -> in.get(0);
          case KILL -> Term.constant(Undefined.VALUE);
          case INCLOCAL -> arithmetic.numeric(Opcode.ADD, out.pairs.asNumber(before), one, false);
          case DECLOCAL ->
              arithmetic.numeric(Opcode.SUBTRACT, out.pairs.asNumber(before), one, false);
          case INCLOCAL_I -> arithmetic.integer(Opcodes.IADD, before, one);
          case DECLOCAL_I -> arithmetic.integer(Opcodes.ISUB, before, one);
          default -> null;
        };
    if (written != null) {
      write(register, written, frame);
      return null;
    }
    return at.opcode() == Opcode.HASNEXT2 ? hasNext(before, frame) : before;
  }

  /** The registers change only at the end, since a handler may read them if a Proxy throws. */
  private Term hasNext(Term enumerated, Frame frame) {
    out.load(enumerated);
    Term object = out.result(Form.REFERENCE);
    Term index = out.copy(variables.register(at.operand(1), frame.registers[at.operand(1)]));
    Label again = code.newLabel();
    Label done = code.newLabel();
    code.bind(again);
    enumerate(object, index, "hasNext");
    Term next = out.result(Form.INT);
    out.load(next, Form.INT);
    code.branch(Opcodes.IFNE, done);
    enumerate(object, index, "nextEnumerated");
    code.store(object.variable());
    out.move(next, index);
    out.load(object);
    code.branch(Opcodes.IFNONNULL, again);
    code.bind(done);
    write(at.operand(0), object, frame);
    write(at.operand(1), next, frame);
    return conditions.evaluate(Opcode.IFTRUE, List.of(next));
  }

  private void enumerate(Term object, Term index, String helper) {
    out.load(object);
    out.load(index, Form.INT);
    out.constant(out.avm);
    out.call(Instructions.class, helper);
  }

  /** Answers the result, if the instruction has one. */
  private @Nullable Term translate(List<Term> in, Frame frame) {
    Opcode opcode = at.opcode();
    if (opcode.branches()) {
      branch(in, frame);
      return null;
    }
    Term literal = plain.literal();
    if (literal != null) {
      return literal;
    }
    return switch (opcode) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, MODULO, NEGATE, INCREMENT, DECREMENT ->
          operate(in, frame, true);
      case ADD_I,
          SUBTRACT_I,
          MULTIPLY_I,
          NEGATE_I,
          INCREMENT_I,
          DECREMENT_I,
          BITNOT,
          BITAND,
          BITOR,
          BITXOR,
          LSHIFT,
          RSHIFT,
          URSHIFT,
          SXI1,
          SXI8,
          SXI16 ->
          operate(in, frame, false);
      case NOT, EQUALS, STRICTEQUALS, LESSTHAN, LESSEQUALS, GREATERTHAN, GREATEREQUALS ->
          conditions.evaluate(opcode, in);
      case CONVERT_I,
          COERCE_I,
          CONVERT_U,
          COERCE_U,
          CONVERT_D,
          COERCE_D,
          CONVERT_B,
          COERCE_B,
          COERCE_S ->
          out.coercions.coerce(in.get(0), frame.peek(0).type);
      case COERCE -> out.coercions.coerce(in.get(0), unit.type(at.operand(0)));
      case COERCE_O -> out.coercions.coerce(in.get(0), out.avm.objectType());
      case COERCE_A -> in.get(0);
      case CONVERT_S, CONVERT_O, ESC_XELEM, ESC_XATTR, TYPEOF, CHECKFILTER ->
          plain.unary(in.get(0));
      case ISTYPE, ISTYPELATE, ASTYPE, ASTYPELATE, INSTANCEOF, IN -> plain.test(in);
      case LI8, LI16, LI32, LF32, LF64, SI8, SI16, SI32, SF32, SF64 -> plain.memory(in);
      case HASNEXT, NEXTNAME, NEXTVALUE -> {
        boolean isTest = opcode == Opcode.HASNEXT;
        String helper = isTest ? "hasNext" : opcode == Opcode.NEXTNAME ? "nextName" : "nextValue";
        enumerate(in.get(0), in.get(1), helper);
        yield out.result(isTest ? Form.INT : Form.REFERENCE);
      }
      case NEWOBJECT, NEWARRAY, NEWFUNCTION, NEWCLASS, NEWACTIVATION, NEWCATCH, APPLYTYPE ->
          creation.translate(at, in, frame);
      case GETGLOBALSCOPE -> activation.scope(frame, 0);
      case GETOUTERSCOPE -> activation.scope(frame, at.operand(0));
      case GETSCOPEOBJECT ->
          activation.scope(frame, verified.typing.outerScopes.size() + at.operand(0));
      case BKPT, BKPTLINE, NOP, LABEL, TIMESTAMP, DEBUG, POP, POPSCOPE -> null;
      case PUSHSCOPE,
          PUSHWITH,
          THROW,
          RETURNVOID,
          RETURNVALUE,
          DXNS,
          DXNSLATE,
          DEBUGFILE,
          DEBUGLINE -> {
        statement(in, frame);
        yield null;
      }
      default -> properties.translate(at, in, frame);
    };
  }

  /**
   * An operator on a pair has a test for it, so a method that is to stay short leaves it to a part.
   */
  private Term operate(List<Term> in, Frame frame, boolean isOnNumbers) {
    Opcode opcode = at.opcode();
    boolean truncates = isNextTruncating();
    Parts.Part operator =
        new Parts.Part() {
          @Override
          public Term write(Emitter to, List<Term> operands) {
            return isOnNumbers
                ? new Arithmetic(to).onNumbers(opcode, operands, truncates)
                : new Arithmetic(to).onInts(opcode, operands);
          }
        };
    boolean hasPair = in.get(0).form() == Form.MIXED || in.get(in.size() - 1).form() == Form.MIXED;
    if (!hasPair) {
      return Objects.requireNonNull(operator.write(out, in));
    }
    Form form = Form.of(frame.peek(0).storage());
    return out.parts.write(in, form.isPrimitive() ? form : Form.MIXED, operator);
  }

  /** Whether only the low 32 bits of this instruction's result are ever used. */
  private boolean isNextTruncating() {
    Opcode next = next();
    return next == Opcode.CONVERT_I || next == Opcode.CONVERT_U || next == Opcode.COERCE_I;
  }

  /** Whether this instruction's result is dropped or given a type at once. */
  private boolean isNextConverting() {
    Opcode next = next();
    return isNextTruncating()
        || next == Opcode.COERCE
        || next == Opcode.COERCE_S
        || next == Opcode.CONVERT_D
        || next == Opcode.POP;
  }

  private @Nullable Opcode next() {
    return verified.startsBlock(at.next()) ? null : Opcode.of(verified.body.code()[at.next()]);
  }

  private void branch(List<Term> in, Frame frame) {
    int target = at.operand(0);
    if (at.opcode() == Opcode.JUMP) {
      flow.jump(target, frame);
    } else if (at.opcode() == Opcode.LOOKUPSWITCH) {
      flow.lookupSwitch(in.get(0), at.cases(), target, frame);
    } else {
      Label direct = flow.directLabel(target, frame);
      Label label = direct != null ? direct : code.newLabel();
      conditions.branch(at.opcode(), in, direct != null, label);
      if (direct == null) {
        flow.jump(target, frame);
        code.bind(label);
      }
    }
  }

  private void statement(List<Term> in, Frame frame) {
    switch (at.opcode()) {
      case PUSHSCOPE, PUSHWITH -> {
        int scope = variables.scope(frame.scopes.size() - 1);
        vacate(scope);
        out.coercions.loadObject(in.get(0));
        code.store(scope);
      }
      case THROW -> {
        out.load(in.get(0));
        out.call(Instructions.class, "thrown");
        code.op(Opcodes.ATHROW);
      }
      case RETURNVOID, RETURNVALUE -> {
        Term value = in.isEmpty() ? Term.constant(Undefined.VALUE) : in.get(0);
        if (Signature.resultOf(method) == Form.MIXED) {
          out.pairs.carry(value);
        } else {
          out.coercions.loadAs(value, method.returnType());
        }
        activation.leave();
        code.returnValue();
      }
      case DXNS, DXNSLATE -> {
        out.load(in.isEmpty() ? Term.constant(unit.pool.string(at.operand(0))) : in.get(0));
        out.constant(out.avm);
        out.call(Instructions.class, "setXmlNamespace");
      }
      case DEBUGFILE -> method.sourceFile = unit.pool.stringOrEmpty(at.operand(0));
      default -> {
        if (at.operand(0) >= 1 && at.operand(0) <= LAST_LINE) {
          code.line(at.operand(0));
        }
      }
    }
  }
}
