package dev.cairn.avm2;

import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An object of the guest. Each method is a call into its instance, under that instance's limits.
 * Two are equal if they stand for one object.
 */
public final class Avm2Object {
  final Avm2Instance instance;
  final ScriptObject target;

  Avm2Object(Avm2Instance instance, ScriptObject target) {
    this.instance = instance;
    this.target = target;
  }

  /** As {@code getQualifiedClassName} gives it: {@code com.example::Player}. */
  public String className() {
    return (target instanceof ClassObject type ? type.instanceTraits : target.traits)
        .qualifiedName();
  }

  /** Reads a public property. */
  public @Nullable Object get(String property) {
    return instance.enter(() -> instance.values.toHost(target.get(property)));
  }

  /** Writes a public property. */
  public void set(String property, @Nullable Object value) {
    instance.enter(
        () -> {
          target.set(property, instance.values.toGuest(value));
          return null;
        });
  }

  /** Calls a public method. */
  public @Nullable Object invoke(String method, @Nullable Object... arguments) {
    HostValues values = instance.values;
    // With the AS3 namespace open, as it is in source code, a built-in's own method is found.
    Namespace[] open = {Namespace.PUBLIC, Namespace.AS3};
    Multiname name = new Multiname(method, open, false, false);
    return instance.enter(
        () -> values.toHost(Access.call(target, name, values.allToGuest(arguments), target.avm())));
  }

  /** Calls this object, which is a function. */
  public @Nullable Object call(@Nullable Object... arguments) {
    HostValues values = instance.values;
    return instance.enter(() -> values.toHost(target.call(null, values.allToGuest(arguments))));
  }

  /**
   * The declared types of this function's parameters, as {@code getQualifiedClassName} gives them,
   * with {@code *} for any. Empty if this is no function.
   */
  public List<String> parameterTypes() {
    List<String> names = new ArrayList<>();
    instance.enter(
        () -> {
          for (int i = 0;
              target instanceof FunctionObject function && i < function.method.parameterCount();
              i++) {
            Traits type = function.method.parameterType(i);
            names.add(type == null ? "*" : type.qualifiedName());
          }
          return null;
        });
    return names;
  }

  /** A copy of the elements of an Array or a Vector, or of any object that has a length. */
  public List<@Nullable Object> toList() {
    List<@Nullable Object> elements = new ArrayList<>();
    instance.enter(
        () -> {
          long length = Math.min(Values.toUint(target.get("length")), Integer.MAX_VALUE);
          target.avm().grow(length * Long.BYTES, length * Long.BYTES);
          for (int i = 0; i < length; i++) {
            elements.add(instance.values.toHost(target.getIndex(i)));
          }
          return null;
        });
    return elements;
  }

  /** A copy of the object's own enumerable properties, in their order. */
  public Map<String, @Nullable Object> toMap() {
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    instance.enter(
        () -> {
          for (int at = target.nextIndex(0); at > 0; at = target.nextIndex(at)) {
            target.avm().work(1);
            properties.put(
                Values.toString(target.nameAt(at)), instance.values.toHost(target.valueAt(at)));
          }
          return null;
        });
    return properties;
  }

  /**
   * A copy of the content of a ByteArray.
   *
   * @throws IllegalStateException if this is something else
   */
  public byte[] toBytes() {
    if (!(target instanceof ByteArrayObject bytes)) {
      throw new IllegalStateException(className() + " is no ByteArray");
    }
    return Arrays.copyOf(bytes.store.data, bytes.store.length);
  }

  /** What {@code String(object)} gives in the guest. */
  public String text() {
    return String.valueOf(instance.enter(() -> Values.toString(target)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Avm2Object that && target.equals(that.target);
  }

  @Override
  public int hashCode() {
    return target.hashCode();
  }

  /** Names the class. Unlike {@link #text}, this runs no guest code. */
  @Override
  public String toString() {
    return target.tag();
  }
}
