package dev.cairn.avm2.compile;

import dev.cairn.avm2.format.InstructionCursor;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.DomainMemory;
import dev.cairn.avm2.runtime.Instructions;
import dev.cairn.avm2.runtime.KeyedAccess;
import dev.cairn.avm2.runtime.MissingType;
import dev.cairn.avm2.runtime.NamespaceObject;
import dev.cairn.avm2.runtime.Operators;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Instructions that need no register, scope or branch: literals, conversions that the runtime
 * makes, tests of type, and accesses to the domain's memory.
 */
final class PlainInstructions {
  private final Emitter out;
  private final AbcUnit unit;
  private final InstructionCursor at;

  /** Each method compiles the instruction that {@code at} is on. */
  PlainInstructions(Emitter out, AbcUnit unit, InstructionCursor at) {
    this.out = out;
    this.unit = unit;
    this.at = at;
  }

  @Nullable Term literal() {
    int operand = at.operand(0);
    return switch (at.opcode()) {
      case PUSHNULL -> Term.constant(null);
      case PUSHUNDEFINED -> Term.constant(Undefined.VALUE);
      case PUSHTRUE -> Term.constant(true);
      case PUSHFALSE -> Term.constant(false);
      case PUSHNAN -> Term.constant(Double.NaN);
      case PUSHBYTE, PUSHSHORT -> Term.constant(operand);
      case PUSHINT -> Term.constant(unit.pool.intValue(operand));
      case PUSHUINT -> Term.constant(Values.uint(unit.pool.uintValue(operand)));
      case PUSHDOUBLE -> Term.constant(unit.pool.doubleValue(operand));
      case PUSHSTRING -> Term.constant(unit.pool.string(operand));
      case PUSHNAMESPACE -> Term.constant(new NamespaceObject(out.avm, unit.namespace(operand)));
      default -> null;
    };
  }

  Term unary(Term operand) {
    if (at.opcode() == Opcode.CONVERT_O) {
      out.coercions.requireObject(operand);
      return operand;
    }
    out.load(operand);
    return switch (at.opcode()) {
      case CONVERT_S -> out.result(Values.class, "toString");
      case TYPEOF -> out.result(Values.class, "typeOf");
      case ESC_XELEM, ESC_XATTR -> {
        out.constant(out.avm);
        yield out.result(
            Instructions.class,
            at.opcode() == Opcode.ESC_XELEM ? "escapeElement" : "escapeAttribute");
      }
      default -> {
        out.constant(out.avm);
        out.call(Instructions.class, "checkFilter");
        yield operand;
      }
    };
  }

  Term test(List<Term> in) {
    Opcode opcode = at.opcode();
    if (opcode == Opcode.ASTYPE || opcode == Opcode.ASTYPELATE) {
      out.load(in.get(0));
      loadTestedType(in);
      return out.result(Instructions.class, "as");
    }
    if (opcode == Opcode.ISTYPE || opcode == Opcode.ISTYPELATE) {
      loadTestedType(in);
      out.load(in.get(0));
      out.call(Traits.class, "isInstance");
    } else {
      out.load(in.get(0));
      out.load(in.get(1));
      out.constant(out.avm);
      if (opcode == Opcode.IN) {
        out.call(KeyedAccess.class, "isIn");
      } else {
        out.call(Operators.class, "instanceOf");
      }
    }
    return out.result(Form.BOOLEAN);
  }

  private void loadTestedType(List<Term> in) {
    if (in.size() == 1) {
      Traits type = unit.type(at.operand(0));
      out.constant(type);
      if (type instanceof MissingType) {
        out.cast(MissingType.class);
        out.call(MissingType.class, "require");
      }
    } else if (in.get(1).constant() instanceof ClassObject type) {
      out.constant(type.instanceTraits);
    } else {
      out.load(in.get(1));
      out.call(Operators.class, "typeOperand");
    }
  }

  @Nullable Term memory(List<Term> in) {
    String name = at.opcode().text();
    Form form = name.charAt(1) == 'f' ? Form.NUMBER : Form.INT;
    boolean isStore = in.size() == 2;
    if (isStore) {
      out.load(in.get(0), form);
    }
    out.load(in.get(in.size() - 1), Form.INT);
    out.constant(unit.domain);
    out.call(DomainMemory.class, name);
    return isStore ? null : out.result(form);
  }
}
