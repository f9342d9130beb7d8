package dev.cairn.avm2.library.core;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Operators;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** The class Object. */
public final class ObjectClass {
  private ObjectClass() {}

  static Definition define() {
    return Definition.ofClass("", "Object", ObjectClass.class)
        .isDynamic()
        .members(
            """
            @call(...arguments) -> construct
            @construct(...arguments)
            static const length:int = 1
            AS3 proto isPrototypeOf(value = undefined):Boolean
            AS3 proto hasOwnProperty(name = undefined):Boolean
            AS3 proto propertyIsEnumerable(name = undefined):Boolean
            proto setPropertyIsEnumerable(name:String, enumerable:Boolean):void
            proto toString():String -> tag
            proto toLocaleString():String -> tag
            proto valueOf()
            """);
  }

  public static @Nullable Object construct(Avm avm, @Nullable Object[] arguments) {
    Object value = Values.argument(arguments, 0);
    return Values.isNullish(value) ? avm.newObject() : value;
  }

  public static boolean isPrototypeOf(Avm avm, Object self, @Nullable Object value) {
    return value != null && !Values.isNullish(value) && Operators.inherits(value, self, avm);
  }

  public static boolean hasOwnProperty(Avm avm, Object self, @Nullable Object name) {
    Multiname property = publicName(name);
    return avm.traitsOf(self).find(property) != null
        || (self instanceof ScriptObject object && object.hasDynamic(property));
  }

  public static boolean propertyIsEnumerable(Object self, @Nullable Object name) {
    return self instanceof ScriptObject object && object.isEnumerable(publicName(name));
  }

  public static void setPropertyIsEnumerable(
      Avm avm, Object self, @Nullable String name, boolean enumerable) {
    if (!(self instanceof ScriptObject object)) {
      throw Errors.referenceError(1056, name, avm.traitsOf(self));
    }
    object.setEnumerable(publicName(name), enumerable);
  }

  private static Multiname publicName(@Nullable Object name) {
    return Multiname.of(String.valueOf(Values.coerceString(name)));
  }

  public static String tag(Avm avm, Object self) {
    return self instanceof ScriptObject object
        ? object.tag()
        : "[object " + avm.traitsOf(self).name + "]";
  }

  public static Object valueOf(Object self) {
    return self;
  }
}
