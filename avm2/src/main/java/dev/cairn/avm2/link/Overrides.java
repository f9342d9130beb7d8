package dev.cairn.avm2.link;

import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import org.jspecify.annotations.Nullable;

/** The rules that make a call safe when it is bound to the signature of a base or an interface. */
final class Overrides {
  private Overrides() {}

  static void check(
      AbcTraits owner,
      Multiname name,
      Trait.Kind kind,
      boolean isSetter,
      boolean saysOverride,
      AbcMethod method) {
    Trait own = owner.findOwn(AbcUnit.namespaceOf(name), name.localName());
    if (own != null && own.kind != kind) {
      throw Errors.verifyError(1107);
    }
    Trait known = owner.find(name);
    Method replaced =
        known == null ? null : isSetter ? known.setterIn(owner) : known.getterIn(owner);
    boolean isLegal;
    if (known != null && known.kind != kind) {
      isLegal = false;
    } else if (replaced == null) {
      // A stand-in for a class of the player lacks most of the methods that programs override.
      isLegal = !saysOverride || extendsStandIn(owner);
    } else if (replaced.owner == owner) {
      isLegal = haveSameSignature(replaced, method);
    } else if (replaced instanceof AbcMethod guest) {
      isLegal = saysOverride && !guest.isFinal && haveSameSignature(replaced, method);
    } else {
      // A call bound to a built-in is checked and coerced anew if the method was replaced.
      isLegal = saysOverride || extendsStandIn(owner);
    }
    if (!isLegal) {
      throw Errors.verifyError(1053, name, owner);
    }
  }

  private static boolean extendsStandIn(Traits type) {
    Traits level = type;
    while (level != null && !level.isBuiltin()) {
      level = level.base;
    }
    return level != null && level.namespace.uri.startsWith("flash.");
  }

  static void checkInterfaces(AbcTraits type) {
    for (Traits implemented : type.interfaces()) {
      for (Trait required : implemented.declared()) {
        Trait offered = type.find(Multiname.of(required.namespace, required.name));
        if (offered == null
            || offered.kind != required.kind
            || !fulfils(offered.getterIn(type), required.getterIn(implemented))
            || !fulfils(offered.setterIn(type), required.setterIn(implemented))) {
          throw Errors.verifyError(1053, type.qualifiedName(), type);
        }
      }
    }
  }

  private static boolean fulfils(@Nullable Method offered, @Nullable Method required) {
    if (required == null || offered == null) {
      return required == null;
    }
    if (!(required instanceof AbcMethod)) {
      return true;
    }
    // A call through the interface coerces its arguments again for a built-in, but not the result.
    return offered instanceof AbcMethod
        ? haveSameSignature(offered, required)
        : AbcType.areSame(offered.result(), required.result());
  }

  private static boolean haveSameSignature(Method first, Method second) {
    boolean same =
        first.parameterCount() == second.parameterCount()
            && first.requiredCount() == second.requiredCount()
            && AbcType.areSame(first.result(), second.result());
    for (int i = 0; same && i < first.parameterCount(); i++) {
      same = AbcType.areSame(first.parameter(i), second.parameter(i));
    }
    return same;
  }
}
