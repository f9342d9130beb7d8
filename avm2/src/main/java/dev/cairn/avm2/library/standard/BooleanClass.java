package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** The class Boolean. */
public final class BooleanClass {
  private BooleanClass() {}

  public static Definition define() {
    return Definition.ofClass("", "Boolean", BooleanClass.class)
        .isFinal()
        .members(
            """
            @call(...arguments) -> convert
            @construct(...arguments) -> convert
            static const length:int = 1
            AS3 toString():String -> text
            AS3 valueOf():Boolean -> itself
            proto toString():String -> receiverText
            proto valueOf() -> receiverValue
            """);
  }

  public static Object convert(@Nullable Object[] arguments) {
    return arguments.length > 0 && Values.toBoolean(arguments[0]);
  }

  public static String text(boolean self) {
    return Boolean.toString(self);
  }

  public static boolean itself(boolean self) {
    return self;
  }

  public static String receiverText(Avm avm, Object self) {
    return Primitives.receiver(avm, self, "Boolean", "toString", false).toString();
  }

  public static Object receiverValue(Avm avm, Object self) {
    return Primitives.receiver(avm, self, "Boolean", "valueOf", false);
  }
}
