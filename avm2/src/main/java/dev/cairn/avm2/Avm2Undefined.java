package dev.cairn.avm2;

/** The guest's {@code undefined}, as the host sees it. */
public enum Avm2Undefined {
  VALUE;

  @Override
  public String toString() {
    return "undefined";
  }
}
