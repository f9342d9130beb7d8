package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** An instance of Error. */
public class ErrorObject extends ScriptObject {
  private static final int STACK_TRACE_BYTES = 1024;

  public @Nullable Object message = Undefined.VALUE;
  public @Nullable Object name = Undefined.VALUE;
  public int id;

  /** Holds the JVM's stack at the place of creation, from which the guest's is read. */
  public final Throwable origin;

  public ErrorObject(Traits traits) {
    super(traits);
    if (traits.avm.isMetered) {
      traits.avm.grow(0, STACK_TRACE_BYTES);
    }
    Throwable raised = traits.avm.errorBeingMade;
    origin = raised != null ? raised : new Throwable();
  }
}
