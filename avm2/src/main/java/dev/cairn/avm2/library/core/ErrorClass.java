package dev.cairn.avm2.library.core;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.ErrorObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The class Error, and its subclasses at the top level. */
public final class ErrorClass {
  private static final String COMMON =
      """
      @call(...arguments)
      static const length:int = 1
      """;

  private ErrorClass() {}

  static Definition define() {
    return Definition.ofClass("", "Error", ErrorClass.class)
        .isDynamic()
        .instances(ErrorObject.class)
        .prototypeIsInstance()
        .members(COMMON)
        .members(
            """
            @init(message = "", id = 0)
            static getErrorMessage(id:int):String
            static throwError(type:Class, id:uint, ...arguments)
            var message
            var name
            get errorID():int
            getStackTrace():String
            proto var name = "Error"
            proto var message = "Error"
            proto toString():String -> text
            """);
  }

  static Definition defineSubclass(String name) {
    return Definition.ofClass("", name, ErrorClass.class)
        .extending("Error")
        .isDynamic()
        .prototypeIsInstance()
        .members(COMMON)
        .members("@init(message = \"\", id = 0)\nproto var name = \"" + name + "\"");
  }

  public static @Nullable Object call(ClassObject type, @Nullable Object[] arguments) {
    return type.construct(arguments);
  }

  /** The name is that on the prototype of the nearest class at the top level. */
  public static void init(ErrorObject self, @Nullable Object message, @Nullable Object id) {
    Traits named = self.traits;
    while (!named.isBuiltin() || !named.namespace.isPublic()) {
      named = Objects.requireNonNull(named.base);
    }
    self.message = message;
    self.id = Values.toInt(id);
    self.name = named.prototype().get("name");
  }

  public static String getErrorMessage(int id) {
    return Errors.template(id);
  }

  public static void throwError(@Nullable ClassObject type, int id, @Nullable Object[] arguments) {
    Object[] texts = new Object[arguments.length];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = Values.toString(arguments[i]);
    }
    if (type == null) {
      throw Errors.typeError(1007);
    }
    throw new AvmError(type.construct(type.avm().counted(Errors.message(id, texts)), id));
  }

  public static int getErrorID(ErrorObject self) {
    return self.id;
  }

  public static String getStackTrace(Avm avm, ErrorObject self) {
    StringBuilder trace = new StringBuilder(Values.toString(self));
    if (avm.stacks != null) {
      for (String frame : avm.stacks.framesOf(self.origin)) {
        trace.append("\n\tat ").append(frame);
      }
    }
    return avm.counted(trace.toString());
  }

  public static @Nullable String text(ErrorObject self) {
    return "".equals(self.message)
        ? Values.coerceString(self.name)
        : self.avm().counted(Values.toString(self.name) + ": " + Values.toString(self.message));
  }
}
