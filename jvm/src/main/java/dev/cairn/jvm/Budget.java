package dev.cairn.jvm;

/**
 * How large methods may get.
 *
 * @param limit the bytes that a method should not exceed
 */
public record Budget(int limit) {
  /**
   * HotSpot never compiles a longer method. No generated method exceeds it, whatever the budget.
   */
  public static final int HUGE_METHOD = 8000;

  /** The system property that lowers the limit, so that tests reach the splitter. */
  public static final String PROPERTY = "cairn.methodBudget";

  /** The default, or what {@link #PROPERTY} asks for. */
  public static Budget configured() {
    return of(Integer.getInteger(PROPERTY, HUGE_METHOD));
  }

  public static Budget of(int limit) {
    return new Budget(Math.max(16, Math.min(limit, HUGE_METHOD)));
  }

  /** The weight that pieces aim for, where that cuts no hot path. Small ones compile sooner. */
  int goal() {
    return limit / 2;
  }
}
