package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** An instance of Class. Its own traits are the static members. */
public final class ClassObject extends ScriptObject {
  public final Traits instanceTraits;

  /** What a built-in class does when it is called, in place of coercing. */
  public @Nullable Method onCall;

  /** What a built-in class does for {@code new}, in place of allocating and initialising. */
  public @Nullable Method onConstruct;

  /** The caller links the class to {@code Class.prototype} through {@link #linkPrototypes}. */
  public ClassObject(Traits staticTraits, Traits instanceTraits) {
    super(staticTraits, null);
    this.instanceTraits = instanceTraits;
    staticTraits.onlyInstance = this;
  }

  /** A separate step, because Object, Class and Function need each other's prototypes. */
  public void linkPrototypes(ScriptObject instancePrototype) {
    instancePrototype.putHidden("constructor", this);
    proto = avm().type("Class").prototype();
  }

  @Override
  public @Nullable Object call(@Nullable Object receiver, @Nullable Object... arguments) {
    if (onCall != null) {
      return onCall.invoke(this, arguments);
    }
    if (arguments.length != 1) {
      throw Errors.argumentError(1112, arguments.length);
    }
    return instanceTraits.coerce(arguments[0]);
  }

  @Override
  public @Nullable Object construct(@Nullable Object... arguments) {
    avm().countObjectWith(instanceTraits.slotCount());
    if (onConstruct != null) {
      return onConstruct.invoke(this, arguments);
    }
    ScriptObject instance = instanceTraits.allocate();
    Method initializer = instanceTraits.initializer();
    if (initializer != null) {
      initializer.invoke(instance, arguments);
    } else if (arguments.length > 0) {
      String name = instanceTraits.qualifiedName() + "()";
      throw Errors.argumentError(1063, name, 0, arguments.length);
    }
    return instance;
  }

  @Override
  public String tag() {
    return "[class " + instanceTraits.name + "]";
  }

  @Override
  public String describe() {
    return traits.qualifiedName();
  }
}
