package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.Access;
import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import dev.cairn.wasm.runtime.OutOfLine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Gives each step of a lane's arithmetic a name: a variable that is assigned once. A step that was
 * taken already is not repeated, and one that the operands' intervals make needless is left out.
 * Names have negative ids, until {@link LaneAllocation} replaces them.
 */
final class LaneValues {
  /** A step without its operands, and those as ids or as the bits of constants. */
  private record Key(Object work, long first, long second, int constants) {
    // A record's own methods are slow to link.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key step
          && work.equals(step.work)
          && first == step.first
          && second == step.second
          && constants == step.constants;
    }

    @Override
    public int hashCode() {
      return 31 * (31 * work.hashCode() + Long.hashCode(first)) + Long.hashCode(second);
    }
  }

  private static final Interval BYTE = Interval.signed(8);
  private static final Interval SHORT = Interval.signed(16);

  private final FunctionScope scope;
  private final List<Value> definitions = new ArrayList<>();
  private final List<Interval> intervals = new ArrayList<>();
  private Map<Key, Variable> taken = new HashMap<>();
  private int takenIn;

  LaneValues(FunctionScope scope) {
    this.scope = scope;
  }

  /** The number of a name, counted from 0, or -1 for any other value. */
  static int numberOf(Value value) {
    return value instanceof Variable variable && variable.id < 0 ? ~variable.id : -1;
  }

  int count() {
    return definitions.size();
  }

  /** A constant or a name for the value, which is evaluated now. */
  Value name(Value value) {
    return value instanceof Constant || numberOf(value) >= 0
        ? value
        : newName(value, OutOfLine.DETOURS);
  }

  private Value newName(Value value, int detours) {
    if (detours > 0) {
      return newName(value, detours - 1);
    }
    if (value.effects != 0) {
      scope.stack.prepare(value.effects, 0);
    }
    if (value.effects != 0 || value instanceof Variable) {
      return define(value);
    }
    Value[] operands = new Value[value.operands.length];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = name(value.operands[i]);
    }
    Value step = value.withOperands(operands);
    if (!(step instanceof Operation operation) || operands.length == 0 || operands.length > 2) {
      return define(step);
    }
    Value simpler = simplify(operation);
    return simpler == step ? defineOnce(operation) : name(simpler);
  }

  /** A name for a call whose parts must stay in place, since a variable would lose their types. */
  Variable nameCall(Value call) {
    if (call.effects != 0) {
      scope.stack.prepare(call.effects, 0);
    }
    return define(call);
  }

  /** The same, unless the call that these three stand for was made already. */
  Variable nameCall(Object work, long first, long second, Value call) {
    return defineOnce(new Key(work, first, second, 0), call);
  }

  /** A name that the caller will assign. */
  Variable reserve(Value definition) {
    definitions.add(definition);
    intervals.add(definition.kind == Kind.INT ? measure(definition) : Interval.ANY);
    return new Variable(definition.kind, ~(definitions.size() - 1));
  }

  void forgetSteps() {
    takenIn = scope.stretch;
    taken = new HashMap<>();
  }

  private Variable define(Value definition) {
    Variable name = reserve(definition);
    scope.body.assign(name, definition);
    return name;
  }

  private Variable defineOnce(Operation operation) {
    Value a = operation.operands[0];
    Value b = operation.operands[operation.operands.length - 1];
    Key step =
        new Key(
            operation.helper != null ? operation.helper : operation.opcode,
            a instanceof Constant x ? x.bits : numberOf(a),
            b instanceof Constant y ? y.bits : numberOf(b),
            (a instanceof Constant ? 1 : 0) + (b instanceof Constant ? 2 : 0));
    return defineOnce(step, operation);
  }

  private Variable defineOnce(Key step, Value definition) {
    if (takenIn != scope.stretch) {
      forgetSteps();
    }
    Variable name = taken.get(step);
    if (name == null) {
      name = define(definition);
      taken.put(step, name);
    }
    return name;
  }

  private Value simplify(Operation step) {
    Value a = step.operands[0];
    Value b = step.operands[step.operands.length - 1];
    Value earlier = numberOf(a) < 0 ? a : definitions.get(numberOf(a));
    // What had effects was named whole, so its operands may have changed since.
    boolean isOpen = earlier.effects == 0;
    if (Bits.isReinterpretation(step)) {
      return isOpen && Bits.isReinterpretation(earlier) ? earlier.operands[0] : step;
    }
    if (step.kind != Kind.INT || a.kind != Kind.INT) {
      return step;
    }
    Interval result = measure(step);
    if (result.least() == result.most()) {
      return Constant.of((int) result.least());
    }
    Interval x = intervalOf(a);
    Interval y = intervalOf(b);
    if (step.helper == LaneArithmetic.MIN) {
      return x.most() <= y.least() ? a : y.most() <= x.least() ? b : step;
    }
    if (step.helper == LaneArithmetic.MAX) {
      return x.least() >= y.most() ? a : y.least() >= x.most() ? b : step;
    }
    return switch (step.opcode) {
      case Opcodes.I2B, Opcodes.I2S -> {
        int bits = step.opcode == Opcodes.I2B ? 8 : 16;
        if (x.isWithin(Interval.signed(bits))) {
          yield a;
        }
        yield isOpen
                && earlier instanceof Operation top
                && top.opcode == Opcodes.IUSHR
                && Bits.is(top.operands[1], 32 - bits)
            ? Bits.binary(Opcodes.ISHR, top.operands[0], top.operands[1])
            : step;
      }
      case Opcodes.IAND -> keepsAll(b, x) ? a : keepsAll(a, y) ? b : step;
      case Opcodes.IADD, Opcodes.IOR, Opcodes.IXOR -> Bits.is(a, 0) ? b : Bits.is(b, 0) ? a : step;
      case Opcodes.ISUB -> Bits.is(b, 0) ? a : step;
      case Opcodes.IMUL -> Bits.is(a, 1) ? b : Bits.is(b, 1) ? a : step;
      default -> step;
    };
  }

  private static boolean keepsAll(Value mask, Interval masked) {
    return mask instanceof Constant ones
        && (ones.bits & (ones.bits + 1)) == 0
        && (ones.bits == -1 || masked.isWithin(new Interval(0, ones.bits)));
  }

  private Interval intervalOf(Value value) {
    if (value instanceof Constant constant && value.kind == Kind.INT) {
      return new Interval(constant.bits, constant.bits);
    }
    return numberOf(value) < 0 ? Interval.ANY : intervals.get(numberOf(value));
  }

  private Interval measure(Value definition) {
    if (definition instanceof Access load) {
      return Interval.signed(8 * load.bytes);
    }
    if (!(definition instanceof Operation step) || step.operands.length == 0) {
      return definition instanceof Comparison ? new Interval(0, 1) : Interval.ANY;
    }
    Interval a = intervalOf(step.operands[0]);
    Interval b = intervalOf(step.operands[step.operands.length - 1]);
    if (step.helper == LaneArithmetic.MIN || step.helper == LaneArithmetic.MAX) {
      return step.helper == LaneArithmetic.MIN ? a.min(b) : a.max(b);
    }
    if (step.helper == LaneArithmetic.ABS_32) {
      return a.abs();
    }
    return switch (step.opcode) {
      case Opcodes.I2B -> step.operands[0] instanceof Constant x ? exactly((byte) x.bits) : BYTE;
      case Opcodes.I2S -> step.operands[0] instanceof Constant x ? exactly((short) x.bits) : SHORT;
      case Opcodes.INEG -> Interval.of(Opcodes.ISUB, exactly(0), a);
      default -> Interval.of(step.opcode, a, b);
    };
  }

  private static Interval exactly(int value) {
    return new Interval(value, value);
  }
}
