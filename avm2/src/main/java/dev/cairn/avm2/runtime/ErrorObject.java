package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** An instance of Error. */
public class ErrorObject extends ScriptObject {
  public @Nullable Object message = Undefined.VALUE;
  public @Nullable Object name = Undefined.VALUE;
  public int id;

  /** Holds the JVM's stack at the place of creation, from which the guest's is read. */
  public final Throwable origin;

  public ErrorObject(Traits traits) {
    super(traits);
    Throwable raised = traits.avm.errorBeingMade;
    origin = raised != null ? raised : new Throwable();
  }
}
