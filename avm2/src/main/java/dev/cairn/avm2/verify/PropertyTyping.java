package dev.cairn.avm2.verify;

import dev.cairn.avm2.format.InstructionCursor;
import dev.cairn.avm2.format.MultinameInfo;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Script;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rules of the instructions that find, read, write, call or construct through a name. */
final class PropertyTyping {
  private final AbcMethod method;
  private final AbcUnit unit;
  private final Typing typing;

  PropertyTyping(AbcMethod method, Typing typing) {
    this.method = method;
    this.unit = method.unit;
    this.typing = typing;
  }

  Value result(InstructionCursor at, Frame frame, int pops) {
    return switch (at.opcode()) {
      case FINDPROPERTY, FINDPROPSTRICT, GETLEX, FINDDEF -> lexical(at, frame);
      case GETPROPERTY -> get(at, frame, frame.peek(pops - 1));
      case GETSUPER -> get(at, frame, superReceiver(at));
      case SETSUPER, SETPROPERTY, INITPROPERTY -> {
        Value receiver = at.opcode() == Opcode.SETSUPER ? superReceiver(at) : frame.peek(pops - 1);
        resolveWritten(bind(at, frame, 1, receiver, false), Bindings.traitsOf(receiver));
        yield Value.ANY;
      }
      case DELETEPROPERTY, GETDESCENDANTS -> {
        checkRuntimeParts(at, frame, 0);
        yield at.opcode() == Opcode.DELETEPROPERTY ? typing.bool : Value.ANY;
      }
      case CALLPROPERTY, CALLPROPLEX, CALLPROPVOID -> call(at, frame, frame.peek(pops - 1));
      case CALLSUPER, CALLSUPERVOID -> call(at, frame, superReceiver(at));
      case CALL -> converted(frame.peek(pops - 1), at.operand(0), frame);
      case CONSTRUCTPROP -> {
        Value receiver = frame.peek(pops - 1);
        Trait trait = bind(at, frame, at.operand(1), receiver, true);
        yield constructed(at, Bindings.read(trait, Bindings.traitsOf(receiver)));
      }
      case CONSTRUCT -> constructed(at, frame.peek(pops - 1));
      case CONSTRUCTSUPER -> constructSuper(at);
      case CALLSTATIC -> callStatic(at);
      case CALLMETHOD -> {
        Traits type = frame.peek(pops - 1).visibleType();
        throw Errors.verifyError(at.operand(0) == 0 ? 1072 : type == null ? 1107 : 1051, type);
      }
      case APPLYTYPE -> applyType(frame, pops);
      case GETSLOT, SETSLOT -> slot(frame.peek(pops - 1), at.operand(0));
      case GETGLOBALSLOT, SETGLOBALSLOT -> {
        Typing.require(
            typing.hasScope(frame), at.opcode() == Opcode.GETGLOBALSLOT ? 1019 : 1114, 0);
        yield slot(typing.scope(frame, 0), at.operand(0));
      }
      default -> Value.ANY;
    };
  }

  private MultinameInfo.Kind kindOfName(InstructionCursor at) {
    return unit.pool.multiname(at.operand(0)).kind();
  }

  /** The parts of a name lie under so many arguments. */
  private void checkRuntimeParts(InstructionCursor at, Frame frame, int arguments) {
    MultinameInfo.Kind kind = kindOfName(at);
    if (kind == MultinameInfo.Kind.RTQNAME_LATE) {
      Typing.requireType(frame.peek(arguments), typing.string);
    }
    if (kind.hasRuntimeNamespace()) {
      Value namespace = frame.peek(arguments + kind.runtimeParts() - 1);
      Typing.requireType(namespace, Value.of(unit.avm.type("Namespace")));
    }
  }

  private @Nullable Trait bind(
      InstructionCursor at, Frame frame, int arguments, Value receiver, boolean isCall) {
    checkRuntimeParts(at, frame, arguments);
    Multiname name = unit.name(at.operand(0));
    if (isCall && name.isAttribute) {
      throw illegalName(at);
    }
    boolean isComputed = kindOfName(at).runtimeParts() > 0;
    Trait trait = isComputed ? null : Bindings.find(Bindings.traitsOf(receiver), name, isCall);
    if (isComputed
        ? !isCall && Bindings.mayBeArray(receiver)
        : trait == null && Bindings.traitsOf(receiver) == null) {
      typing.openSites.set(at.offset());
    }
    return trait;
  }

  private AvmError illegalName(InstructionCursor at) {
    return Errors.verifyError(1078, at.opcode().code(), unit.name(at.operand(0)));
  }

  private Value lexical(InstructionCursor at, Frame frame) {
    Multiname name = unit.name(at.operand(0));
    boolean isRuntime = kindOfName(at).runtimeParts() > 0;
    if (at.opcode() == Opcode.FINDDEF) {
      if (isRuntime || name.isAttribute || name.name == null || name.namespaces == null) {
        throw illegalName(at);
      }
      Script script = typing.scriptOf(name);
      return script == null ? Value.ANY : Value.of(script.traits()).notNull();
    }
    Typing.require(typing.hasScope(frame), 1013);
    if (isRuntime) {
      if (at.opcode() == Opcode.GETLEX) {
        throw illegalName(at);
      }
      checkRuntimeParts(at, frame, 0);
      return Value.ANY;
    }
    Resolution resolution = Bindings.resolve(typing, frame, name);
    Value holder = typing.found(resolution, frame);
    return at.opcode() == Opcode.GETLEX ? get(at, frame, holder) : holder;
  }

  private Value get(InstructionCursor at, Frame frame, Value receiver) {
    Trait trait = bind(at, frame, 0, receiver, false);
    if (at.opcode() == Opcode.GETPROPERTY
        && kindOfName(at) == MultinameInfo.Kind.MULTINAME_LATE
        && Bindings.isVectorElement(receiver, unit.name(at.operand(0)), frame.peek(0))) {
      Traits element = Objects.requireNonNull(receiver.type).elementType;
      // An element of a Vector.<Boolean> is null until it is set.
      return element != null && element.kind == Traits.Kind.BOOLEAN
          ? Value.ANY
          : Value.of(element).orRope();
    }
    return Bindings.read(trait, Bindings.traitsOf(receiver));
  }

  private static void resolveWritten(@Nullable Trait trait, @Nullable Traits type) {
    if (trait != null && type != null) {
      trait.type();
      resolveSignature(Bindings.setter(trait, type));
    }
  }

  private static void resolveSignature(@Nullable Method callee) {
    if (callee instanceof AbcMethod guest) {
      guest.requireSignature();
    }
  }

  private Value call(InstructionCursor at, Frame frame, Value receiver) {
    int count = at.operand(1);
    Trait trait = bind(at, frame, count, receiver, true);
    Traits type = Bindings.traitsOf(receiver);
    if (trait == null || type == null) {
      return Value.OPEN;
    }
    if (trait.kind != Trait.Kind.METHOD) {
      return converted(Bindings.read(trait, type), count, frame);
    }
    Method callee = Objects.requireNonNull(Bindings.getter(trait, type));
    resolveSignature(callee);
    return callee.accepts(count) ? Value.declared(callee.returnType()) : Value.ANY;
  }

  private Value converted(Value callee, int count, Frame frame) {
    Traits target = count == 1 ? Bindings.conversionBy(callee) : null;
    if (target == null) {
      return Value.OPEN;
    }
    return target.kind == Traits.Kind.STRING ? typing.string : frame.peek(0).coercedTo(target);
  }

  private Value constructed(InstructionCursor at, Value constructor) {
    Traits type = Bindings.instancesOf(constructor);
    if (type == null) {
      typing.openSites.set(at.offset());
    }
    if (type instanceof AbcTraits guest) {
      guest.requireMembers();
      guest.initializer().requireSignature();
    }
    return type == null ? Value.ANY : Value.of(type).notNull();
  }

  private Value superReceiver(InstructionCursor at) {
    Traits base = method.owner == null ? null : method.owner.base;
    Typing.require(base != null, 1035, method);
    if (at.opcode() != Opcode.CONSTRUCTSUPER && unit.name(at.operand(0)).isAttribute) {
      throw illegalName(at);
    }
    return Value.of(base);
  }

  private Value constructSuper(InstructionCursor at) {
    Traits base = Objects.requireNonNull(superReceiver(at).type);
    Method initializer = base.initializer();
    resolveSignature(initializer);
    int count = at.operand(0);
    if (initializer == null) {
      Typing.require(count == 0, 1063, base.qualifiedName() + "()", 0, count);
    } else {
      Typing.require(
          initializer.accepts(count), 1063, initializer, initializer.requiredCount(), count);
    }
    return Value.ANY;
  }

  private Value callStatic(InstructionCursor at) {
    AbcMethod callee = unit.boundMethod(at.operand(0));
    if (callee == null) {
      throw Errors.verifyError(1107);
    }
    callee.requireSignature();
    int count = at.operand(1);
    Typing.require(callee.accepts(count), 1063, callee, callee.requiredCount(), count);
    return Value.declared(callee.returnType());
  }

  private Value applyType(Frame frame, int pops) {
    Avm avm = unit.avm;
    if (pops == 2 && Bindings.instancesOf(frame.peek(1)) == avm.type("Vector")) {
      Value parameter = frame.peek(0);
      Traits element = parameter.isNotNull() ? Bindings.instancesOf(parameter) : null;
      if (element != null || parameter.isOnlyNull()) {
        return Value.of(avm.vectorType(element).classObject().traits).notNull();
      }
    }
    return Value.ANY;
  }

  private Value slot(Value receiver, int id) {
    if (!(receiver.type instanceof AbcTraits type)
        || type.unit != unit
        || !type.hasKnownSlotNumbers()) {
      throw Errors.verifyError(1051, receiver);
    }
    List<Trait> slots = type.slots();
    Typing.require(id >= 1 && id <= slots.size(), 1026, id, slots.size(), type);
    return Bindings.slot(slots.get(id - 1));
  }
}
