package dev.cairn.wasm.compiler.ir;

/** An expression. Its operands are evaluated in order, and then it does its own work. */
public abstract class Value {
  /** Reads memory, a global, a table or a field. */
  public static final int READS = 1;

  /** May trap because an address is out of bounds. Two such traps are alike in either order. */
  public static final int ACCESSES = 2;

  public static final int TRAPS = 4;

  /** Changes state, or may throw what a guest can catch. */
  public static final int ACTS = 8;

  public static final Value[] NONE = {};

  public final Kind kind;
  public final Value[] operands;
  public int effects;

  /** The guest's locals that it reads, each as the bit of its index modulo 64. */
  public long locals;

  /** Whether it calls a function of the guest or the host. */
  public boolean calls;

  /** Estimated bytes of JVM code. */
  public int size;

  public Value(Kind kind, int ownSize, Value... operands) {
    this.kind = kind;
    this.operands = operands;
    this.size = ownSize;
    for (Value operand : operands) {
      effects |= operand.effects;
      locals |= operand.locals;
      calls |= operand.calls;
      size += operand.size;
    }
  }

  /** A virtual call for each node also keeps the JIT from inlining a whole walk into one method. */
  public interface Visitor {
    void variable(Variable variable);

    void constant(Constant constant);

    void operation(Operation operation);

    void comparison(Comparison test);

    void access(Access access);
  }

  public abstract void accept(Visitor visitor);

  /** The same work on other operands. */
  public Value withOperands(Value[] others) {
    return this;
  }

  /** Whether it can be written twice at no cost. */
  public boolean isSimple() {
    return false;
  }

  /** Whether nothing that runs later can change it. */
  public final boolean isStable() {
    return effects == 0 && locals == 0;
  }

  /** Whether it matters that this runs before something with those effects. */
  public final boolean mustPrecede(int later) {
    int both = effects | later;
    if (effects == 0 || (both & ACTS) != 0) {
      return effects != 0;
    }
    return (both & TRAPS) != 0 && effects > READS && later > READS;
  }
}
