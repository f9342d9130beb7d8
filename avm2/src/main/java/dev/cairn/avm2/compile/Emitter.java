package dev.cairn.avm2.compile;

import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Instructions;
import dev.cairn.avm2.runtime.Mixed;
import dev.cairn.avm2.runtime.Rope;
import dev.cairn.avm2.runtime.Storage;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.verify.Value;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Loads operands in the form that is wanted, with the conversions that their types leave open. */
final class Emitter {
  private static final int LONGEST_LITERAL = 10_000;
  private static final int LONGEST_INLINE_ARRAY = 8;

  final Code code;
  final Avm avm;
  final Compiler compiler;
  final Variables variables;

  private final Pools pools;

  /** In shared code, the variable of the object that has the machine's constants, or -1. */
  int holder = -1;

  Emitter(Code code, Avm avm, Compiler compiler, Pools pools) {
    this.code = code;
    this.avm = avm;
    this.compiler = compiler;
    this.pools = pools;
    this.variables = new Variables(code);
  }

  void call(Class<?> owner, String name) {
    code.member(Helpers.find(owner, name));
  }

  void field(int opcode, Class<?> owner, String name, Class<?> type) {
    code.member(opcode, Type.getInternalName(owner), name, Type.getDescriptor(type));
  }

  void cast(Class<?> type) {
    if (type != Object.class) {
      code.typeOp(Opcodes.CHECKCAST, Type.getInternalName(type));
    }
  }

  /** Loads any Java object. */
  void constant(@Nullable Object value) {
    if (value == null) {
      code.op(Opcodes.ACONST_NULL);
    } else if (value == Undefined.VALUE) {
      field(Opcodes.GETSTATIC, Undefined.class, "VALUE", Object.class);
    } else if (value instanceof String text && text.length() <= LONGEST_LITERAL) {
      code.pushConstant(text);
    } else if (pools.perMachine != null && Counterparts.isOfMachine(value)) {
      holder = holder >= 0 ? holder : code.newVariable("L" + pools.owner + ";");
      code.load(holder);
      pools.perMachine.load(code, value);
    } else {
      pools.fixed.load(code, value);
    }
  }

  boolean isShared() {
    return pools.perMachine != null;
  }

  /** Takes what is on the JVM's stack as an operand. */
  Term result(Form form) {
    int variable = variables.temporary(form);
    code.store(variable);
    return Term.of(Value.ANY, form, variable);
  }

  /** Calls a helper that answers a value. */
  Term result(Class<?> owner, String name) {
    call(owner, name);
    return result(Form.REFERENCE);
  }

  /** Loads an operand as a value. */
  void load(Term term) {
    load(term, Form.REFERENCE);
  }

  /** Loads an operand as a value, or as a rope if it is one. */
  void loadLazy(Term term) {
    if (term.form() == Form.REFERENCE && !term.isConstant()) {
      code.load(term.variable());
    } else if (term.form() == Form.MIXED) {
      loadMixed(term, "box");
    } else {
      load(term);
    }
  }

  private void loadMixed(Term term, String conversion) {
    code.load(term.variable());
    code.load(variables.numberOf(term.variable()));
    call(Mixed.class, conversion);
  }

  /** Jumps unless an operand is a number. It may be of any form. */
  void unlessNumber(Term term, Label otherwise) {
    if (!term.form().isNumeric()) {
      code.load(term.variable());
      call(Mixed.class, "isNumber");
      code.branch(Opcodes.IFEQ, otherwise);
    }
  }

  /** Whether only running can tell if an operand is a number. */
  static boolean mayBeNumber(Term term) {
    Value value = term.value();
    boolean isOpen = value.type == null || value.is(Traits.Kind.OBJECT);
    return term.form().isNumeric() || (!term.isConstant() && !term.form().isPrimitive() && isOpen);
  }

  private void moveToMixed(Term from, int variable) {
    if (from.form().isNumeric()) {
      load(from, Form.NUMBER);
    } else if (from.form() == Form.MIXED) {
      code.load(variables.numberOf(from.variable()));
    } else {
      code.push(0.0);
    }
    code.store(variables.numberOf(variable));
    if (from.form().isNumeric()) {
      field(Opcodes.GETSTATIC, Mixed.class, "NUMBER", Object.class);
    } else if (from.form() == Form.MIXED) {
      code.load(from.variable());
    } else {
      loadLazy(from);
    }
  }

  /** Stores an operand in the variable of another, whose type covers it. */
  void move(Term from, Term to) {
    if (from.variable() != to.variable()) {
      if (to.form() == Form.MIXED) {
        moveToMixed(from, to.variable());
      } else if (to.form() == Form.REFERENCE) {
        loadLazy(from);
      } else {
        load(from, to.form());
      }
      code.store(to.variable());
    }
  }

  /** The same operand in a variable of its own. */
  Term copy(Term term) {
    Term copy =
        new Term(term.value(), term.form(), variables.temporary(term.form()), null, term.bits());
    move(term, copy);
    return copy;
  }

  /** Loads an operand, converted as by ToInt32, ToNumber or ToBoolean, or boxed. */
  void load(Term term, Form wanted) {
    if (term.isConstant() && (wanted == Form.REFERENCE || term.form().isPrimitive())) {
      loadConstant(term.constant(), wanted);
      return;
    }
    if (term.form() == Form.MIXED && wanted != Form.REFERENCE) {
      loadMixed(
          term,
          wanted == Form.NUMBER ? "toNumber" : wanted == Form.BOOLEAN ? "toBoolean" : "toInt");
      return;
    }
    if (term.form() == Form.MIXED) {
      loadMixed(term, "box");
      call(Rope.class, "flatten");
      return;
    }
    if (term.isConstant()) {
      constant(term.constant());
    } else {
      code.load(term.variable());
    }
    // The conversions to a number and to a Boolean take a rope as it is.
    if (wanted == Form.REFERENCE && term.form() == Form.REFERENCE && term.value().mayBeRope()) {
      call(Rope.class, "flatten");
    }
    convert(term.form(), wanted);
  }

  private void loadConstant(@Nullable Object value, Form wanted) {
    switch (wanted) {
      case INT, UINT -> code.push(Values.toInt(value));
      case BOOLEAN -> code.push(Values.toBoolean(value) ? 1 : 0);
      case WHOLE -> code.push((long) Values.toNumber(value));
      case NUMBER -> code.push(Values.toNumber(value));
      case REFERENCE, MIXED, ARRAY -> constant(value);
    }
  }

  /** Converts what is on the JVM's stack. */
  void convert(Form from, Form to) {
    if (from == to) {
      return;
    }
    switch (to) {
      case INT, UINT -> toInt(from);
      case WHOLE -> toWhole(from);
      case NUMBER -> toNumber(from);
      case BOOLEAN -> {
        if (from == Form.REFERENCE) {
          call(Values.class, "toBoolean");
        } else {
          toNumber(from);
          code.member(Helpers.ofNumber(Values.class, "toBoolean"));
        }
      }
      case REFERENCE, MIXED, ARRAY -> box(from);
    }
  }

  private void toInt(Form from) {
    switch (from) {
      case WHOLE -> code.op(Opcodes.L2I);
      case NUMBER -> code.member(Helpers.ofNumber(Values.class, "toInt"));
      case REFERENCE -> call(Values.class, "toInt");
      default -> {}
    }
  }

  private void toWhole(Form from) {
    code.op(Opcodes.I2L);
    if (from == Form.UINT) {
      code.push(0xffff_ffffL);
      code.op(Opcodes.LAND);
    }
  }

  private void toNumber(Form from) {
    switch (from) {
      case INT, BOOLEAN -> code.op(Opcodes.I2D);
      case UINT -> call(Values.class, "unsigned");
      case WHOLE -> code.op(Opcodes.L2D);
      case REFERENCE -> call(Values.class, "toNumber");
      default -> {}
    }
  }

  private void box(Form from) {
    switch (from) {
      case INT -> boxAs("java/lang/Integer", "I");
      case BOOLEAN -> boxAs("java/lang/Boolean", "Z");
      case UINT -> call(Values.class, "uint");
      case WHOLE -> call(Instructions.class, "boxWhole");
      case NUMBER -> code.member(Helpers.ofNumber(Values.class, "number"));
      default -> {}
    }
  }

  private void boxAs(String box, String primitive) {
    code.member(Opcodes.INVOKESTATIC, box, "valueOf", "(" + primitive + ")L" + box + ";");
  }

  /** Loads an operand, coerced to a type and in that type's form. Null is {@code *}. */
  void loadAs(Term term, @Nullable Traits type) {
    if (type == null || conforms(term, type)) {
      load(term, type == null ? Form.REFERENCE : Form.of(type.storage()));
      return;
    }
    switch (type.kind) {
      case VOID -> constant(Undefined.VALUE);
      case CLASS -> {
        constant(type);
        load(term);
        call(Traits.class, "coerceToClass");
      }
      default -> {
        load(term);
        call(Values.class, type.kind == Traits.Kind.STRING ? "coerceString" : "coerceObject");
      }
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
      loadLazy(term);
      return result(Rope.class, "coerceString").as(Value.of(type).orRope());
    }
    loadAs(term, type);
    return result(form).as(Value.of(type));
  }

  /** Loads an operand as a value that is neither null nor undefined. */
  void loadObject(Term term) {
    load(term);
    checkLoaded(term);
  }

  /** Checks the operand that is on the JVM's stack, and leaves it there. */
  void checkLoaded(Term term) {
    Value value = term.value();
    if (value.isNotNull() || term.form().isPrimitive()) {
      return;
    }
    if (value.type == null || value.is(Traits.Kind.VOID)) {
      call(Values.class, "requireObject");
    } else {
      call(Instructions.class, "requireNonNull");
    }
  }

  void requireObject(Term term) {
    if (!term.value().isNotNull()) {
      loadObject(term);
      code.op(Opcodes.POP);
    }
  }

  /** A new array of values. A long one is filled by statements, so that it can be split. */
  Term array(List<Term> elements) {
    if (elements.isEmpty()) {
      field(Opcodes.GETSTATIC, Values.class, "NO_ARGUMENTS", Object[].class);
      return result(Form.ARRAY);
    }
    code.push(elements.size());
    code.typeOp(Opcodes.ANEWARRAY, "java/lang/Object");
    Term stored = elements.size() > LONGEST_INLINE_ARRAY ? result(Form.ARRAY) : null;
    for (int i = 0; i < elements.size(); i++) {
      if (stored == null) {
        code.op(Opcodes.DUP);
      } else {
        code.load(stored.variable());
      }
      code.push(i);
      load(elements.get(i));
      code.op(Opcodes.AASTORE);
    }
    return stored != null ? stored : result(Form.ARRAY);
  }

  /** A new object of a guest's traits, whose constructor has not run. */
  Term allocate(AbcTraits traits) {
    String layout = compiler.layoutOf(traits);
    if (avm.isMetered) {
      constant(avm);
      code.push(traits.slotCount());
      call(Avm.class, "countObjectWith");
    }
    code.typeOp(Opcodes.NEW, layout);
    code.op(Opcodes.DUP);
    constant(traits);
    code.member(Opcodes.INVOKESPECIAL, layout, "<init>", Layouts.CONSTRUCTOR);
    return result(Form.REFERENCE).as(Value.of(traits).notNull());
  }
}
