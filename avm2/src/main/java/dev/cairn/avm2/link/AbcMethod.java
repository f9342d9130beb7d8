package dev.cairn.avm2.link;

import dev.cairn.avm2.format.DefaultValue;
import dev.cairn.avm2.format.ExceptionInfo;
import dev.cairn.avm2.format.InstructionCursor;
import dev.cairn.avm2.format.MethodBody;
import dev.cairn.avm2.format.MethodInfo;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.format.TraitInfo;
import dev.cairn.avm2.runtime.Entry;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.TypeSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A method of an ABC file in one role: as a trait, an initialiser, or one place's function. */
public final class AbcMethod extends Method {
  private static final int MOST_SCANNED = 2048;

  public final AbcUnit unit;
  public final int index;
  public final MethodInfo info;
  public final @Nullable MethodBody body;

  /** For a function, the method that makes it. */
  public @Nullable AbcMethod parent;

  /** Whether no subclass can override this. */
  public boolean isFinal;

  /** The source file that the code names, for stack traces. */
  public String sourceFile = "";

  /**
   * How the name in messages ends. Its start is the owner's, and is added only when it is shown.
   */
  private final String name;

  private final @Nullable List<Scope> functionScopes;
  private final @Nullable Object[] defaults;
  private final AbcType[] parameters;
  private final AbcType result;
  private boolean hasDefaults;
  private int writtenNames = -1;
  private @Nullable AbcTraits activation;
  private final Map<Integer, AbcTraits> catchScopes = new HashMap<>();

  private AbcMethod(
      AbcUnit unit, int index, MethodInfo info, String name, @Nullable List<Scope> functionScopes) {
    super(
        unit.avm,
        info.parameterTypes().length,
        info.parameterTypes().length - optionalCount(info, functionScopes != null),
        info.has(MethodInfo.NEED_REST | MethodInfo.NEED_ARGUMENTS | MethodInfo.IGNORE_REST)
            || (functionScopes != null && (info.parameterTypes().length == 0 || isUntyped(info))));
    this.unit = unit;
    this.index = index;
    this.info = info;
    this.body = unit.bodyOf(index);
    unit.budget.useMethod(index, info, body);
    this.name = name;
    this.functionScopes = functionScopes;
    this.defaults = new Object[parameterCount()];
    this.parameters = new AbcType[parameterCount()];
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] = new AbcType(unit, info.parameterTypes()[i]);
    }
    this.result = new AbcType(unit, info.returnType());
  }

  static AbcMethod member(AbcTraits owner, int index, String name) {
    AbcUnit unit = owner.unit;
    AbcMethod method = new AbcMethod(unit, index, unit.file.methods().get(index), name, null);
    method.owner = owner;
    return method;
  }

  /** The function that one {@code newfunction} makes. */
  public static AbcMethod function(AbcMethod parent, int index, List<Scope> scopes) {
    AbcUnit unit = parent.unit;
    MethodInfo info = unit.file.methods().get(index);
    String name = unit.pool.stringOrEmpty(info.name());
    AbcMethod function =
        new AbcMethod(unit, index, info, name.isEmpty() ? "<anonymous>" : name, scopes);
    function.parent = parent;
    return function;
  }

  /** As in ECMAScript, a function without types, or without parameters, takes any arguments. */
  private static boolean isUntyped(MethodInfo info) {
    for (int type : info.parameterTypes()) {
      if (type != 0) {
        return false;
      }
    }
    return info.returnType() == 0 && info.defaults().isEmpty();
  }

  private static int optionalCount(MethodInfo info, boolean isFunction) {
    int count = info.parameterTypes().length;
    return isFunction && isUntyped(info) ? count : Math.min(count, info.defaults().size());
  }

  public boolean isFunction() {
    return functionScopes != null;
  }

  /** The scopes around the method, from the global one inwards. */
  public List<Scope> outerScopes() {
    if (functionScopes != null) {
      return functionScopes;
    }
    List<Scope> scopes = owner instanceof AbcTraits traits ? traits.scopesOf(this) : null;
    if (scopes == null) {
      throw Errors.verifyError(1101, this);
    }
    return scopes;
  }

  /** The traits of the activation object. */
  public AbcTraits activation() {
    if (activation == null) {
      activation = AbcTraits.scope(unit, displayName(), Objects.requireNonNull(body).traits());
      activation.home = this;
    }
    return activation;
  }

  /** The traits of the scope that holds what a handler caught. */
  public AbcTraits catchScope(int handler) {
    AbcTraits traits = catchScopes.get(handler);
    if (traits == null) {
      ExceptionInfo entry = Objects.requireNonNull(body).exceptions().get(handler);
      TraitInfo variable =
          new TraitInfo(
              entry.variable(),
              TraitInfo.Kind.SLOT,
              0,
              0,
              entry.type(),
              DefaultValue.NONE,
              new int[0]);
      String shown = entry.variable() == 0 ? "" : unit.declaredName(entry.variable()).localName();
      traits = AbcTraits.scope(unit, shown, entry.variable() == 0 ? List.of() : List.of(variable));
      traits.home = this;
      traits.handler = handler;
      catchScopes.put(handler, traits);
    }
    return traits;
  }

  @Override
  public String displayName() {
    return (owner == null ? "Function/" : owner.qualifiedName()) + name;
  }

  @Override
  public TypeSource parameter(int position) {
    return parameters[position];
  }

  @Override
  public TypeSource result() {
    return result;
  }

  /** Resolves the types and the defaults, or throws a VerifyError. */
  public void requireSignature() {
    returnType();
    for (int i = 0; i < parameters.length; i++) {
      if (parameters[i].isVoid()) {
        throw Errors.verifyError(1022);
      }
      parameterType(i);
    }
    requireDefaults();
  }

  private void requireDefaults() {
    if (!hasDefaults) {
      List<DefaultValue> given = info.defaults();
      for (int i = requiredCount(); i < defaults.length; i++) {
        int position = i - requiredCount();
        defaults[i] =
            parameters[i].valueOf(given.isEmpty() ? DefaultValue.NONE : given.get(position));
      }
      hasDefaults = true;
    }
  }

  @Override
  public @Nullable Object defaultValue(int position) {
    requireDefaults();
    return defaults[position];
  }

  @Override
  protected int expectedProperties() {
    if (writtenNames < 0) {
      Set<Integer> names = new HashSet<>();
      byte[] code = body == null ? new byte[0] : body.code();
      InstructionCursor at = new InstructionCursor(code);
      for (int offset = 0;
          offset < Math.min(code.length, MOST_SCANNED) && at.moveTo(offset) != null;
          offset = at.next()) {
        if (at.opcode() == Opcode.SETPROPERTY || at.opcode() == Opcode.INITPROPERTY) {
          names.add(at.operand(0));
        }
      }
      writtenNames = names.size();
    }
    return writtenNames;
  }

  @Override
  protected boolean isCompiled() {
    return unit.backend.isCompiled(this);
  }

  @Override
  protected Entry link() {
    return unit.backend.entry(this);
  }
}
