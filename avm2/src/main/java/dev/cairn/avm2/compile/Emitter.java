package dev.cairn.avm2.compile;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Probe;
import dev.cairn.avm2.runtime.Rope;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.verify.Value;
import dev.cairn.jvm.ClassBuilder;
import dev.cairn.jvm.Code;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * One JVM method that is being written: its constants, its calls, and its operands in each form.
 */
final class Emitter {
  private static final int LONGEST_LITERAL = 10_000;

  final Code code;
  final Avm avm;
  final Compiler compiler;
  final Variables variables;

  final Edition edition;
  final Unit unit;

  final Pairs pairs;
  final Coercions coercions;
  final Allocations allocations;
  final Conversions conversions;
  final Parts parts;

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
    int partCount;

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
    this.pairs = new Pairs(this);
    this.coercions = new Coercions(this);
    this.allocations = new Allocations(this);
    this.conversions = new Conversions(this);
    this.parts = new Parts(this);
    if ((access & Opcodes.ACC_STATIC) == 0) {
      holder = 0;
    } else if (takesHolder && isShared()) {
      holder = Type.getArgumentTypes(descriptor).length - 1;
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
      pairs.loadMixed(term, "box");
    } else {
      load(term);
    }
  }

  /** Stores an operand in the variable of another, whose type covers it. */
  void move(Term from, Term to) {
    if (from.variable() != to.variable()) {
      if (to.form() == Form.MIXED) {
        pairs.loadNumber(from);
        code.store(variables.numberOf(to.variable()));
        pairs.loadReference(from);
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
      pairs.loadMixed(
          term,
          wanted == Form.NUMBER ? "toNumber" : wanted == Form.BOOLEAN ? "toBoolean" : "toInt");
      return;
    }
    if (term.form() == Form.MIXED) {
      pairs.loadMixed(term, "value");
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
    conversions.convert(term.form(), wanted);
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
}
