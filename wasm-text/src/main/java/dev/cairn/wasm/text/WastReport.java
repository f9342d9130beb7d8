package dev.cairn.wasm.text;

import dev.cairn.core.Diagnostic;
import java.util.List;

/** The outcome of a test script. */
public final class WastReport {
  private final int passed;
  private final List<Diagnostic> failures;

  WastReport(int passed, List<Diagnostic> failures) {
    this.passed = passed;
    this.failures = List.copyOf(failures);
  }

  /** The number of assertions that held. */
  public int passed() {
    return passed;
  }

  /** The assertions that did not hold, and the other commands that failed, in order. */
  public List<Diagnostic> failures() {
    return failures;
  }

  @Override
  public String toString() {
    return passed + " passed, " + failures.size() + " failed";
  }
}
