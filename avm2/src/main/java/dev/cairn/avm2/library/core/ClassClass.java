package dev.cairn.avm2.library.core;

import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import org.jspecify.annotations.Nullable;

/** The class Class. */
public final class ClassClass {
  private ClassClass() {}

  static Definition define() {
    return Definition.ofClass("", "Class", ClassClass.class)
        .isDynamic()
        .members(
            """
            @construct(...arguments)
            static const length:int = 1
            get prototype()
            """);
  }

  public static Object construct(@Nullable Object[] arguments) {
    throw Errors.typeError(1115, "Class$");
  }

  public static ScriptObject getPrototype(ClassObject self) {
    return self.instanceTraits.prototype();
  }
}
