package dev.cairn.avm2.compile;

import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Operators;
import dev.cairn.avm2.runtime.PlainObject;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.VectorObject;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Comparisons and truth, as jumps. */
final class Conditions {
  private static final String PLAIN = Type.getInternalName(PlainObject.class);

  private final Emitter out;
  private final Code code;

  Conditions(Emitter out) {
    this.out = out;
    this.code = out.code;
  }

  /** The Boolean that says whether an operator holds, or whether a branch would be taken. */
  Term evaluate(Opcode opcode, List<Term> in) {
    Label done = code.newLabel();
    code.push(1);
    Term result = out.result(Form.BOOLEAN);
    branch(opcode, in, true, done);
    code.push(0);
    code.store(result.variable());
    code.bind(done);
    return result;
  }

  /** Jumps if the outcome of an operator or a branch is {@code when}. */
  void branch(Opcode opcode, List<Term> in, boolean when, Label target) {
    Term left = in.get(0);
    Term right = in.get(in.size() - 1);
    switch (opcode) {
      case IFTRUE -> truth(left, when, target);
      case IFFALSE, NOT -> truth(left, !when, target);
      case IFEQ, EQUALS -> equality(left, right, false, when, target);
      case IFNE -> equality(left, right, false, !when, target);
      case IFSTRICTEQ, STRICTEQUALS -> equality(left, right, true, when, target);
      case IFSTRICTNE -> equality(left, right, true, !when, target);
      case IFLT, LESSTHAN -> compare(Opcodes.IFLT, left, right, when, target);
      case IFLE, LESSEQUALS -> compare(Opcodes.IFLE, left, right, when, target);
      case IFGT, GREATERTHAN -> compare(Opcodes.IFGT, left, right, when, target);
      case IFGE, GREATEREQUALS -> compare(Opcodes.IFGE, left, right, when, target);
      case IFNLT -> compare(Opcodes.IFLT, left, right, !when, target);
      case IFNLE -> compare(Opcodes.IFLE, left, right, !when, target);
      case IFNGT -> compare(Opcodes.IFGT, left, right, !when, target);
      case IFNGE -> compare(Opcodes.IFGE, left, right, !when, target);
      default -> throw new IllegalArgumentException(opcode + " is no condition");
    }
  }

  /** The JVM's conditional jumps come in pairs of opposites. */
  private void jump(int jvmOpcode, boolean when, Label target) {
    int opposite = ((jvmOpcode - Opcodes.IFEQ) ^ 1) + Opcodes.IFEQ;
    code.branch(when ? jvmOpcode : opposite, target);
  }

  private void truth(Term term, boolean when, Label target) {
    if (term.form() == Form.REFERENCE && term.value().is(Traits.Kind.CLASS)) {
      out.load(term);
      code.branch(when ? Opcodes.IFNONNULL : Opcodes.IFNULL, target);
      return;
    }
    boolean isInt = term.form() == Form.INT || term.form() == Form.UINT;
    out.load(term, isInt ? Form.INT : Form.BOOLEAN);
    jump(Opcodes.IFNE, when, target);
  }

  private void equality(Term left, Term right, boolean isStrict, boolean when, Label target) {
    boolean areNumbers = left.form().isNumeric() && right.form().isNumeric();
    if (areNumbers || (left.form() == Form.BOOLEAN && right.form() == Form.BOOLEAN)) {
      compare(Opcodes.IFEQ, left, right, when, target);
    } else if (hasOnlyIdentity(left) && hasOnlyIdentity(right)) {
      out.load(left);
      out.load(right);
      jump(Opcodes.IF_ACMPEQ, when, target);
    } else if (right.value().isOnlyNull() && (isStrict || left.value().is(Traits.Kind.STRING))) {
      out.pairs.loadReference(left);
      code.branch(when ? Opcodes.IFNULL : Opcodes.IFNONNULL, target);
    } else if (isStrict && right.constant() == Undefined.VALUE) {
      out.pairs.loadReference(left);
      out.load(right);
      jump(Opcodes.IF_ACMPEQ, when, target);
    } else if (right.value().isOnlyNull() || right.constant() == Undefined.VALUE) {
      out.pairs.loadReference(left);
      out.constant(right.constant());
      out.call(Operators.class, "equalsNullish");
      jump(Opcodes.IFNE, when, target);
    } else {
      Label done = compareIfNumbers(Opcodes.IFEQ, left, right, when, target);
      if (mayBePlain(left) && mayBePlain(right)) {
        Label others = code.newLabel();
        out.pairs.unlessInstance(left, PLAIN, others);
        out.pairs.unlessInstance(right, PLAIN, others);
        out.pairs.loadReference(left);
        out.pairs.loadReference(right);
        jump(Opcodes.IF_ACMPEQ, when, target);
        code.jump(done);
        code.bind(others);
      }
      out.load(left);
      out.load(right);
      out.call(Operators.class, isStrict ? "strictlyEqual" : "looselyEqual");
      jump(Opcodes.IFNE, when, target);
      code.bind(done);
    }
  }

  /**
   * Decides without boxing, if one operand is unboxed and both turn out to be numbers. Otherwise
   * the code that follows decides, and ends at the label that this answers.
   */
  private Label compareIfNumbers(int relation, Term left, Term right, boolean when, Label target) {
    Label done = code.newLabel();
    boolean areBoxed = left.form() == Form.REFERENCE && right.form() == Form.REFERENCE;
    if (!areBoxed && left.mayBeNumber() && right.mayBeNumber()) {
      Label others = code.newLabel();
      Term first = out.pairs.unboxed(left);
      Term second = out.pairs.unboxed(right);
      out.pairs.unlessNumber(first, others);
      out.pairs.unlessNumber(second, others);
      out.pairs.loadNumber(first);
      out.pairs.loadNumber(second);
      compareNumbers(relation, when, target);
      code.jump(done);
      code.bind(others);
    }
    return done;
  }

  private static boolean mayBePlain(Term term) {
    return !term.form().isPrimitive() && term.mayBeNumber();
  }

  /** NaN must fail the relation. */
  private void compareNumbers(int relation, boolean when, Label target) {
    code.op(relation == Opcodes.IFLT || relation == Opcodes.IFLE ? Opcodes.DCMPG : Opcodes.DCMPL);
    jump(relation, when, target);
  }

  /** Whether an operand is null, or an object that equals only itself. */
  private static boolean hasOnlyIdentity(Term term) {
    Traits type = term.value().type;
    if (type == null) {
      return term.value().isOnlyNull();
    }
    Class<?> instances = type.nativeClass;
    return type.kind == Traits.Kind.CLASS
        && (instances == ScriptObject.class
            || instances == ArrayObject.class
            || VectorObject.class.isAssignableFrom(instances));
  }

  /** The relation is a JVM jump that compares with zero. */
  private void compare(int relation, Term left, Term right, boolean when, Label target) {
    if (left.form() == right.form() && (left.form() == Form.INT || left.form() == Form.BOOLEAN)) {
      out.load(left, Form.INT);
      out.load(right, Form.INT);
      jump(relation + Opcodes.IF_ICMPEQ - Opcodes.IFEQ, when, target);
      return;
    }
    if (left.form().isWhole() && right.form().isWhole()) {
      out.load(left, Form.WHOLE);
      out.load(right, Form.WHOLE);
      code.op(Opcodes.LCMP);
      jump(relation, when, target);
    } else if (left.form().isPrimitive() || right.form().isPrimitive()) {
      for (Term operand : out.pairs.asNumbers(List.of(left, right))) {
        out.load(operand, Form.NUMBER);
      }
      compareNumbers(relation, when, target);
    } else {
      Label done = compareIfNumbers(relation, left, right, when, target);
      out.load(left);
      out.load(right);
      out.call(Operators.class, "compare");
      code.push(0.0);
      compareNumbers(relation, when, target);
      code.bind(done);
    }
  }
}
