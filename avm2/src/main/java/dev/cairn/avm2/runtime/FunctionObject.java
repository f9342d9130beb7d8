package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** An instance of Function: a method, and the scopes that it captured. */
public class FunctionObject extends ScriptObject {
  private static final Object[] NO_SCOPES = {};

  public final Method method;

  /** The captured scopes, from the global object inwards. */
  public final Object[] scopes;

  /** The default XML namespace where the function was made. */
  public Namespace defaultXmlNamespace = Namespace.PUBLIC;

  private @Nullable ScriptObject prototypeProperty;
  private boolean hasPrototypeProperty;
  private @Nullable Shape instanceShape;

  public FunctionObject(Method method, Object[] scopes) {
    super(method.avm.functionType());
    this.method = method;
    this.scopes = scopes;
  }

  public FunctionObject(Method method) {
    this(method, NO_SCOPES);
  }

  /** For {@code Function.prototype}, which is a function itself. */
  public FunctionObject(Method method, Traits traits, @Nullable ScriptObject proto) {
    super(traits, proto);
    this.method = method;
    this.scopes = NO_SCOPES;
  }

  /** The value of {@code prototype}, or null if that is undefined. */
  public @Nullable ScriptObject prototypeProperty() {
    if (!hasPrototypeProperty) {
      ScriptObject fresh = avm().newObject();
      fresh.putHidden("constructor", this);
      setPrototypeProperty(fresh);
    }
    return prototypeProperty;
  }

  public void setPrototypeProperty(@Nullable ScriptObject prototype) {
    prototypeProperty = prototype;
    hasPrototypeProperty = true;
    instanceShape = null;
  }

  /** What {@code this} is in a call that offers a receiver. */
  public Object receiverFor(@Nullable Object offered) {
    if (offered == null || offered == Undefined.VALUE) {
      return scopes.length > 0 ? scopes[0] : avm().builtinGlobal();
    }
    return offered;
  }

  @Override
  public final @Nullable Object call(@Nullable Object receiver, @Nullable Object... arguments) {
    return method.entry().call(method, this, receiverFor(receiver), arguments);
  }

  @Override
  public @Nullable Object construct(@Nullable Object... arguments) {
    Object instance = newInstance();
    return constructed(call(instance, arguments), instance);
  }

  /** Whether {@code new} on a value is {@link #newInstance}, a call, and {@link #constructed}. */
  public static boolean isOrdinary(@Nullable Object value) {
    return value != null && value.getClass() == FunctionObject.class;
  }

  public final Object newInstance() {
    Shape shape = instanceShape;
    return new PlainObject(shape != null ? shape : findInstanceShape(), avm().objectType());
  }

  private Shape findInstanceShape() {
    ScriptObject prototype = prototypeProperty();
    if (prototype == null) {
      prototype = avm().objectType().prototype();
      setPrototypeProperty(prototype);
    }
    instanceShape = Shape.empty(prototype);
    return instanceShape;
  }

  /** The result of {@code new}, from what the function answered. */
  public static @Nullable Object constructed(@Nullable Object result, Object instance) {
    return result != Undefined.VALUE && (result == null || result instanceof ScriptObject)
        ? result
        : instance;
  }

  @Override
  public String typeOf() {
    return "function";
  }

  @Override
  public String tag() {
    return "[object Function-" + avm().addressOf(method) % 1000 + "]";
  }
}
