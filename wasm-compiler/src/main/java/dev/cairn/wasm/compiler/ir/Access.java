package dev.cairn.wasm.compiler.ir;

/**
 * A load, a store, or a probe that only traps unless some bytes exist. Its operands are the base
 * address and, for a store, the value. A narrow load extends the sign. Passes fill in what a memory
 * model may leave out.
 */
public final class Access extends Value {
  public enum Mode {
    LOAD,
    STORE,
    PROBE
  }

  public final Mode mode;
  public final int memory;
  public final long offset;
  public final int bytes;
  public final int line;

  /** How many bytes from the base it must find in bounds, or 0 if they are known to be. */
  public long extent;

  /** Whether a base below 2^31 is all that its check must find, since the JVM does the rest. */
  public boolean checksOnlySign;

  /** Whether it is worth the bytes of code that the JIT is sure to inline. */
  public boolean inPlace;

  private Access(
      Mode mode, Kind kind, int memory, long offset, int bytes, int line, Value... operands) {
    super(kind, 6, operands);
    this.mode = mode;
    this.memory = memory;
    this.offset = offset;
    this.bytes = bytes;
    this.line = line;
    // An offset so large that this wraps is far out of bounds, and takes the general path.
    this.extent = offset + bytes == 0 ? -1 : offset + bytes;
    this.effects |= mode == Mode.STORE ? ACTS : ACCESSES;
  }

  public static Access load(int memory, Value base, long offset, int bytes, int line) {
    return new Access(
        Mode.LOAD, bytes == 8 ? Kind.LONG : Kind.INT, memory, offset, bytes, line, base);
  }

  public static Access store(
      int memory, Value base, long offset, int bytes, Value value, int line) {
    return new Access(Mode.STORE, Kind.VOID, memory, offset, bytes, line, base, value);
  }

  public static Access probe(int memory, Value base, long offset, int bytes, int line) {
    return new Access(Mode.PROBE, Kind.VOID, memory, offset, bytes, line, base);
  }

  /** Says that a probe of the same simple base has covered it, so that it cannot trap. */
  public Access afterProbe() {
    extent = 0;
    effects = mode == Mode.LOAD ? READS : effects;
    return this;
  }

  public Value base() {
    return operands[0];
  }

  public int log() {
    return Integer.numberOfTrailingZeros(bytes);
  }

  @Override
  public Access withOperands(Value[] others) {
    Access copy = new Access(mode, kind, memory, offset, bytes, line, others);
    copy.extent = extent;
    copy.checksOnlySign = checksOnlySign;
    copy.inPlace = inPlace;
    copy.effects = effects;
    for (Value operand : others) {
      copy.effects |= operand.effects;
    }
    return copy;
  }

  @Override
  public void accept(Visitor visitor) {
    visitor.access(this);
  }
}
