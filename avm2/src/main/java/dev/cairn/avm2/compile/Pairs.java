package dev.cairn.avm2.compile;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Mixed;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.verify.Value;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** Handles operands as {@link Mixed} pairs of a reference and an unboxed number. */
final class Pairs {

  private final Emitter out;
  private final Code code;

  Pairs(Emitter out) {
    this.out = out;
    this.code = out.code;
  }

  /** Loads an operand as a {@link Mixed} result. */
  void carry(Term term) {
    if (term.hasNumber()) {
      out.constant(out.avm);
      loadNumber(term);
      out.field(Opcodes.PUTFIELD, Avm.class, "carried", double.class);
    }
    loadReference(term);
  }

  void loadPair(Term term) {
    loadReference(term);
    loadNumber(term);
  }

  /** Loads the first half of an operand as a {@link Mixed} pair. */
  void loadReference(Term term) {
    if (term.form().isNumeric()) {
      loadNumberTag();
    } else if (term.form() == Form.MIXED) {
      code.load(term.variable());
    } else {
      out.loadLazy(term);
    }
  }

  /** Loads the second half. */
  void loadNumber(Term term) {
    if (term.form().isNumeric()) {
      out.load(term, Form.NUMBER);
    } else if (term.form() == Form.MIXED) {
      code.load(out.variables.numberOf(term.variable()));
    } else {
      code.op(Opcodes.DCONST_0);
    }
  }

  void loadNumberTag() {
    out.field(Opcodes.GETSTATIC, Mixed.class, "NUMBER", Object.class);
  }

  /**
   * Stores an operand in the two fields of a {@link Mixed} pair. Unless they are new, it spares the
   * collector's barrier where a number replaces another.
   */
  void storePair(
      Term object, String owner, String reference, String number, Term value, boolean isNew) {
    Label stored = code.newLabel();
    if (value.hasNumber()) {
      loadCast(object, owner);
      loadNumber(value);
      code.member(Opcodes.PUTFIELD, owner, number, "D");
    }
    if (value.hasNumber() && !isNew) {
      loadCast(object, owner);
      code.member(Opcodes.GETFIELD, owner, reference, Signature.OBJECT);
      loadReference(value);
      code.branch(Opcodes.IF_ACMPEQ, stored);
    }
    loadCast(object, owner);
    loadReference(value);
    code.member(Opcodes.PUTFIELD, owner, reference, Signature.OBJECT);
    code.bind(stored);
  }

  /** Reads two such fields of the object on the JVM's stack. */
  void readPair(String owner, String reference, String number, Term into) {
    code.op(Opcodes.DUP);
    code.member(Opcodes.GETFIELD, owner, number, "D");
    code.store(out.variables.numberOf(into.variable()));
    code.member(Opcodes.GETFIELD, owner, reference, Signature.OBJECT);
    code.store(into.variable());
  }

  /** Loads an operand that is known to be an object of a JVM class. */
  void loadCast(Term object, String type) {
    loadReference(object);
    code.typeOp(Opcodes.CHECKCAST, type);
  }

  /** Jumps unless an operand is an object of a JVM class. */
  void unlessInstance(Term term, String type, Label otherwise) {
    loadReference(term);
    code.typeOp(Opcodes.INSTANCEOF, type);
    code.branch(Opcodes.IFEQ, otherwise);
  }

  /** An operand that may be a boxed number, as a pair. Any other stays as it is. */
  Term unboxed(Term term) {
    if (term.form() != Form.REFERENCE || !term.mayBeNumber()) {
      return term;
    }
    Term pair = Term.of(term.value(), Form.MIXED, out.variables.temporary(Form.MIXED));
    code.load(term.variable());
    out.call(Mixed.class, "numberOf");
    code.store(out.variables.numberOf(pair.variable()));
    code.load(term.variable());
    out.call(Mixed.class, "referenceOf");
    code.store(pair.variable());
    return pair;
  }

  /**
   * Converts a pair to a number, for this instruction only. The test is made here, where HotSpot
   * counts its outcomes for this one place.
   */
  Term asNumber(Term term) {
    if (term.form() != Form.MIXED) {
      return term;
    }
    Label done = code.newLabel();
    code.load(term.variable());
    loadNumberTag();
    code.branch(Opcodes.IF_ACMPEQ, done);
    code.load(term.variable());
    out.call(Values.class, "toNumber");
    code.store(out.variables.numberOf(term.variable()));
    code.bind(done);
    return numberOf(term);
  }

  /**
   * The operands of an operator on numbers, with no pair among them, converted from left to right.
   */
  List<Term> asNumbers(List<Term> in) {
    Term left = in.get(0);
    if (in.size() == 1) {
      return List.of(asNumber(left));
    }
    Term right = in.get(1);
    if (right.form() == Form.MIXED
        && (left.form() == Form.REFERENCE || left.variable() == right.variable())) {
      out.load(asNumber(left), Form.NUMBER);
      left = out.result(Form.NUMBER);
    }
    return List.of(asNumber(left), asNumber(right));
  }

  /** A pair that is known to hold a number, as that. */
  Term numberOf(Term term) {
    return term.form() == Form.MIXED
        ? Term.of(
            Value.of(out.avm.numberType()), Form.NUMBER, out.variables.numberOf(term.variable()))
        : term;
  }

  void loadMixed(Term term, String conversion) {
    code.load(term.variable());
    code.load(out.variables.numberOf(term.variable()));
    out.call(Mixed.class, conversion);
  }

  /** Jumps unless an operand, which is a number or a pair, is an unboxed number. */
  void unlessNumber(Term term, Label otherwise) {
    if (!term.form().isNumeric()) {
      code.load(term.variable());
      loadNumberTag();
      code.branch(Opcodes.IF_ACMPNE, otherwise);
    }
  }

  /**
   * Jumps if a pair holds an unboxed number, and otherwise answers its reference. Any other operand
   * stays as it is.
   */
  Term unlessHasNumber(Term term, Label otherwise) {
    if (term.form() != Form.MIXED) {
      return term;
    }
    code.load(term.variable());
    loadNumberTag();
    code.branch(Opcodes.IF_ACMPEQ, otherwise);
    return Term.of(term.value(), Form.REFERENCE, term.variable());
  }
}
