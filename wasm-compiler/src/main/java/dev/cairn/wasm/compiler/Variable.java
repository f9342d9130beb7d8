package dev.cairn.wasm.compiler;

import dev.cairn.jvm.Code;

/** A JVM variable: a guest's local, or a temporary. */
final class Variable extends Value {
  final int id;

  /** The largest unsigned value that an int can have here. */
  long bound = Ranges.ANY;

  Variable(Kind kind, int id) {
    super(kind);
    this.id = id;
    this.size = 2;
  }

  static Variable create(Kind kind, Code code) {
    return new Variable(kind, code.newVariable(kind.descriptor));
  }

  /** This variable, for as long as it is known to hold no more than a bound. */
  Variable atMost(long most) {
    Variable known = new Variable(kind, id);
    known.locals = locals;
    known.bound = most;
    return known;
  }

  void assign(Value value, Code code) {
    if (value != this) {
      value.emit(code);
      code.store(id);
    }
  }

  @Override
  boolean isSimple() {
    return true;
  }

  @Override
  void emit(Code code) {
    code.load(id);
  }
}
