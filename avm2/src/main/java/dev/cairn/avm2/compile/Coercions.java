package dev.cairn.avm2.compile;

import dev.cairn.avm2.runtime.Instructions;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.Rope;
import dev.cairn.avm2.runtime.Storage;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.verify.Value;
import dev.cairn.jvm.Code;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Coerces operands to the guest's types, and checks them for null. */
final class Coercions {

  private final Emitter out;
  private final Code code;

  Coercions(Emitter out) {
    this.out = out;
    this.code = out.code;
  }

  /** Loads an operand, coerced to a type and in that type's form. Null is {@code *}. */
  void loadAs(Term term, @Nullable Traits type) {
    if (type == null || conforms(term, type)) {
      out.load(term, type == null ? Form.REFERENCE : Form.of(type.storage()));
      return;
    }
    switch (type.kind) {
      case VOID -> out.constant(Undefined.VALUE);
      case CLASS -> {
        out.constant(type);
        out.load(term);
        out.call(Traits.class, "coerceToClass");
      }
      default -> {
        out.load(term);
        out.call(Values.class, type.kind == Traits.Kind.STRING ? "coerceString" : "coerceObject");
      }
    }
  }

  /** Loads an operand as a parameter of a guest's method. */
  void loadArgument(Term term, Method method, int index) {
    if (method.parameter(index).isAny()) {
      out.pairs.loadPair(term);
    } else {
      loadAs(term, method.parameterType(index));
    }
  }

  /** Whether a change of form is all that coercion takes. */
  private static boolean conforms(Term term, Traits type) {
    Value value = term.value();
    if (type.storage() != Storage.REFERENCE) {
      return true;
    }
    if (type.kind == Traits.Kind.VOID) {
      return false;
    }
    if (term.isConstant() && (term.constant() == null || type.isInstance(term.constant()))) {
      return true;
    }
    return value.type != null && !value.is(Traits.Kind.VOID) && value.type.isSubtypeOf(type);
  }

  /** An operand coerced to a type. A number stays unboxed, and a rope a rope, where it can. */
  Term coerce(Term term, @Nullable Traits type) {
    if (type == null || (type.kind == Traits.Kind.OBJECT && term.form().isPrimitive())) {
      return term;
    }
    Form form = Form.of(type.storage());
    if (form == term.form() ? conforms(term, type) : form == Form.NUMBER && term.form().isWhole()) {
      return term;
    }
    if (term.isConstant() && term.form().isPrimitive() && form.isPrimitive()) {
      return Term.constant(type.coerce(term.constant()));
    }
    if (term.value().mayBeRope() && type.kind == Traits.Kind.STRING) {
      out.loadLazy(term);
      return out.result(Rope.class, "coerceString").as(Value.of(type).orRope());
    }
    loadAs(form.isNumeric() ? out.pairs.asNumber(term) : term, type);
    return out.result(form).as(Value.of(type));
  }

  /** Loads an operand as a value that is neither null nor undefined. */
  void loadObject(Term term) {
    out.load(term);
    checkLoaded(term);
  }

  /** Checks the operand that is on the JVM's stack, and leaves it there. */
  void checkLoaded(Term term) {
    Value value = term.value();
    if (value.isNotNull() || term.form().isPrimitive()) {
      return;
    }
    if (value.type == null || value.is(Traits.Kind.VOID)) {
      out.call(Values.class, "requireObject");
    } else {
      out.call(Instructions.class, "requireNonNull");
    }
  }

  void requireObject(Term term) {
    if (!term.value().isNotNull()) {
      loadObject(term);
      code.op(Opcodes.POP);
    }
  }
}
