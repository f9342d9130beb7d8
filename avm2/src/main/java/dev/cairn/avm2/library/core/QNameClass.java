package dev.cairn.avm2.library.core;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.NamespaceObject;
import dev.cairn.avm2.runtime.QNameObject;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** The class QName: ECMA-357, section 13.3. */
public final class QNameClass {
  private QNameClass() {}

  static Definition define() {
    return Definition.ofClass("", "QName", QNameClass.class)
        .isFinal()
        .instances(QNameObject.class)
        .members(
            """
            @call(...arguments) -> construct
            @construct(...arguments)
            static const length = 2
            get localName():String
            get uri()
            AS3 valueOf():QName
            AS3 proto toString():String -> text
            """);
  }

  public static QNameObject construct(Avm avm, @Nullable Object[] arguments) {
    Object name = Values.argument(arguments, arguments.length > 1 ? 1 : 0);
    Object qualifier = arguments.length > 1 ? arguments[0] : Undefined.VALUE;
    if (name instanceof QNameObject given && qualifier == Undefined.VALUE) {
      return arguments.length == 1 ? given : new QNameObject(avm, given.name);
    }
    Namespace namespace = null;
    if (qualifier instanceof NamespaceObject object) {
      namespace = object.namespace;
    } else if (!Values.isNullish(qualifier)) {
      namespace = NamespaceClass.toNamespace(qualifier);
    }
    String local = localNameOf(name);
    boolean isAny = local.equals("*");
    if (qualifier == Undefined.VALUE && !isAny) {
      namespace = avm.defaultXmlNamespace;
    }
    return new QNameObject(avm, Multiname.of(namespace, isAny ? null : local));
  }

  private static String localNameOf(@Nullable Object name) {
    if (name instanceof QNameObject given) {
      return given.getLocalName();
    }
    return name == Undefined.VALUE ? "" : Values.toString(name);
  }

  public static QNameObject valueOf(QNameObject self) {
    return self;
  }

  public static String text(Avm avm, Object self) {
    if (self instanceof QNameObject name) {
      String uri = name.getUri();
      String qualifier = uri == null ? "*::" : uri.isEmpty() ? "" : uri + "::";
      return avm.counted(qualifier + name.getLocalName());
    }
    if (self != avm.type("QName").prototype()) {
      throw Errors.typeError(1004, "QName.prototype.toString");
    }
    return "";
  }
}
