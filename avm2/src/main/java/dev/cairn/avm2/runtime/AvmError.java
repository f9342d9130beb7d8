package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** A value that was thrown, on its way to a handler in the guest. */
public final class AvmError extends RuntimeException {
  /** Where in its method the verifier found the fault, or -1. */
  public int codeOffset = -1;

  private final @Nullable String className;
  private final int id;
  private final String text;
  private boolean hasValue;
  private transient @Nullable Object value;

  /** An error of a built-in class. Its object is made only if someone asks for it. */
  AvmError(String className, int id, String text) {
    super(className + ": " + text);
    this.className = className;
    this.id = id;
    this.text = text;
  }

  /** Any value. An Error has recorded the stack already. */
  public AvmError(@Nullable Object value) {
    super(null, null, false, !(value instanceof ErrorObject));
    this.className = null;
    this.id = value instanceof ErrorObject error ? error.id : 0;
    this.text = "";
    this.hasValue = true;
    this.value = value;
  }

  /** The error's number, or 0. */
  public int id() {
    return id;
  }

  /** The message of an error of a built-in class. */
  public String text() {
    return text;
  }

  public @Nullable Object value(Avm avm) {
    if (!hasValue && className != null) {
      ClassObject type = avm.type(className).classObject();
      avm.errorBeingMade = this;
      try {
        value = type.construct(avm.counted(text), id);
      } finally {
        avm.errorBeingMade = null;
      }
      hasValue = true;
    }
    return value;
  }
}
