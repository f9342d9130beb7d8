package dev.cairn.wasm.compiler.emit;

import dev.cairn.jvm.ClassBuilder;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import dev.cairn.wasm.compiler.ir.Access;
import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Profile;
import dev.cairn.wasm.compiler.ir.Statement;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import dev.cairn.wasm.compiler.memory.MemoryModel;
import dev.cairn.wasm.compiler.translate.ModuleScope;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Writes a body as the instructions of one method. */
final class Emitter implements Value.Visitor {
  private static final Helper[] COMPARISONS =
      new Helper[Comparison.NAMES.size() * Kind.values().length];

  private final Body body;
  private final Code code;
  private final ModuleScope owner;
  private final Value context;
  private final Label[] labels;

  /** For the operands of an access in place: an address, an int and a long. */
  private final @Nullable Variable[] held = new Variable[3];

  Emitter(Body body, Value context, ModuleScope owner, ClassBuilder builder) {
    this.body = body;
    this.owner = owner;
    this.context = context;
    int access = Opcodes.ACC_PUBLIC | (body.isStatic ? Opcodes.ACC_STATIC : 0);
    this.code = builder.method(access, body.name, body.descriptor);
    if (body.isNeverInlined) {
      code.keepFromInlining();
    }
    for (int i = body.parameterCount; i < body.variables.size(); i++) {
      code.newVariable(body.variables.get(i));
    }
    this.labels = new Label[body.blocks.size()];
    for (int i = 0; i < labels.length; i++) {
      labels[i] = code.newLabel();
    }
  }

  void emit(@Nullable Profile profile) {
    for (BasicBlock block : body.blocks) {
      if (profile != null) {
        code.measured((float) profile.runs(block.offset) / profile.calls());
      }
      code.setHandler(block.handler == null ? null : labels[block.handler.index]);
      if (block.caught != null) {
        code.bindHandler(labels[block.index], block.caught.id);
      } else {
        code.bind(labels[block.index]);
      }
      for (int i = 0; i < block.statements.size(); i++) {
        statement(block.statements.get(i));
      }
      exit(block);
    }
  }

  private void statement(Statement statement) {
    Value value = statement.value();
    if (value instanceof Access probe && probe.mode == Access.Mode.PROBE && probe.extent == 0) {
      return;
    }
    Kind kind = value(value);
    Variable target = statement.target();
    if (target != null) {
      code.store(target.id);
    } else if (kind != Kind.VOID) {
      code.op(kind.isWide() ? Opcodes.POP2 : Opcodes.POP);
    }
  }

  private void exit(BasicBlock block) {
    BasicBlock[] targets = block.targets;
    if (block.exit == BasicBlock.Exit.BRANCH) {
      branch(Objects.requireNonNull(block.value), labels[targets[0].index]);
    } else if (block.value != null) {
      value(block.value);
    }
    switch (block.exit) {
      case RETURN -> code.returnValue();
      case THROW -> code.op(Opcodes.ATHROW);
      case SWITCH -> {
        Label[] table = new Label[targets.length - 1];
        for (int i = 0; i < table.length; i++) {
          table[i] = labels[targets[i].index];
        }
        code.tableSwitch(table, labels[targets[table.length].index]);
      }
      case JUMP, BRANCH -> {
        int next = targets[targets.length - 1].index;
        if (next != block.index + 1) {
          code.jump(labels[next]);
        }
      }
    }
  }

  private void branch(Value condition, Label target) {
    if (!(condition instanceof Comparison test)) {
      value(condition);
      code.branch(Opcodes.IFNE, target);
      return;
    }
    int relation = test.negated ? test.relation ^ 1 : test.relation;
    Kind kind = value(test.left);
    if (Bits.is(test.right, 0) && (kind == Kind.INT || kind == Kind.REF)) {
      code.branch((kind == Kind.INT ? Opcodes.IFEQ : Opcodes.IFNULL) + relation, target);
      return;
    }
    value(test.right);
    if (kind == Kind.INT || kind == Kind.REF) {
      code.branch((kind == Kind.INT ? Opcodes.IF_ICMPEQ : Opcodes.IF_ACMPEQ) + relation, target);
      return;
    }
    // The G forms give 1 for a NaN and the L forms -1: choose the one that makes the test false.
    int nanIsGreater =
        test.relation == Comparison.LESS || test.relation == Comparison.AT_MOST ? 1 : 0;
    code.op(
        kind == Kind.LONG
            ? Opcodes.LCMP
            : (kind == Kind.FLOAT ? Opcodes.FCMPL : Opcodes.DCMPL) + nanIsGreater);
    code.branch(Opcodes.IFEQ + relation, target);
  }

  /** Leaves a value on the stack, and returns its kind. */
  private Kind value(Value value) {
    value.accept(this);
    return value.kind;
  }

  @Override
  public void variable(Variable variable) {
    code.load(variable.id);
  }

  @Override
  public void access(Access access) {
    Kind left = value(lower(access));
    if (access.kind == Kind.VOID && left != Kind.VOID) {
      code.op(Opcodes.POP);
    }
  }

  @Override
  public void comparison(Comparison test) {
    value(lower(test));
  }

  @Override
  public void operation(Operation operation) {
    for (Value operand : operation.operands) {
      value(operand);
    }
    if (operation.line != 0) {
      code.line(operation.line);
    }
    if (operation.helper != null) {
      code.member(operation.helper.member);
      code.weigh(operation.helper.weight);
    } else if (operation.type != null) {
      code.typeOp(operation.opcode, operation.type);
    } else {
      code.op(operation.opcode);
    }
  }

  @Override
  public void constant(Constant constant) {
    if (constant.isNaN()) {
      operation(Bits.opaque(constant));
      return;
    }
    switch (constant.kind) {
      case INT -> code.push((int) constant.bits);
      case LONG -> code.push(constant.bits);
      case FLOAT -> code.push(Float.intBitsToFloat((int) constant.bits));
      case DOUBLE -> code.push(Double.longBitsToDouble(constant.bits));
      default -> code.op(Opcodes.ACONST_NULL);
    }
  }

  /** A comparison whose result is a number is a call, which the JIT makes a conditional move. */
  private static Value lower(Comparison test) {
    int slot = test.left.kind.ordinal() * Comparison.NAMES.size() + test.relation;
    Helper helper = COMPARISONS[slot];
    if (helper == null) {
      String type = test.left.kind.descriptor;
      String descriptor = "(" + type + type + ")I";
      helper = Helper.function("~Comparisons", Comparison.NAMES.get(test.relation), descriptor);
      COMPARISONS[slot] = helper;
    }
    Value result = helper.of(test.left, test.right);
    return test.negated ? Bits.xor(result, Constant.of(1)) : result;
  }

  private Value lower(Access access) {
    Value[] operands = access.operands;
    // In place, the array is read first and the address is checked before the value is computed.
    int effects = operands[0].effects | operands[operands.length - 1].effects;
    if (access.inPlace && effects >= (operands.length == 1 ? Value.ACTS : Value.TRAPS)) {
      operands = hold(operands);
    }
    return MemoryModel.of(access, owner.module, owner.options).lower(access, context, operands);
  }

  private Value[] hold(Value[] operands) {
    for (Value operand : operands) {
      value(operand);
    }
    Value[] variables = new Value[operands.length];
    for (int i = operands.length - 1; i >= 0; i--) {
      Kind kind = operands[i].kind;
      int slot = i == 0 ? 0 : 1 + kind.ordinal();
      Variable variable = held[slot];
      if (variable == null) {
        variable = new Variable(kind, code.newVariable(kind.descriptor));
        held[slot] = variable;
      }
      code.store(variable.id);
      variables[i] = variable;
    }
    return variables;
  }
}
