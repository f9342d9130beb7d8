package dev.cairn.avm2.library.core;

import dev.cairn.avm2.runtime.Definition;
import org.jspecify.annotations.Nullable;

/** The definitions of this package. */
public final class CoreCatalog {
  private CoreCatalog() {}

  public static @Nullable Definition find(String localName) {
    return switch (localName) {
      case "Object" -> ObjectClass.define();
      case "Class" -> ClassClass.define();
      case "Function" -> FunctionClass.define();
      case "MethodClosure" -> FunctionClass.defineMethodClosure();
      case "Namespace" -> NamespaceClass.define();
      case "AS3" -> NamespaceClass.defineAs3();
      case "QName" -> QNameClass.define();
      case "Array" -> ArrayClass.define();
      case "Vector" -> VectorClass.defineGeneric();
      case "Vector$int", "Vector$uint", "Vector$double", "Vector$object" ->
          VectorClass.define(localName);
      case "Error" -> ErrorClass.define();
      case "ArgumentError",
          "DefinitionError",
          "EvalError",
          "RangeError",
          "ReferenceError",
          "SecurityError",
          "SyntaxError",
          "TypeError",
          "UninitializedError",
          "URIError",
          "VerifyError" ->
          ErrorClass.defineSubclass(localName);
      default -> null;
    };
  }
}
