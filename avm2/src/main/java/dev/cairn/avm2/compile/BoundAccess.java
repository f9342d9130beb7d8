package dev.cairn.avm2.compile;

import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.runtime.Cell;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.ObjectVector;
import dev.cairn.avm2.runtime.Rope;
import dev.cairn.avm2.runtime.Storage;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.VectorObject;
import dev.cairn.avm2.verify.Bindings;
import dev.cairn.avm2.verify.Value;
import dev.cairn.jvm.Code;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Reads and writes of the slots, accessors and vector elements that the verifier has bound. */
final class BoundAccess {
  private final Emitter out;
  private final Code code;
  private final Calls calls;

  BoundAccess(Emitter out, Calls calls) {
    this.out = out;
    this.code = out.code;
    this.calls = calls;
  }

  /** A trait that a name is bound to. If {@code isExact}, overrides are passed over. */
  record Binding(Term receiver, Traits type, Trait trait, boolean isExact) {}

  /** Calls the method at one of the trait's dispatch indexes, or answers null if it cannot. */
  @Nullable Term invoke(Binding binding, int index, List<Term> arguments) {
    Traits type = binding.type().isInterface ? binding.trait().owner : binding.type();
    if (index == Trait.NONE || !Calls.canBind(type, type.method(index), arguments.size())) {
      return null;
    }
    return binding.isExact()
        ? calls.exact(binding.receiver(), type.method(index), arguments)
        : calls.virtual(binding.receiver(), type, index, arguments);
  }

  /** Answers null if the call is left to the general case. A lexical one passes no receiver. */
  @Nullable Term call(Binding binding, List<Term> arguments, boolean isLexical) {
    if (binding.trait().kind == Trait.Kind.METHOD) {
      return invoke(binding, binding.trait().getterIndex, arguments);
    }
    Term callee = get(binding);
    Term receiver = isLexical ? Term.constant(null) : binding.receiver();
    return callee == null ? null : calls.value(callee, receiver, arguments);
  }

  /** Answers null if the read is left to the general case. */
  @Nullable Term get(Binding binding) {
    Trait trait = binding.trait();
    if (trait.slot != Trait.NONE) {
      return getSlot(binding.receiver(), trait);
    }
    Term result =
        trait.kind == Trait.Kind.METHOD ? null : invoke(binding, trait.getterIndex, List.of());
    return result == null ? null : result.as(Bindings.read(trait, binding.type()));
  }

  /** Answers false if the write is left to the general case. */
  boolean set(Binding binding, Term value, boolean mayInitialize) {
    Trait trait = binding.trait();
    if (trait.slot == Trait.NONE) {
      return invoke(binding, trait.setterIndex, List.of(value)) != null;
    }
    if (trait.kind == Trait.Kind.CONSTANT && !mayInitialize) {
      return false;
    }
    setSlot(binding.receiver(), trait, value);
    return true;
  }

  Term getSlot(Term receiver, Trait slot) {
    Value value = Bindings.slot(slot);
    // A host's function is another in every machine.
    if (slot.cell != null
        && (value.constant() != null || isSettled(slot))
        && !(out.isShared() && slot.cell.get() instanceof FunctionObject)) {
      out.coercions.requireObject(receiver);
      return Term.constant(Rope.flatten(slot.cell.get())).as(value);
    }
    loadHolder(receiver, slot);
    if (slot.isMixed()) {
      Term pair = out.open(Form.MIXED);
      out.pairs.readPair(holderOf(receiver, slot), fieldOf(slot), numberFieldOf(slot), pair);
      return pair;
    }
    access(Opcodes.GETFIELD, receiver, slot);
    return out.result(Form.of(slot.storage())).as(value);
  }

  /** Whether a static or global constant has the value that it will keep. */
  private static boolean isSettled(Trait slot) {
    return slot.kind == Trait.Kind.CONSTANT
        && (!(slot.owner instanceof AbcTraits guest) || guest.hasRunInitializer);
  }

  void setSlot(Term receiver, Trait slot, Term value) {
    if (slot.isMixed()) {
      out.coercions.requireObject(receiver);
      Term holder = slot.cell == null ? receiver : Term.constant(slot.cell);
      out.pairs.storePair(
          holder, holderOf(receiver, slot), fieldOf(slot), numberFieldOf(slot), value, false);
      return;
    }
    Term coerced = out.coercions.coerce(value, slot.type());
    loadHolder(receiver, slot);
    if (slot.storage() == Storage.REFERENCE) {
      out.loadLazy(coerced);
    } else {
      out.load(coerced, Form.of(slot.storage()));
    }
    access(Opcodes.PUTFIELD, receiver, slot);
  }

  private void loadHolder(Term receiver, Trait slot) {
    if (slot.cell != null) {
      out.coercions.requireObject(receiver);
      out.constant(slot.cell);
    } else {
      out.coercions.loadObject(receiver);
      code.typeOp(Opcodes.CHECKCAST, layoutOf(receiver));
    }
  }

  private String holderOf(Term receiver, Trait slot) {
    return slot.cell == null ? layoutOf(receiver) : Type.getInternalName(Cell.class);
  }

  private static String fieldOf(Trait slot) {
    return slot.cell == null ? Layouts.fieldName(slot) : "reference";
  }

  private static String numberFieldOf(Trait slot) {
    return slot.cell == null ? Layouts.numberFieldName(slot) : "number";
  }

  private String layoutOf(Term receiver) {
    return out.compiler.layoutOf((AbcTraits) Objects.requireNonNull(receiver.value().type));
  }

  private void access(int opcode, Term receiver, Trait slot) {
    if (slot.cell == null) {
      code.member(opcode, layoutOf(receiver), Layouts.fieldName(slot), slot.storage().descriptor);
      return;
    }
    switch (slot.storage()) {
      case NUMBER -> out.field(opcode, Cell.class, "number", double.class);
      case REFERENCE -> out.field(opcode, Cell.class, "reference", Object.class);
      default -> out.field(opcode, Cell.class, "bits", int.class);
    }
  }

  Term getElement(Term vector, Term index) {
    Traits type = loadVectorAndIndex(vector, index, false);
    out.call(type.nativeClass, "at");
    Traits element = type.elementType;
    boolean isUnboxed = element != null && type.nativeClass != ObjectVector.class;
    return out.result(element != null && isUnboxed ? Form.of(element.storage()) : Form.REFERENCE);
  }

  void setElement(Term vector, Term index, Term value) {
    Traits type = loadVectorAndIndex(vector, index, true);
    Traits element = type.elementType;
    boolean keepsRope = value.value().mayBeRope() && Value.of(element).orRope().mayBeRope();
    if (element == null || element.kind == Traits.Kind.BOOLEAN || keepsRope) {
      // A Vector.<*> may really be a vector of any class, which must check what it is given.
      out.loadLazy(value);
      out.call(ObjectVector.class, "store");
    } else {
      out.coercions.loadAs(value, element);
      out.call(type.nativeClass, "put");
    }
  }

  private Traits loadVectorAndIndex(Term vector, Term index, boolean isWrite) {
    Traits type = Objects.requireNonNull(vector.value().type);
    out.coercions.loadObject(vector);
    out.cast(type.nativeClass);
    if (index.form() == Form.INT) {
      out.load(index, Form.INT);
    } else if (index.form().isWhole()) {
      code.op(Opcodes.DUP);
      out.load(index, Form.WHOLE);
      out.call(VectorObject.class, "wholeIndex");
    } else {
      code.op(Opcodes.DUP);
      out.load(index, Form.NUMBER);
      code.push(isWrite ? 1 : 0);
      out.call(VectorObject.class, "index");
    }
    return type;
  }
}
