package dev.cairn.avm2.runtime;

/** The value {@code undefined}. */
public final class Undefined {
  public static final Object VALUE = new Undefined();

  private Undefined() {}

  @Override
  public String toString() {
    return "undefined";
  }
}
