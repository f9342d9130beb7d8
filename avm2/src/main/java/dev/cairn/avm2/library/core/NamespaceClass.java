package dev.cairn.avm2.library.core;

import dev.cairn.avm2.lexical.XmlText;
import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.NamespaceObject;
import dev.cairn.avm2.runtime.QNameObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** The class Namespace: ECMA-357, section 13.2. */
public final class NamespaceClass {
  private NamespaceClass() {}

  static Definition define() {
    return Definition.ofClass("", "Namespace", NamespaceClass.class)
        .isFinal()
        .instances(NamespaceObject.class)
        .members(
            """
            @call(...arguments) -> construct
            @construct(...arguments)
            static const length = 2
            get prefix()
            get uri():String
            AS3 proto toString():String -> text
            AS3 proto valueOf():String -> text
            """);
  }

  static Definition defineAs3() {
    return Definition.ofPackage("", NamespaceClass.class)
        .members("const AS3:Namespace = \"" + Namespace.AS3.uri + "\"");
  }

  public static NamespaceObject construct(Avm avm, @Nullable Object[] arguments) {
    Namespace namespace =
        switch (arguments.length) {
          case 0 -> Namespace.PUBLIC;
          case 1 -> toNamespace(arguments[0]);
          default -> toNamespace(avm, arguments[0], arguments[1]);
        };
    return new NamespaceObject(avm, namespace);
  }

  /** What {@code new Namespace(uri)} stands for. */
  public static Namespace toNamespace(@Nullable Object uri) {
    if (uri instanceof NamespaceObject object) {
      return Namespace.prefixed(object.namespace.prefix, object.namespace.uri);
    }
    return Namespace.of(uriOf(uri));
  }

  private static Namespace toNamespace(
      Avm avm, @Nullable Object prefix, @Nullable Object uriValue) {
    String uri = uriOf(uriValue);
    String text = Texts.scanned(avm, Values.toString(prefix));
    if (uri.isEmpty() && !text.isEmpty()) {
      throw Errors.typeError(1098, text);
    }
    boolean isValid = prefix != null && prefix != Undefined.VALUE && XmlText.isName(text);
    return Namespace.prefixed(text.isEmpty() || isValid ? text : null, uri);
  }

  private static String uriOf(@Nullable Object value) {
    String uri = value instanceof QNameObject name ? name.getUri() : null;
    return uri != null ? uri : Values.toString(value);
  }

  public static String text(Avm avm, Object self) {
    if (self instanceof NamespaceObject object) {
      return object.getUri();
    }
    Traits type = avm.type("Namespace");
    if (self != type.prototype()) {
      throw Errors.coercionFailed(self, type);
    }
    return "";
  }
}
