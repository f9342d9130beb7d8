package dev.cairn.avm2.runtime;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An instance of Function: a method, and the scopes that it captured. */
public class FunctionObject extends ScriptObject {
  private static final Object[] NO_SCOPES = {};

  public final Method method;

  /** The captured scopes, from the global object inwards. */
  public final Object[] scopes;

  /** The default XML namespace where the function was made. */
  public Namespace defaultXmlNamespace = Namespace.PUBLIC;

  /** The method's entry, or null until a call {@linkplain #link links} it. */
  public @Nullable Entry entry;

  private @Nullable ScriptObject prototypeProperty;
  private boolean hasPrototypeProperty;
  private boolean hasMadeInstance;

  /** The shape that {@code new} starts an object with. Null until it does, and for a subclass. */
  public @Nullable Shape instanceShape;

  public FunctionObject(Method method, Object[] scopes) {
    super(method.avm.functionType());
    this.method = method;
    this.scopes = scopes;
    this.entry = method.entryIfLinked();
  }

  public FunctionObject(Method method) {
    this(method, NO_SCOPES);
  }

  /** For {@code Function.prototype}, which is a function itself. */
  public FunctionObject(Method method, Traits traits, @Nullable ScriptObject proto) {
    super(traits, proto);
    this.method = method;
    this.scopes = NO_SCOPES;
    this.entry = method.entryIfLinked();
  }

  public final void link() {
    entry = method.entry();
  }

  /** For an entry whose code has been replaced: that of the newest code. */
  public final Entry relink(Entry replaced) {
    entry = method.relink(replaced);
    return entry;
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
    return PlainObject.of(
        shape != null ? shape : findInstanceShape(), avm().objectType(), instancePrototype());
  }

  /** Valid while there is an {@link #instanceShape}. */
  public final ScriptObject instancePrototype() {
    return Objects.requireNonNull(prototypeProperty);
  }

  private Shape findInstanceShape() {
    ScriptObject prototype = prototypeProperty();
    if (prototype == null) {
      prototype = avm().objectType().prototype();
      setPrototypeProperty(prototype);
    }
    prototype.ownTable().maker = this;
    if (!hasMadeInstance) {
      hasMadeInstance = true;
      avm().inheritance.prepare(prototype, avm().shapes);
    }
    instanceShape = avm().shapes.empty(method.expectedProperties());
    return instanceShape;
  }

  /** An instance has outgrown its fields, so later ones get more. */
  final void expectProperties(int count) {
    if (instanceShape != null && instanceShape.capacity < PlainObject.capacityFor(count)) {
      instanceShape = avm().shapes.empty(count);
    }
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
