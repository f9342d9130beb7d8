package dev.cairn.avm2.compile;

import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.BuiltinMethod;
import dev.cairn.avm2.runtime.Entry;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.Instructions;
import dev.cairn.avm2.runtime.JavaBinding;
import dev.cairn.avm2.runtime.LateAccess;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.ObjectVector;
import dev.cairn.avm2.runtime.Rope;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.runtime.VectorObject;
import dev.cairn.avm2.verify.Bindings;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Calls to methods and constructors that the verifier's types have bound. */
final class Calls {
  private final Emitter out;
  private final Code code;

  Calls(Emitter out) {
    this.out = out;
    this.code = out.code;
  }

  /** Calls the method at a dispatch index of a type, or what overrides it in the receiver. */
  Term virtual(Term receiver, Traits type, int index, List<Term> arguments) {
    Method method = type.method(index);
    if (type.isFinal || (method instanceof AbcMethod guest && guest.isFinal && !type.isInterface)) {
      return exact(receiver, method, arguments);
    }
    if (method instanceof AbcMethod guest && type instanceof AbcTraits layout) {
      if (arguments.size() <= method.parameterCount() && !Signature.isWide(method)) {
        return throughStub(receiver, layout, index, guest, arguments);
      }
      return boxed(receiver, type, index, arguments);
    }
    return unlessOverridden(receiver, type, index, arguments);
  }

  /** Whether {@link #virtual} can serve a call. */
  static boolean canBind(Traits type, Method method, int argumentCount) {
    if (type.isInterface) {
      boolean hasStub = method instanceof AbcMethod && !Signature.isWide(method);
      return hasStub && method.accepts(argumentCount) && argumentCount <= method.parameterCount();
    }
    return method.accepts(argumentCount);
  }

  private Term throughStub(
      Term receiver, AbcTraits type, int index, AbcMethod method, List<Term> given) {
    List<Term> arguments = converted(receiver, method, given);
    String layout = out.compiler.layoutOf(type);
    out.coercions.loadObject(receiver);
    code.typeOp(Opcodes.CHECKCAST, layout);
    loadArguments(method, arguments, null);
    if (Signature.hasOptionals(method)) {
      code.push(arguments.size());
    }
    String descriptor = Signature.virtualDescriptor(method);
    if (type.isInterface) {
      String name = Layouts.interfaceMethodName(layout, index);
      code.member(Opcodes.INVOKEINTERFACE, layout, name, descriptor);
    } else {
      code.member(Opcodes.INVOKEVIRTUAL, layout, Layouts.methodName(index), descriptor);
    }
    return out.result(Signature.resultOf(method));
  }

  private Term boxed(Term receiver, Traits type, int index, List<Term> arguments) {
    Term array = out.allocations.array(arguments);
    out.coercions.loadObject(receiver);
    code.push(index);
    code.load(array.variable());
    return out.coercions.coerce(
        out.result(LateAccess.class, "callVirtual"), type.method(index).returnType());
  }

  /** Calls a built-in directly, after checking that the receiver's class has replaced none. */
  private Term unlessOverridden(Term receiver, Traits type, int index, List<Term> arguments) {
    Label overridden = code.newLabel();
    Label done = code.newLabel();
    out.coercions.loadObject(receiver);
    out.cast(ScriptObject.class);
    out.field(Opcodes.GETFIELD, ScriptObject.class, "traits", Traits.class);
    out.field(Opcodes.GETFIELD, Traits.class, "overridesBuiltin", boolean.class);
    code.branch(Opcodes.IFNE, overridden);
    Term checked = receiver.as(receiver.value().notNull());
    Term result = exact(checked, type.method(index), arguments);
    code.jump(done);
    code.bind(overridden);
    out.move(boxed(checked, type, index, arguments), result);
    code.bind(done);
    return result;
  }

  /** Calls this very method. The result is in a variable of its own. */
  Term exact(Term receiver, Method method, List<Term> given) {
    List<Term> arguments = converted(receiver, method, given);
    if (method instanceof BuiltinMethod builtin) {
      return builtin.hasBinding()
          ? builtin(receiver, builtin, arguments)
          : ruled(receiver, builtin, arguments);
    }
    AbcMethod guest = (AbcMethod) method;
    boolean isWide = Signature.isWide(method);
    Term rest =
        isWide
            ? out.allocations.array(arguments)
            : Signature.takesRest(guest) ? rest(method, arguments) : null;
    out.coercions.loadObject(receiver);
    if (!isWide) {
      loadArguments(method, arguments, null);
      if (Signature.takesCount(guest)) {
        code.push(arguments.size());
      }
    }
    if (rest != null) {
      code.load(rest.variable());
    }
    String owner = out.compiler.classOf(guest);
    code.member(Opcodes.INVOKESTATIC, owner, Signature.RUN, Signature.descriptor(guest));
    return out.result(Signature.resultOf(method));
  }

  /**
   * Coerces the arguments beforehand if a pair is to become a number, since that takes a branch.
   */
  private List<Term> converted(Term receiver, Method method, List<Term> given) {
    int count = 0;
    for (int i = 0; i < Math.min(given.size(), method.parameterCount()); i++) {
      count =
          given.get(i).form() == Form.MIXED && Form.of(method.parameter(i).storage()).isNumeric()
              ? i + 1
              : count;
    }
    List<Term> arguments = new ArrayList<>(given);
    if (count > 0) {
      out.coercions.requireObject(receiver);
    }
    for (int i = 0; i < count; i++) {
      Traits type = method.parameterType(i);
      arguments.set(
          i, out.coercions.coerce(given.get(i), type).as(given.get(i).value().coercedTo(type)));
    }
    return arguments;
  }

  private Term ruled(Term receiver, Method method, List<Term> arguments) {
    Term array = out.allocations.array(arguments);
    out.constant(method);
    out.coercions.loadObject(receiver);
    code.load(array.variable());
    out.call(Method.class, "invoke");
    Form form = Form.of(method.result().storage());
    out.conversions.convert(Form.REFERENCE, form);
    return out.result(form);
  }

  private Term rest(Method method, List<Term> arguments) {
    int declared = Math.min(arguments.size(), method.parameterCount());
    return out.allocations.array(arguments.subList(declared, arguments.size()));
  }

  private void loadArguments(Method method, List<Term> arguments, @Nullable JavaBinding binding) {
    for (int i = 0; i < method.parameterCount(); i++) {
      Term argument =
          i < arguments.size() ? arguments.get(i) : Term.constant(method.defaultValue(i));
      if (binding == null) {
        out.coercions.loadArgument(argument, method, i);
        continue;
      }
      out.coercions.loadAs(argument, method.parameterType(i));
      if (!binding.parameters.get(i).isPrimitive()) {
        out.cast(binding.parameters.get(i));
      }
    }
  }

  private Term builtin(Term receiver, BuiltinMethod method, List<Term> arguments) {
    JavaBinding binding = method.binding();
    Term special = intrinsic(receiver, binding, arguments);
    if (special != null) {
      return special;
    }
    Term rest = binding.takesRest ? rest(method, arguments) : null;
    if (binding.takesAvm) {
      out.constant(out.avm);
    }
    Class<?> self = binding.receiver;
    if (self == null) {
      out.coercions.requireObject(receiver);
    } else if (self.isPrimitive()) {
      out.load(
          receiver,
          self == double.class ? Form.NUMBER : self == int.class ? Form.INT : Form.BOOLEAN);
    } else {
      out.coercions.loadObject(receiver);
      out.cast(self);
    }
    loadArguments(method, arguments, binding);
    if (rest != null) {
      code.load(rest.variable());
    }
    code.member(binding.opcode, binding.owner, binding.name, binding.descriptor);
    if (binding.result == void.class) {
      out.constant(Undefined.VALUE);
    }
    return out.result(Form.of(method.result().storage()));
  }

  /**
   * The built-ins for which the general call would flatten a rope, box a number or hide a callee.
   */
  private @Nullable Term intrinsic(Term receiver, JavaBinding binding, List<Term> arguments) {
    Traits type = receiver.value().type;
    if (receiver.value().is(Traits.Kind.STRING) && binding.name.equals("getLength")) {
      out.loadLazy(receiver);
      out.coercions.checkLoaded(receiver);
      out.call(Rope.class, "length");
      return out.result(Form.INT);
    }
    if (type == out.avm.functionType() && binding.name.equals("callWith") && !arguments.isEmpty()) {
      out.coercions.requireObject(receiver);
      return value(receiver, arguments.get(0), arguments.subList(1, arguments.size()));
    }
    if (type != null
        && type.nativeClass == ArrayObject.class
        && binding.name.equals("push")
        && arguments.size() == 1) {
      out.coercions.loadObject(receiver);
      out.cast(ArrayObject.class);
      code.op(Opcodes.DUP);
      out.pairs.loadPair(arguments.get(0));
      out.call(ArrayObject.class, "append");
      out.call(ArrayObject.class, "getLength");
      return out.result(Form.UINT);
    }
    if (type == null || !VectorObject.class.isAssignableFrom(type.nativeClass)) {
      return null;
    }
    boolean isPush = binding.name.equals("push") && arguments.size() == 1;
    if (!isPush && !binding.name.equals("getLength")) {
      return null;
    }
    out.coercions.loadObject(receiver);
    out.cast(type.nativeClass);
    if (isPush && type.nativeClass != ObjectVector.class) {
      out.coercions.loadAs(arguments.get(0), type.elementType);
      out.call(type.nativeClass, "add");
    } else if (isPush) {
      out.load(arguments.get(0));
      out.call(VectorObject.class, "push");
    } else {
      out.call(VectorObject.class, "getLength");
    }
    // A vector is too short for its length to need the sign bit.
    return out.result(Form.INT);
  }

  /** {@code new}. */
  Term construct(Term constructor, List<Term> arguments) {
    if (Bindings.instancesOf(constructor.value()) instanceof AbcTraits type
        && !type.isInterface
        && type.initializer().accepts(arguments.size())) {
      if (!constructor.value().isNotNull()) {
        out.load(constructor);
        out.call(Instructions.class, "requireConstructor");
      }
      Term instance = out.allocations.allocate(type);
      exact(instance, type.initializer(), arguments);
      return instance;
    }
    Traits builtin = Bindings.instancesOf(constructor.value());
    if (builtin == out.avm.objectType() && constructor.value().isNotNull() && arguments.isEmpty()) {
      return new ShapedAccess(out)
          .literal(Objects.requireNonNull(out.avm.shapes.ofLiteral(List.of())), List.of());
    }
    if (builtin != null) {
      return constructValue(constructor, arguments);
    }
    Label other = code.newLabel();
    Label done = code.newLabel();
    Term instance =
        out.parts.write(
            List.of(constructor),
            Form.REFERENCE,
            new Parts.Part() {
              @Override
              public Term write(Emitter to, List<Term> in) {
                return new ShapedAccess(to).instantiate(in.get(0));
              }
            });
    out.pairs.loadReference(instance);
    code.branch(Opcodes.IFNULL, other);
    loadCall(constructor, instance, arguments);
    out.pairs.loadReference(instance);
    Term made = out.result(FunctionObject.class, "constructed");
    code.jump(done);
    code.bind(other);
    out.move(constructValue(constructor, arguments), made);
    code.bind(done);
    return made;
  }

  private Term constructValue(Term constructor, List<Term> arguments) {
    List<Term> operands = new ArrayList<>(arguments);
    operands.add(constructor);
    return out.parts.write(
        operands,
        Form.REFERENCE,
        new Parts.Part() {
          @Override
          public Term write(Emitter to, List<Term> in) {
            Term array = to.allocations.array(in.subList(0, in.size() - 1));
            to.load(in.get(in.size() - 1));
            to.code.load(array.variable());
            return to.result(Access.class, "constructValue");
          }
        });
  }

  /** Calls a value. A class that only converts its argument is not called at all. */
  Term value(Term callee, Term receiver, List<Term> arguments) {
    Traits target = arguments.size() == 1 ? Bindings.conversionBy(callee.value()) : null;
    if (target != null && callee.value().isNotNull()) {
      if (target.kind != Traits.Kind.STRING) {
        return out.coercions.coerce(arguments.get(0), target);
      }
      out.load(arguments.get(0));
      return out.result(Values.class, "toString");
    }
    if (Bindings.instancesOf(callee.value()) != null) {
      Term array = out.allocations.array(arguments);
      out.load(callee);
      out.load(receiver);
      code.load(array.variable());
      return out.result(Access.class, "callValue");
    }
    Label isReady = code.newLabel();
    out.pairs.loadReference(callee);
    Term function = out.result(Form.REFERENCE);
    out.load(receiver);
    Term self = out.result(Form.REFERENCE);
    boolean hasReceiver = receiver.value().isNotNull();
    out.pairs.loadReference(function);
    out.call(FunctionObject.class, "isOrdinary");
    code.branch(Opcodes.IFNE, isReady);
    out.load(callee);
    out.constant(out.avm);
    out.call(Instructions.class, "callable");
    out.receive(function);
    if (!hasReceiver) {
      code.bind(isReady);
    }
    loadFunction(function);
    out.load(self);
    out.call(FunctionObject.class, "receiverFor");
    out.receive(self);
    if (hasReceiver) {
      code.bind(isReady);
    }
    return enter(function, self, arguments);
  }

  /** Calls a function's entry from here, where HotSpot keeps a profile for this one call. */
  Term enter(Term function, Term receiver, List<Term> arguments) {
    loadCall(function, receiver, arguments);
    return out.result(Form.MIXED);
  }

  private void loadCall(Term function, Term receiver, List<Term> arguments) {
    Term array = arguments.size() > Entry.MOST_SPREAD ? out.allocations.array(arguments) : null;
    Label isLinked = code.newLabel();
    loadFunction(function);
    out.field(Opcodes.GETFIELD, FunctionObject.class, "entry", Entry.class);
    code.branch(Opcodes.IFNONNULL, isLinked);
    loadFunction(function);
    out.call(FunctionObject.class, "link");
    code.bind(isLinked);
    loadFunction(function);
    code.op(Opcodes.DUP);
    out.field(Opcodes.GETFIELD, FunctionObject.class, "entry", Entry.class);
    code.op(Opcodes.SWAP);
    out.load(receiver);
    if (array != null) {
      code.load(array.variable());
      out.call(Entry.class, "callBoxed");
      return;
    }
    for (Term argument : arguments) {
      out.pairs.loadPair(argument);
    }
    out.call(Entry.class, "call" + arguments.size());
  }

  private void loadFunction(Term function) {
    out.pairs.loadCast(function, Type.getInternalName(FunctionObject.class));
  }
}
