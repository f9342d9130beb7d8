package dev.cairn.avm2.compile;

import dev.cairn.avm2.compile.BoundAccess.Binding;
import dev.cairn.avm2.format.InstructionCursor;
import dev.cairn.avm2.format.MultinameInfo;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcScript;
import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.link.Scope;
import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.GlobalSite;
import dev.cairn.avm2.runtime.KeyedAccess;
import dev.cairn.avm2.runtime.LateAccess;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Script;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.verify.Bindings;
import dev.cairn.avm2.verify.Frame;
import dev.cairn.avm2.verify.Resolution;
import dev.cairn.avm2.verify.Typing;
import dev.cairn.avm2.verify.Value;
import dev.cairn.avm2.verify.Verifier;
import dev.cairn.jvm.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The instructions that go through a name: bound early if types allow, else as {@link OpenAccess}
 * does.
 */
final class PropertyCompiler {
  private final Emitter out;
  private final Code code;
  private final AbcMethod method;
  private final AbcUnit unit;
  private final Typing typing;
  private final Activation activation;
  private final Calls calls;
  private final BoundAccess bound;

  /** A name, with the parts of it that came from the operand stack. */
  private record Name(Multiname multiname, @Nullable Term namespace, @Nullable Term key) {
    boolean isStatic() {
      return namespace == null && key == null;
    }

    /** The key of {@code object[key]}, or null if this is not of that form. */
    @Nullable Term computedKey() {
      return namespace == null ? key : null;
    }
  }

  PropertyCompiler(Emitter out, Verifier verified, Activation activation) {
    this.out = out;
    this.code = out.code;
    this.method = verified.method;
    this.unit = method.unit;
    this.typing = verified.typing;
    this.activation = activation;
    this.calls = new Calls(out);
    this.bound = new BoundAccess(out, calls);
  }

  @Nullable Term translate(InstructionCursor at, List<Term> in, Frame frame) {
    return switch (at.opcode()) {
      case FINDPROPERTY -> find(name(at, in, 0), frame, false);
      case FINDPROPSTRICT -> find(name(at, in, 0), frame, true);
      case GETLEX -> get(find(name(at, in, 0), frame, true), name(at, in, 0));
      case FINDDEF -> findDefinition(unit.name(at.operand(0)));
      case GETPROPERTY -> get(in.get(0), name(at, in, 1));
      case SETPROPERTY, INITPROPERTY -> {
        set(in.get(0), name(at, in, 1), in.get(in.size() - 1), at.opcode() == Opcode.INITPROPERTY);
        yield null;
      }
      case DELETEPROPERTY -> delete(in.get(0), name(at, in, 1));
      case GETDESCENDANTS -> {
        loadTarget(in.get(0), name(at, in, 1));
        out.constant(out.avm);
        yield out.result(LateAccess.class, "descendants");
      }
      case CALLPROPERTY, CALLPROPVOID, CALLPROPLEX ->
          call(
              in.get(0),
              name(at, in, 1),
              last(in, at.operand(1)),
              at.opcode() == Opcode.CALLPROPLEX);
      case CONSTRUCTPROP -> construct(in.get(0), name(at, in, 1), last(in, at.operand(1)));
      case GETSUPER, SETSUPER, CALLSUPER, CALLSUPERVOID, CONSTRUCTSUPER -> onSuper(at, in);
      case CALL -> calls.value(in.get(0), in.get(1), last(in, at.operand(0)));
      case CONSTRUCT -> calls.construct(in.get(0), last(in, at.operand(0)));
      case CALLSTATIC -> {
        AbcMethod callee = Objects.requireNonNull(unit.boundMethod(at.operand(0)));
        yield calls.exact(coerced(in.get(0), callee.owner), callee, last(in, at.operand(1)));
      }
      case GETSLOT -> slot(in.get(0), at.operand(0), null);
      case SETSLOT -> slot(in.get(0), at.operand(0), in.get(1));
      case GETGLOBALSLOT -> slot(activation.scope(frame, 0), at.operand(0), null);
      case SETGLOBALSLOT -> slot(activation.scope(frame, 0), at.operand(0), in.get(0));
      default -> throw new IllegalArgumentException(at.opcode() + " cannot have been verified");
    };
  }

  private static List<Term> last(List<Term> in, int count) {
    return in.subList(in.size() - count, in.size());
  }

  /** The instruction's name, whose run-time parts begin at a position of the operands. */
  private Name name(InstructionCursor at, List<Term> in, int position) {
    MultinameInfo.Kind kind = unit.pool.multiname(at.operand(0)).kind();
    return new Name(
        unit.name(at.operand(0)),
        kind.hasRuntimeNamespace() ? in.get(position) : null,
        kind.hasRuntimeName() ? in.get(position + kind.runtimeParts() - 1) : null);
  }

  private void loadName(Name name) {
    out.constant(name.multiname());
    if (name.namespace() != null) {
      out.load(name.namespace());
      out.call(LateAccess.class, "qualify");
    }
    if (name.key() != null) {
      out.load(name.key());
      out.call(Multiname.class, "withRuntimeName");
    }
  }

  private void loadTarget(Term receiver, Name name) {
    out.load(receiver);
    loadName(name);
  }

  private Term coerced(Term term, @Nullable Traits type) {
    return out.coercions.coerce(term, type).as(term.value().coercedTo(type));
  }

  private static @Nullable Binding bind(Term receiver, Name name, boolean isCall, boolean isExact) {
    Traits type = isExact ? receiver.value().type : Bindings.traitsOf(receiver.value());
    Trait trait = name.isStatic() ? Bindings.find(type, name.multiname(), isCall) : null;
    return type == null || trait == null ? null : new Binding(receiver, type, trait, isExact);
  }

  private @Nullable Term slot(Term receiver, int id, @Nullable Term value) {
    Trait slot = ((AbcTraits) Objects.requireNonNull(receiver.value().type)).slots().get(id - 1);
    if (value == null) {
      return bound.getSlot(receiver, slot);
    }
    bound.setSlot(receiver, slot, value);
    return null;
  }

  private Term find(Name name, Frame frame, boolean isStrict) {
    Resolution resolution =
        name.isStatic()
            ? Bindings.resolve(typing, frame, name.multiname())
            : new Resolution.Unknown();
    if (resolution instanceof Resolution.InScope in) {
      return activation.scope(frame, in.index());
    }
    if (resolution instanceof Resolution.InScript in) {
      return globalOf(in.script());
    }
    if (resolution instanceof Resolution.Global) {
      Term global = activation.scope(frame, 0);
      out.constant(new GlobalSite(name.multiname(), unit.domain));
      out.load(global);
      code.push(isStrict ? 1 : 0);
      return out.result(GlobalSite.class, "find").as(Value.ANY.notNull());
    }
    Term scopes = activation.allScopes(frame);
    loadName(name);
    code.load(scopes.variable());
    loadScopeTypes(Bindings.allScopes(typing.outerScopes, frame));
    out.constant(unit.domain);
    code.push(isStrict ? 1 : 0);
    return out.result(LateAccess.class, "findInScopes");
  }

  private void loadScopeTypes(List<Scope> scopes) {
    @Nullable Traits[] types = new Traits[scopes.size()];
    boolean[] isWith = new boolean[types.length];
    for (int i = 0; i < types.length; i++) {
      types[i] = scopes.get(i).type();
      isWith[i] = scopes.get(i).isWith();
    }
    out.constant(types);
    out.constant(isWith);
  }

  private Term globalOf(Script script) {
    if (!script.isStarted()) {
      out.constant(script);
      out.call(AbcScript.class, "start");
    }
    return Term.constant(script.global()).as(Value.of(script.traits()).notNull());
  }

  private Term findDefinition(Multiname name) {
    Script script = typing.scriptOf(name);
    if (script != null) {
      return globalOf(script);
    }
    out.constant(name);
    out.constant(unit.domain);
    return out.result(LateAccess.class, "findDefinition");
  }

  /** Loads the key of {@code object[key]}, and answers how the helper for its form is named. */
  private String loadKey(Name name, Term key) {
    boolean mayBeIndex = name.multiname().hasPublic && !name.multiname().isAttribute;
    if (mayBeIndex && key.form().isNumeric()) {
      out.load(key, key.form() == Form.INT ? Form.INT : Form.NUMBER);
      return key.form() == Form.INT ? "Indexed" : "Numbered";
    }
    out.load(key);
    return mayBeIndex && !key.value().is(Traits.Kind.STRING) ? "Keyed" : "Computed";
  }

  private Term get(Term receiver, Name name) {
    Binding binding = bind(receiver, name, false, false);
    Term result = binding == null ? null : bound.get(binding);
    if (result != null) {
      return result;
    }
    Term key = name.computedKey();
    if (key == null) {
      return getByName(receiver, name);
    }
    if (Bindings.isVectorElement(receiver.value(), name.multiname(), key.value())) {
      return bound.getElement(receiver, key);
    }
    return ElementAccess.serves(receiver, name.multiname(), key)
        ? ElementAccess.write(out, name.multiname(), List.of(receiver, key))
        : getComputed(receiver, name, key);
  }

  private Term getComputed(Term receiver, Name name, Term key) {
    out.load(receiver);
    String helper = loadKey(name, key);
    out.constant(name.multiname());
    out.constant(out.avm);
    return out.result(KeyedAccess.class, "get" + helper).as(Value.ANY.orRope());
  }

  private Term getByName(Term receiver, Name name) {
    if (name.isStatic()) {
      return OpenAccess.write(out, name.multiname(), OpenAccess.Action.GET, List.of(receiver));
    }
    loadTarget(receiver, name);
    out.constant(out.avm);
    return out.result(Access.class, "get");
  }

  private void set(Term receiver, Name name, Term value, boolean isInit) {
    Binding binding = bind(receiver, name, false, false);
    if (binding != null
        && bound.set(binding, value, isInit && binding.trait().owner.isInitializedBy(method))) {
      return;
    }
    Term key = name.computedKey();
    if (key != null) {
      setComputed(receiver, name, key, value);
    } else if (name.isStatic()) {
      OpenAccess.write(
          out,
          name.multiname(),
          isInit ? OpenAccess.Action.INITIALIZE : OpenAccess.Action.SET,
          List.of(receiver, value));
    } else {
      loadTarget(receiver, name);
      out.load(value);
      out.constant(isInit ? method : out.avm);
      out.call(isInit ? LateAccess.class : Access.class, isInit ? "initialize" : "set");
    }
  }

  private void setComputed(Term receiver, Name name, Term key, Term value) {
    if (Bindings.isVectorElement(receiver.value(), name.multiname(), key.value())) {
      bound.setElement(receiver, key, value);
      return;
    }
    if (ElementAccess.serves(receiver, name.multiname(), key)) {
      ElementAccess.write(out, name.multiname(), List.of(receiver, key, value));
    } else {
      setKeyed(receiver, name, key, value);
    }
  }

  private void setKeyed(Term receiver, Name name, Term key, Term value) {
    out.load(receiver);
    String helper = loadKey(name, key);
    out.loadLazy(value);
    out.constant(name.multiname());
    out.constant(out.avm);
    out.call(KeyedAccess.class, "set" + helper);
  }

  private Term delete(Term receiver, Name name) {
    Term key = name.computedKey();
    if (key != null) {
      out.load(receiver);
      out.load(key);
      out.constant(name.multiname());
    } else {
      loadTarget(receiver, name);
    }
    out.constant(out.avm);
    out.call(
        key != null ? KeyedAccess.class : Access.class, key != null ? "deleteComputed" : "delete");
    return out.result(Form.BOOLEAN);
  }

  private @Nullable Term callBound(
      @Nullable Binding binding, List<Term> arguments, boolean isLexical) {
    return binding == null ? null : bound.call(binding, arguments, isLexical);
  }

  private Term call(Term receiver, Name name, List<Term> arguments, boolean isLexical) {
    Term result = callBound(bind(receiver, name, true, false), arguments, isLexical);
    if (result != null) {
      return result;
    }
    if (name.isStatic() && !isLexical) {
      List<Term> operands = new ArrayList<>(arguments);
      operands.add(0, receiver);
      return OpenAccess.write(out, name.multiname(), OpenAccess.Action.CALL, operands);
    }
    Term array = out.allocations.array(arguments);
    Term key = name.computedKey();
    if (key != null && !isLexical) {
      out.load(receiver);
      out.load(key);
      code.load(array.variable());
      out.constant(name.multiname());
      out.constant(out.avm);
      return out.result(KeyedAccess.class, "callComputed");
    }
    loadTarget(receiver, name);
    code.load(array.variable());
    out.constant(out.avm);
    return isLexical
        ? out.result(LateAccess.class, "callLexical")
        : out.result(Access.class, "call");
  }

  private Term construct(Term receiver, Name name, List<Term> arguments) {
    Binding binding = bind(receiver, name, true, false);
    if (binding != null
        && Bindings.instancesOf(Bindings.read(binding.trait(), binding.type())) != null) {
      return calls.construct(Objects.requireNonNull(bound.get(binding)), arguments);
    }
    // Before version 11, a slot that holds no constructor has an error of its own.
    if (binding != null && binding.trait().slot != Trait.NONE && out.avm.swfVersion >= 11) {
      return calls.construct(Objects.requireNonNull(bound.get(binding)), arguments);
    }
    if (name.isStatic()) {
      return calls.construct(
          OpenAccess.write(out, name.multiname(), OpenAccess.Action.CONSTRUCTOR, List.of(receiver)),
          arguments);
    }
    Term array = out.allocations.array(arguments);
    loadTarget(receiver, name);
    code.load(array.variable());
    out.constant(out.avm);
    return out.result(LateAccess.class, "construct");
  }

  private @Nullable Term onSuper(InstructionCursor at, List<Term> in) {
    Traits base = Objects.requireNonNull(Objects.requireNonNull(method.owner).base);
    Term receiver = out.coercions.coerce(in.get(0), base);
    receiver =
        receiver.as(in.get(0).value().isNotNull() ? Value.of(base).notNull() : Value.of(base));
    if (at.opcode() == Opcode.CONSTRUCTSUPER) {
      Method initializer = base.initializer();
      if (initializer == null) {
        out.coercions.requireObject(receiver);
        return null;
      }
      return calls.exact(receiver, initializer, last(in, at.operand(0)));
    }
    Name name = name(at, in, 1);
    boolean isCall = at.opcode() == Opcode.CALLSUPER || at.opcode() == Opcode.CALLSUPERVOID;
    Binding binding = base.kind == Traits.Kind.OBJECT ? null : bind(receiver, name, isCall, true);
    if (isCall) {
      List<Term> arguments = last(in, at.operand(1));
      Term result = callBound(binding, arguments, false);
      return result != null
          ? result
          : lateSuper(receiver, name, out.allocations.array(arguments), "callSuper");
    }
    if (at.opcode() == Opcode.GETSUPER) {
      Term result = binding == null ? null : bound.get(binding);
      return result != null ? result : lateSuper(receiver, name, null, "getSuper");
    }
    Term value = in.get(in.size() - 1);
    if (binding == null || !bound.set(binding, value, false)) {
      loadSuperOperands(receiver, name, value);
      out.call(LateAccess.class, "setSuper");
    }
    return null;
  }

  private Term lateSuper(Term receiver, Name name, @Nullable Term arguments, String helper) {
    loadSuperOperands(receiver, name, arguments);
    return out.result(LateAccess.class, helper);
  }

  private void loadSuperOperands(Term receiver, Name name, @Nullable Term operand) {
    out.coercions.loadObject(receiver);
    loadName(name);
    if (operand != null) {
      out.load(operand, operand.form() == Form.ARRAY ? Form.ARRAY : Form.REFERENCE);
    }
    out.constant(receiver.value().type);
  }
}
