package dev.cairn.avm2.compile;

import dev.cairn.avm2.compile.BoundAccess.Binding;
import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Probe;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Site;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.verify.Bindings;
import dev.cairn.avm2.verify.Value;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A named property of a value whose type is unknown: code for each case that its probe has met, and
 * then a call of its {@link Site}.
 */
final class OpenAccess implements Parts.Part {
  /** What is done with the property. The operands are the target, then a value or the arguments. */
  enum Action {
    GET,
    SET,
    INITIALIZE,
    CALL,
    CALLEE,
    CONSTRUCTOR
  }

  private final Multiname name;
  private final Action action;

  private OpenAccess(Multiname name, Action action) {
    this.name = name;
    this.action = action;
  }

  static Term write(Emitter out, Multiname name, Action action, List<Term> in) {
    Probe probe = out.probe(false);
    if (action == Action.CALL && !hasTypes(probe)) {
      return call(out, name, in);
    }
    OpenAccess access = new OpenAccess(name, action);
    return probe.cases.isEmpty()
        ? Objects.requireNonNullElse(access.write(out, in), in.get(0))
        : out.parts.write(in, Form.MIXED, access);
  }

  private static Term call(Emitter out, Multiname name, List<Term> in) {
    Term target = in.get(0);
    if (target.form() != Form.REFERENCE || target.isConstant() || target.value().mayBeRope()) {
      Label isValue = out.code.newLabel();
      out.pairs.loadReference(target);
      target = out.result(Form.REFERENCE);
      out.pairs.loadReference(target);
      out.code.typeOp(Opcodes.INSTANCEOF, Type.getInternalName(ScriptObject.class));
      out.code.branch(Opcodes.IFNE, isValue);
      out.load(in.get(0));
      out.receive(target);
      out.code.bind(isValue);
    }
    Term function = write(out, name, Action.CALLEE, List.of(target));
    return new Calls(out).enter(function, target, in.subList(1, in.size()));
  }

  private static boolean hasTypes(Probe probe) {
    for (Object each : probe.cases) {
      if (each instanceof String) {
        return true;
      }
    }
    return false;
  }

  @Override
  public @Nullable Term write(Emitter out, List<Term> in) {
    Probe probe = out.probe(false);
    Term target = in.get(0);
    Label done = out.code.newLabel();
    boolean isWrite = action == Action.SET || action == Action.INITIALIZE;
    boolean isPair =
        action == Action.CALL
            || (action == Action.GET
                && (probe.hasNumbers || probe.cases.isEmpty() || hasTypes(probe)));
    Term result = out.open(isPair ? Form.MIXED : Form.REFERENCE);
    if (action != Action.CALLEE) {
      typed(out, probe, in, result, done);
    }
    if (action == Action.CALL) {
      out.move(call(out, name, in), result);
    } else if (isWrite) {
      if (name.key instanceof String text) {
        new ShapedAccess(out).set(target, text, probe, in.get(1), done);
      }
      out.constant(site(out, probe));
      out.pairs.loadPair(target);
      out.pairs.loadPair(in.get(1));
      out.call(Site.class, "set");
    } else {
      read(out, probe, target, result, done);
    }
    out.code.bind(done);
    return isWrite ? null : result;
  }

  private void read(Emitter out, Probe probe, Term target, Term result, Label done) {
    Site site = site(out, probe);
    Code code = out.code;
    if (name.key instanceof String text && !probe.cases.isEmpty()) {
      Label found = action == Action.CALLEE ? code.newLabel() : done;
      ShapedAccess shaped = new ShapedAccess(out);
      shaped.get(target, text, probe, result, found);
      if (probe.cases.contains(Probe.Store.TABLE)) {
        out.constant(site);
        out.pairs.loadReference(target);
        shaped.takeIfKnown(out.result(Site.class, "atHint"), result, found);
      }
      if (found != done) {
        Label other = code.newLabel();
        code.jump(other);
        code.bind(found);
        code.load(result.variable());
        out.call(FunctionObject.class, "isOrdinary");
        code.branch(Opcodes.IFNE, done);
        code.bind(other);
      }
    }
    out.constant(site);
    if (action == Action.CALLEE) {
      out.pairs.loadReference(target);
      out.call(Site.class, "callee");
    } else {
      out.pairs.loadPair(target);
      out.call(Site.class, result.form() == Form.MIXED ? "get" : "read");
    }
    out.receive(result);
  }

  private Site site(Emitter out, Probe probe) {
    Site.Use use =
        action == Action.CALLEE
            ? Site.Use.CALL
            : action == Action.CONSTRUCTOR ? Site.Use.CONSTRUCT : Site.Use.ACCESS;
    return new Site(
        name, out.avm, use, action == Action.INITIALIZE ? out.edition.method : null, probe);
  }

  /**
   * For an object of a class that was met, this is the code that a declared type would have had.
   */
  private void typed(Emitter out, Probe probe, List<Term> in, Term result, Label done) {
    for (Object each : probe.cases) {
      Traits type =
          each instanceof String typeName ? out.compiler.typeNamed(typeName, out.avm) : null;
      Trait trait = type == null ? null : resolved(type);
      if (type == null || trait == null) {
        continue;
      }
      Label next = out.code.newLabel();
      unlessExactly(out, in.get(0), type, next);
      out.pairs.loadReference(in.get(0));
      Term target = out.result(Form.REFERENCE).as(Value.of(type).notNull());
      BoundAccess bound = new BoundAccess(out, new Calls(out));
      Binding binding = new Binding(target, type, trait, true);
      if (action == Action.SET || action == Action.INITIALIZE) {
        if (bound.set(binding, in.get(1), false)) {
          out.code.jump(done);
        }
      } else {
        Term value =
            action == Action.CALL
                ? bound.call(binding, in.subList(1, in.size()), false)
                : bound.get(binding);
        if (value != null) {
          out.move(
              value.value().mayBeUnboxed() && value.form() == Form.REFERENCE
                  ? out.pairs.unboxed(value)
                  : value,
              result);
          out.code.jump(done);
        }
      }
      out.code.bind(next);
    }
  }

  /**
   * Null also if a type of the trait is faulty, which the general way reports when it is reached.
   */
  private @Nullable Trait resolved(Traits type) {
    try {
      Trait trait = Bindings.find(type, name, action == Action.CALL);
      if (trait != null) {
        trait.type();
        resolve(trait.getterIn(type));
        resolve(trait.setterIn(type));
      }
      return trait;
    } catch (AvmError faulty) {
      return null;
    }
  }

  private static void resolve(@Nullable Method method) {
    if (method instanceof AbcMethod guest) {
      guest.requireSignature();
    } else if (method != null) {
      method.returnType();
      for (int i = 0; i < method.parameterCount(); i++) {
        method.parameterType(i);
      }
    }
  }

  private static void unlessExactly(Emitter out, Term target, Traits type, Label otherwise) {
    Code code = out.code;
    if (type instanceof AbcTraits guest) {
      String layout = out.compiler.layoutOf(guest);
      out.pairs.unlessInstance(target, layout, otherwise);
      out.pairs.loadReference(target);
      out.call(Object.class, "getClass");
      code.pushConstant(Type.getObjectType(layout));
      code.branch(Opcodes.IF_ACMPNE, otherwise);
    } else if (type.kind == Traits.Kind.STRING) {
      out.pairs.unlessInstance(target, "java/lang/String", otherwise);
    } else {
      String holder = Type.getInternalName(type.nativeClass);
      out.pairs.unlessInstance(target, holder, otherwise);
      out.pairs.loadCast(target, holder);
      out.field(Opcodes.GETFIELD, ScriptObject.class, "traits", Traits.class);
      out.constant(type);
      code.branch(Opcodes.IF_ACMPNE, otherwise);
    }
  }
}
