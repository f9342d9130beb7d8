package dev.cairn.avm2.runtime;

import java.util.Collections;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A member of a {@link Definition}, in one machine. */
public final class BuiltinMethod extends Method {
  private final Member member;
  private final boolean isPrototypeFunction;

  BuiltinMethod(Avm avm, Member member, @Nullable Traits owner, boolean isPrototypeFunction) {
    super(
        avm,
        member.parameterTypes.size(),
        member.parameterTypes.size() - member.defaults.size(),
        member.hasRest || (isPrototypeFunction && isUnchecked(member)));
    this.member = member;
    this.owner = owner;
    this.isPrototypeFunction = isPrototypeFunction;
  }

  /** A function whose parameters have no type and no default ignores extra arguments. */
  private static boolean isUnchecked(Member member) {
    return member.defaults.isEmpty()
        && Collections.frequency(member.parameterTypes, "*") == member.parameterTypes.size();
  }

  /** Whether there is a {@link #binding}, rather than a rule. */
  public boolean hasBinding() {
    return member.rule == null;
  }

  /** The Java method or field behind this. */
  public JavaBinding binding() {
    JavaBinding binding = member.binding;
    if (binding == null) {
      binding = JavaBinding.of(member, owner == null ? ScriptObject.class : owner.nativeClass);
      member.binding = binding;
    }
    return binding;
  }

  @Override
  public String displayName() {
    Definition definition = member.definition;
    String home = definition.home.uri.isEmpty() ? "" : definition.home.uri + "::";
    if (!definition.isClass()) {
      return "global/" + home + member.name;
    }
    if (isPrototypeFunction) {
      return "Function/<anonymous>";
    }
    String type = home + definition.name;
    Namespace namespace = member.namespace;
    String name = (namespace == null || namespace.isPublic() ? "" : namespace + "::") + member.name;
    return switch (member.form) {
      case INIT, CALL, CONSTRUCT -> type;
      case GETTER -> type + (member.isStatic ? "$/get " : "/get ") + name;
      case SETTER -> type + (member.isStatic ? "$/set " : "/set ") + name;
      default -> type + (member.isStatic ? "$/" : "/") + name;
    };
  }

  @Override
  public TypeSource parameter(int index) {
    return new BuiltinType(avm, member.parameterTypes.get(index));
  }

  @Override
  public TypeSource result() {
    return new BuiltinType(avm, member.type);
  }

  @Override
  public @Nullable Object defaultValue(int index) {
    return member.defaults.get(index - requiredCount());
  }

  @Override
  public int length() {
    return member.length >= 0 ? member.length : parameterCount();
  }

  @Override
  protected Entry link() {
    if (member.definition.isInterface) {
      throw Errors.verifyError(1001, this);
    }
    Entry entry = member.entry;
    if (entry == null) {
      entry =
          member.rule == null
              ? Adapters.entry(binding(), member)
              : new RuledEntry(Objects.requireNonNull(member.definition.rules).parse(member.rule));
      member.entry = entry;
    }
    return entry;
  }

  /** For entries: checks the receiver of a prototype function. */
  public Object receiver(Object receiver, Class<?> type) {
    if (!type.isInstance(receiver)) {
      throw Errors.coercionFailed(receiver, owner != null ? owner : avm.objectType());
    }
    return receiver;
  }
}
