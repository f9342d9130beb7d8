package dev.cairn.wasm.compiler.ir;

/** A guest's local, or a temporary. */
public final class Variable extends Value {
  public final int id;

  /** The largest unsigned value that an int can have here. */
  public long bound = Ranges.ANY;

  public Variable(Kind kind, int id) {
    super(kind, 2, NONE);
    this.id = id;
  }

  /** This variable, for as long as it is known to hold no more than a bound. */
  public Variable atMost(long most) {
    Variable known = new Variable(kind, id);
    known.locals = locals;
    known.bound = most;
    return known;
  }

  @Override
  public boolean isSimple() {
    return true;
  }

  @Override
  public void accept(Visitor visitor) {
    visitor.variable(this);
  }
}
