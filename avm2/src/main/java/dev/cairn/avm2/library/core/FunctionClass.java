package dev.cairn.avm2.library.core;

import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.MethodClosure;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.UntypedMethod;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** The class Function, and the hidden subclass of bound methods. */
public final class FunctionClass {
  private FunctionClass() {}

  static Definition define() {
    return Definition.ofClass("", "Function", FunctionClass.class)
        .isDynamic()
        .instances(FunctionObject.class)
        .members(
            """
            @call(...arguments) -> construct
            @construct(...arguments)
            static const length:int = 1
            get prototype()
            set prototype(value)
            get length():int
            AS3 proto call(receiver = undefined, ...arguments) -> callWith
            AS3 proto apply(receiver = undefined, arguments = undefined)
            proto toString():String -> text
            proto toLocaleString():String -> text
            """);
  }

  static Definition defineMethodClosure() {
    return Definition.ofClass("builtin.as$0", "MethodClosure", FunctionClass.class)
        .internal()
        .extending("Function")
        .isFinal()
        .instances(MethodClosure.class)
        .members("@construct(...arguments)");
  }

  public static FunctionObject construct(Avm avm, @Nullable Object[] arguments) {
    if (arguments.length > 0) {
      throw Errors.of("EvalError", 1066);
    }
    return new FunctionObject(new UntypedMethod(avm));
  }

  public static @Nullable Object getPrototype(FunctionObject self) {
    ScriptObject prototype = self.prototypeProperty();
    return prototype == null && !(self instanceof MethodClosure) ? Undefined.VALUE : prototype;
  }

  public static void setPrototype(FunctionObject self, @Nullable Object value) {
    if (value instanceof ScriptObject prototype) {
      self.setPrototypeProperty(prototype);
    } else if (Values.isNullish(value) || self instanceof MethodClosure) {
      self.setPrototypeProperty(null);
    } else {
      throw Errors.typeError(1049);
    }
  }

  public static int getLength(FunctionObject self) {
    return self.method.length();
  }

  public static @Nullable Object callWith(
      FunctionObject self, @Nullable Object receiver, @Nullable Object[] arguments) {
    return self.call(receiver, arguments);
  }

  public static @Nullable Object apply(
      FunctionObject self, @Nullable Object receiver, @Nullable Object arguments) {
    if (arguments instanceof ArrayObject array) {
      return self.call(receiver, array.toArray());
    }
    if (!Values.isNullish(arguments)) {
      throw Errors.typeError(1116);
    }
    return self.call(receiver, Values.NO_ARGUMENTS);
  }

  public static String text(FunctionObject self) {
    return "function Function() {}";
  }
}
