package dev.cairn.wmlscript.runtime;

/** Unwinds a whole run for {@code Lang.exit}. */
public final class Exit extends RuntimeException {
  private final transient Object result;

  public Exit(Object result) {
    super(null, null, false, false);
    this.result = result;
  }

  Object result() {
    return result;
  }
}
