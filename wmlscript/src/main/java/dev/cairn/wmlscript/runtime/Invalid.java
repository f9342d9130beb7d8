package dev.cairn.wmlscript.runtime;

/** The value {@code invalid} inside the machine. The API has one of its own, for the host. */
public enum Invalid {
  VALUE;

  @Override
  public String toString() {
    return "invalid";
  }
}
