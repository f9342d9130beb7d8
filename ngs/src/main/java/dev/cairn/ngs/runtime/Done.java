package dev.cairn.ngs.runtime;

/** The {@code done} instruction: ends every call up to the built-in or host that made the first. */
public final class Done extends RuntimeException {
  final transient Object result;

  private Done(Object result) {
    super(null, null, false, false);
    this.result = result;
  }

  public static Done with(Object result) {
    return new Done(result);
  }
}
