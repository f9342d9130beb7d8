package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** A function in Java that takes any arguments. Unless it is overridden, it does nothing. */
public class UntypedMethod extends Method {
  public UntypedMethod(Avm avm) {
    super(avm, 0, 0, true);
  }

  protected @Nullable Object run(@Nullable Object receiver, @Nullable Object[] arguments) {
    return Undefined.VALUE;
  }

  @Override
  public final String displayName() {
    return "Function/<anonymous>";
  }

  @Override
  public final TypeSource parameter(int index) {
    throw new IndexOutOfBoundsException(index);
  }

  @Override
  public final TypeSource result() {
    return new BuiltinType(avm, "*");
  }

  @Override
  public final @Nullable Object defaultValue(int index) {
    throw new IndexOutOfBoundsException(index);
  }

  @Override
  protected final Entry link() {
    return new Entry() {
      @Override
      public @Nullable Object call(
          Method method,
          @Nullable FunctionObject callee,
          @Nullable Object receiver,
          @Nullable Object[] arguments) {
        return run(receiver, arguments);
      }
    };
  }
}
