package dev.cairn.avm2.compile;

import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Instructions;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.Mixed;
import dev.cairn.avm2.runtime.Probe;
import dev.cairn.avm2.runtime.Rope;
import dev.cairn.avm2.runtime.Storage;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.verify.Value;
import dev.cairn.jvm.ClassBuilder;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Loads operands in the form that is wanted, with the conversions that their types leave open. */
final class Emitter {
  private static final int LONGEST_LITERAL = 10_000;
  private static final int LONGEST_INLINE_ARRAY = 8;

  private static final int MOST_PART_OPERANDS = 16;

  final Code code;
  final Avm avm;
  final Compiler compiler;
  final Variables variables;

  final Edition edition;
  private final Unit unit;

  /** In shared code, the variable of the object that has the machine's constants, or -1. */
  int holder = -1;

  /** Whether this method is to stay short, so that HotSpot inlines it or need not see it split. */
  boolean isCompact;

  /** That of the instruction which is being compiled. */
  int offset;

  /** What the methods of one class have in common. */
  static final class Unit {
    final Compiler compiler;
    final Edition edition;
    final Pools pools;
    final ClassBuilder builder;
    private int parts;

    Unit(Compiler compiler, Edition edition, Pools pools, ClassBuilder builder) {
      this.compiler = compiler;
      this.edition = edition;
      this.pools = pools;
      this.builder = builder;
    }

    /** The parameter that shared code has for its entry. */
    String holderOf(Edition owner) {
      return pools.perMachine == null ? "" : "L" + owner.name + ";";
    }
  }

  /**
   * Starts a method. If {@code takesHolder}, its last parameter is as {@link Unit#holderOf} says.
   */
  Emitter(Unit unit, int access, String name, String descriptor, boolean takesHolder) {
    this.unit = unit;
    this.code = unit.builder.method(access, name, descriptor);
    this.edition = unit.edition;
    this.avm = edition.method.avm;
    this.compiler = unit.compiler;
    this.variables = new Variables(code);
    if ((access & Opcodes.ACC_STATIC) == 0) {
      holder = 0;
    } else if (takesHolder && isShared()) {
      holder = Type.getArgumentTypes(descriptor).length - 1;
    }
  }

  /** Writes some of an instruction, and answers its result if it has one. */
  interface Part {
    @Nullable Term write(Emitter to, List<Term> in);
  }

  /**
   * Writes a part here or, if this method {@link #isCompact}, as a method of its own. The form is
   * that of its result, and {@link Form#MIXED} stands for any reference.
   */
  Term part(List<Term> in, Form form, Part part) {
    if (!isCompact || in.size() > MOST_PART_OPERANDS) {
      return Objects.requireNonNullElse(part.write(this, in), Term.constant(Undefined.VALUE));
    }
    StringBuilder descriptor = new StringBuilder("(");
    for (Term operand : in) {
      descriptor.append(operand.isConstant() ? "" : operand.form().parameters());
    }
    descriptor.append(holderOf(edition)).append(')').append(form.descriptor);
    String name = "part" + unit.parts++;
    Emitter to = new Emitter(unit, Opcodes.ACC_STATIC, name, descriptor.toString(), true);
    to.offset = offset;
    List<Term> parameters = new ArrayList<>();
    int variable = 0;
    for (Term operand : in) {
      parameters.add(operand.isConstant() ? operand : operand.in(variable));
      if (!operand.isConstant()) {
        variable = to.variables.parameter(operand.form(), variable);
        pass(operand);
      }
    }
    Term result = to.part(parameters, form, part);
    boolean isCarried = form == Form.MIXED && result.hasNumber();
    if (isCarried) {
      to.carry(result);
    } else if (form.isPrimitive()) {
      to.load(result, form);
    } else {
      to.loadLazy(result);
    }
    to.code.returnValue();
    loadHolder();
    code.member(Opcodes.INVOKESTATIC, edition.name, name, descriptor.toString());
    Term answer = result(isCarried || form.isPrimitive() ? form : Form.REFERENCE);
    return isCarried || form.isPrimitive()
        ? answer
        : answer.as(result.form() == Form.REFERENCE ? result.value() : Value.OPEN);
  }

  /** Loads an operand in its own form, as JVM arguments. */
  void pass(Term term) {
    if (term.form() == Form.MIXED) {
      loadPair(term);
    } else {
      code.load(term.variable());
    }
  }

  String holderOf(Edition owner) {
    return unit.holderOf(owner);
  }

  void loadHolder() {
    if (isShared()) {
      holder = holder >= 0 ? holder : code.newVariable(holderOf(edition));
      code.load(holder);
    }
  }

  Probe probe(boolean isSecond) {
    return edition.probe(offset, isSecond);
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
    } else if (unit.pools.perMachine != null && Counterparts.isOfMachine(value)) {
      loadHolder();
      unit.pools.perMachine.load(code, value);
    } else {
      unit.pools.fixed.load(code, value);
    }
  }

  boolean isShared() {
    return unit.pools.perMachine != null;
  }

  /** Takes what is on the JVM's stack as an operand. */
  Term result(Form form) {
    Term result =
        Term.of(form == Form.MIXED ? Value.OPEN : Value.ANY, form, variables.temporary(form));
    receive(result);
    return result;
  }

  /**
   * Stores what is on the JVM's stack. Of a pair that is the reference, and the number is carried.
   */
  void receive(Term into) {
    code.store(into.variable());
    if (into.form() == Form.MIXED) {
      constant(avm);
      field(Opcodes.GETFIELD, Avm.class, "carried", double.class);
      code.store(variables.numberOf(into.variable()));
    }
  }

  /** A variable for a value of unknown type, which several ways are to fill. */
  Term open(Form form) {
    return Term.of(Value.OPEN, form, variables.temporary(form));
  }

  /** Loads an operand as a {@link Mixed} result. */
  void carry(Term term) {
    if (term.hasNumber()) {
      constant(avm);
      loadNumber(term);
      field(Opcodes.PUTFIELD, Avm.class, "carried", double.class);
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
      loadLazy(term);
    }
  }

  /** Loads the second half. */
  void loadNumber(Term term) {
    if (term.form().isNumeric()) {
      load(term, Form.NUMBER);
    } else if (term.form() == Form.MIXED) {
      code.load(variables.numberOf(term.variable()));
    } else {
      code.op(Opcodes.DCONST_0);
    }
  }

  void loadNumberTag() {
    field(Opcodes.GETSTATIC, Mixed.class, "NUMBER", Object.class);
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
    code.store(variables.numberOf(into.variable()));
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
    if (term.form() != Form.REFERENCE || !mayBeNumber(term)) {
      return term;
    }
    Term pair = Term.of(term.value(), Form.MIXED, variables.temporary(Form.MIXED));
    code.load(term.variable());
    call(Mixed.class, "numberOf");
    code.store(variables.numberOf(pair.variable()));
    code.load(term.variable());
    call(Mixed.class, "referenceOf");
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
    call(Values.class, "toNumber");
    code.store(variables.numberOf(term.variable()));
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
      load(asNumber(left), Form.NUMBER);
      left = result(Form.NUMBER);
    }
    return List.of(asNumber(left), asNumber(right));
  }

  /** A pair that is known to hold a number, as that. */
  Term numberOf(Term term) {
    return term.form() == Form.MIXED
        ? Term.of(Value.of(avm.numberType()), Form.NUMBER, variables.numberOf(term.variable()))
        : term;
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

  /** Whether only running can tell if an operand is a number. */
  static boolean mayBeNumber(Term term) {
    Value value = term.value();
    boolean isOpen = value.type == null || value.is(Traits.Kind.OBJECT);
    return term.form().isNumeric() || (!term.isConstant() && !term.form().isPrimitive() && isOpen);
  }

  /** Stores an operand in the variable of another, whose type covers it. */
  void move(Term from, Term to) {
    if (from.variable() != to.variable()) {
      if (to.form() == Form.MIXED) {
        loadNumber(from);
        code.store(variables.numberOf(to.variable()));
        loadReference(from);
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
      loadMixed(term, "value");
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

  /** Loads an operand as a parameter of a guest's method. */
  void loadArgument(Term term, Method method, int index) {
    if (method.parameter(index).isAny()) {
      loadPair(term);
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
      loadLazy(term);
      return result(Rope.class, "coerceString").as(Value.of(type).orRope());
    }
    loadAs(form.isNumeric() ? asNumber(term) : term, type);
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

  void countObject(int words) {
    if (avm.isMetered) {
      constant(avm);
      code.push(words);
      call(Avm.class, "countObjectWith");
    }
  }

  /** A new object of a guest's traits, whose constructor has not run. */
  Term allocate(AbcTraits traits) {
    String layout = compiler.layoutOf(traits);
    countObject(traits.slotCount());
    code.typeOp(Opcodes.NEW, layout);
    code.op(Opcodes.DUP);
    constant(traits);
    code.member(Opcodes.INVOKESPECIAL, layout, "<init>", Layouts.CONSTRUCTOR);
    return result(Form.REFERENCE).as(Value.of(traits).notNull());
  }
}
