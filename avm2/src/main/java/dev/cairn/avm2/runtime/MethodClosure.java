package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** A method that is bound to its receiver. Two with the same method and receiver are one value. */
public final class MethodClosure extends FunctionObject {
  public final Object receiver;

  public MethodClosure(Method method, Object receiver) {
    super(method, method.avm.methodClosureType(), method.avm.functionType().prototype());
    this.receiver = receiver;
    method.avm.countObject();
  }

  @Override
  public @Nullable ScriptObject prototypeProperty() {
    return null;
  }

  @Override
  public void setPrototypeProperty(@Nullable ScriptObject prototype) {
    throw Errors.referenceError(1074, "prototype", "MethodClosure");
  }

  @Override
  public Object receiverFor(@Nullable Object offered) {
    return receiver;
  }

  @Override
  public @Nullable Object construct(@Nullable Object... arguments) {
    throw Errors.typeError(1064, method);
  }

  @Override
  public boolean isSameAs(ScriptObject other) {
    return equals(other);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MethodClosure that
        && method == that.method
        && Operators.strictlyEqual(receiver, that.receiver);
  }

  @Override
  public int hashCode() {
    return 31 * method.hashCode() + (receiver instanceof ScriptObject ? receiver.hashCode() : 0);
  }
}
