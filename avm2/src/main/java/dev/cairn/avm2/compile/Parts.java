package dev.cairn.avm2.compile;

import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.verify.Value;
import dev.cairn.jvm.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Moves parts of an instruction into methods of their own, where a method must stay short. */
final class Parts {
  private static final int MOST_OPERANDS = 16;

  private final Emitter out;
  private final Code code;

  Parts(Emitter out) {
    this.out = out;
    this.code = out.code;
  }

  /** Writes some of an instruction, and answers its result if it has one. */
  interface Part {
    @Nullable Term write(Emitter to, List<Term> in);
  }

  /**
   * Writes a part here or, if the method {@link Emitter#isCompact}, as a method of its own. The
   * form is that of its result, and {@link Form#MIXED} stands for any reference.
   */
  Term write(List<Term> in, Form form, Part part) {
    if (!out.isCompact || in.size() > MOST_OPERANDS) {
      return Objects.requireNonNullElse(part.write(out, in), Term.constant(Undefined.VALUE));
    }
    StringBuilder descriptor = new StringBuilder("(");
    for (Term operand : in) {
      descriptor.append(operand.isConstant() ? "" : operand.form().parameters());
    }
    descriptor.append(out.holderOf(out.edition)).append(')').append(form.descriptor);
    String name = "part" + out.unit.partCount++;
    Emitter to = new Emitter(out.unit, Opcodes.ACC_STATIC, name, descriptor.toString(), true);
    to.offset = out.offset;
    List<Term> parameters = new ArrayList<>();
    int variable = 0;
    for (Term operand : in) {
      parameters.add(operand.isConstant() ? operand : operand.in(variable));
      if (!operand.isConstant()) {
        variable = to.variables.parameter(operand.form(), variable);
        pass(operand);
      }
    }
    Term result = to.parts.write(parameters, form, part);
    boolean isCarried = form == Form.MIXED && result.hasNumber();
    if (isCarried) {
      to.pairs.carry(result);
    } else if (form.isPrimitive()) {
      to.load(result, form);
    } else {
      to.loadLazy(result);
    }
    to.code.returnValue();
    out.loadHolder();
    code.member(Opcodes.INVOKESTATIC, out.edition.name, name, descriptor.toString());
    Term answer = out.result(isCarried || form.isPrimitive() ? form : Form.REFERENCE);
    return isCarried || form.isPrimitive()
        ? answer
        : answer.as(result.form() == Form.REFERENCE ? result.value() : Value.OPEN);
  }

  /** Loads an operand in its own form, as JVM arguments. */
  void pass(Term term) {
    if (term.form() == Form.MIXED) {
      out.pairs.loadPair(term);
    } else {
      code.load(term.variable());
    }
  }
}
