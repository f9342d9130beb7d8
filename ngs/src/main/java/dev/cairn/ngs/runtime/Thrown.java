package dev.cairn.ngs.runtime;

import org.jspecify.annotations.Nullable;

/** A value on its way to a guest's handler. It carries no Java stack trace. */
public final class Thrown extends RuntimeException {
  private transient @Nullable Object value;

  /** The text of an error that has not yet met the function that gives it a position. */
  private String message;

  /** What a built-in puts in front of an error that has its position. Null for a thrown value. */
  private @Nullable String repeatedPrefix;

  private Thrown(@Nullable Object value, String message) {
    super(null, null, false, false);
    this.value = value;
    this.message = message;
  }

  public static Thrown of(Object value) {
    return new Thrown(value, "");
  }

  /** An error of the machine or of a built-in: a string that gets a file and line in front. */
  public static Thrown error(String message) {
    return new Thrown(null, message);
  }

  boolean needsPosition() {
    return value == null;
  }

  void place(Realm realm, String position, boolean inTopLevel) {
    String prefix = position.isEmpty() ? "" : position + ": ";
    repeatedPrefix = inTopLevel ? "" : prefix;
    value = JsString.of(realm, prefix + message);
  }

  public Object value(Realm realm) {
    if (value == null) {
      value = JsString.of(realm, message);
    }
    return value;
  }

  /**
   * Passes through a built-in, which raises the value's string as an error of its own. So the
   * original names the place of an error in a function twice.
   */
  public Thrown throughBuiltin(Realm realm) {
    message = Conversions.toJsString(realm, value(realm)).text(realm);
    value = repeatedPrefix == null ? null : JsString.of(realm, repeatedPrefix + message);
    return this;
  }
}
