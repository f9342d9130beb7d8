package dev.cairn.wmlscript.format;

/** An entry of the pragma pool (WAP-193, 9.5.1). Its operands index the constant pool. */
public record Pragma(Type type, int[] operands, int place) {
  /** The types, in the order of their codes. */
  public enum Type {
    ACCESS_DOMAIN(1),
    ACCESS_PATH(1),
    USER_AGENT(2),
    USER_AGENT_SCHEME(3);

    private final int operandCount;

    Type(int operandCount) {
      this.operandCount = operandCount;
    }

    public int operandCount() {
      return operandCount;
    }
  }
}
