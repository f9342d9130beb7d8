package dev.cairn.wmlscript;

/** WMLScript's {@code invalid}. Its other values are Integer, Float, String and Boolean. */
public enum Invalid {
  VALUE;

  @Override
  public String toString() {
    return "invalid";
  }
}
