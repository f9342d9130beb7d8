package dev.cairn.avm2.compile;

import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.verify.Value;
import org.jspecify.annotations.Nullable;

/**
 * An operand at compile time: a constant, or the JVM variable that holds it. Pushing a register or
 * a constant therefore generates no code.
 *
 * @param variable the variable, or -1 for a constant
 * @param bits for a whole number, a bound: its magnitude is at most two to this power
 */
record Term(Value value, Form form, int variable, @Nullable Object constant, int bits) {
  static Term of(Value value, Form form, int variable) {
    return new Term(value, form, variable, null, Integer.SIZE);
  }

  /** A constant of the guest, in the narrowest form that holds it. */
  static Term constant(@Nullable Object constant) {
    Object narrowed = constant instanceof Double number ? Values.number(number) : constant;
    Form form = narrowed instanceof Boolean ? Form.BOOLEAN : Form.REFERENCE;
    if (narrowed instanceof Integer) {
      form = Form.INT;
    } else if (narrowed instanceof Double number) {
      boolean isUint = number > 0 && Values.unsigned(Values.toInt(narrowed)) == number;
      form = isUint ? Form.UINT : Form.NUMBER;
    }
    long magnitude = form.isWhole() ? Math.abs((long) Values.toNumber(narrowed)) : 0;
    Value value = Values.isNullish(constant) ? Value.ANY : Value.ANY.notNull();
    return new Term(value, form, -1, narrowed, Long.SIZE - Long.numberOfLeadingZeros(magnitude));
  }

  boolean isConstant() {
    return variable < 0;
  }

  /** Whether the second half of this as a {@link Mixed} pair can matter. */
  boolean hasNumber() {
    return form.isNumeric() || form == Form.MIXED;
  }

  /** Whether this is a number, or only running can tell. */
  boolean mayBeNumber() {
    boolean isOpen = value.type == null || value.is(Traits.Kind.OBJECT);
    return form.isNumeric() || (!isConstant() && !form.isPrimitive() && isOpen);
  }

  boolean isPositiveInt() {
    return constant instanceof Integer number && number > 0;
  }

  Term as(Value type) {
    return new Term(type, form, variable, constant, bits);
  }

  Term in(int other) {
    return new Term(value, form, other, constant, bits);
  }

  Term withBits(int bound) {
    return new Term(value, form, variable, constant, bound);
  }
}
