package dev.cairn.avm2.compile;

import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.Inheritance;
import dev.cairn.avm2.runtime.PlainObject;
import dev.cairn.avm2.runtime.Probe;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Shape;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Code for the {@link PlainObject}s whose shapes a probe has met. Any other target falls through.
 */
final class ShapedAccess {
  private static final String PLAIN = Type.getInternalName(PlainObject.class);
  private static final String FUNCTION = Type.getInternalName(FunctionObject.class);
  private static final String CONSTRUCTOR =
      Type.getMethodDescriptor(
          Type.VOID_TYPE,
          Type.getType(Shape.class),
          Type.getType(Traits.class),
          Type.getType(ScriptObject.class));

  private final Emitter out;
  private final Code code;

  ShapedAccess(Emitter out) {
    this.out = out;
    this.code = out.code;
  }

  private static List<Shape> shapesOf(Probe probe) {
    List<Shape> shapes = new ArrayList<>();
    for (Object each : probe.cases) {
      if (each instanceof Shape shape) {
        shapes.add(shape);
      }
    }
    return shapes;
  }

  private static String classOf(Shape shape) {
    return Type.getInternalName(PlainObject.classFor(shape.capacity));
  }

  private void unlessShape(Term target, Shape shape, Label otherwise) {
    out.pairs.unlessInstance(target, classOf(shape), otherwise);
    out.pairs.loadCast(target, PLAIN);
    out.field(Opcodes.GETFIELD, PlainObject.class, "shape", Shape.class);
    out.constant(shape);
    code.branch(Opcodes.IF_ACMPNE, otherwise);
  }

  /** Reads into a pair or, as long as the value is no unboxed number, into a reference. */
  void get(Term target, String name, Probe probe, Term into, Label done) {
    List<Shape> heirs = new ArrayList<>();
    for (Shape shape : shapesOf(probe)) {
      int index = shape.indexOf(name);
      if (index < 0) {
        heirs.add(shape);
        continue;
      }
      Label next = code.newLabel();
      unlessShape(target, shape, next);
      out.pairs.loadCast(target, classOf(shape));
      if (index >= shape.capacity) {
        code.push(index - shape.capacity);
        moveBoxed(out.result(PlainObject.class, "beyond"), into);
        code.jump(done);
      } else if (into.form() == Form.MIXED) {
        out.pairs.readPair(classOf(shape), "r" + index, "n" + index, into);
        code.jump(done);
      } else {
        code.member(Opcodes.GETFIELD, classOf(shape), "r" + index, Signature.OBJECT);
        out.receive(into);
        code.load(into.variable());
        out.pairs.loadNumberTag();
        code.branch(Opcodes.IF_ACMPNE, done);
      }
      code.bind(next);
    }
    int selector = heirs.isEmpty() ? -1 : out.avm.shapes.selectorOf(name);
    if (selector >= 0) {
      inherit(target, heirs, selector, into, done);
    }
  }

  private void inherit(Term target, List<Shape> heirs, int selector, Term into, Label done) {
    Label isHeir = code.newLabel();
    Label other = code.newLabel();
    out.pairs.unlessInstance(target, PLAIN, other);
    for (Shape shape : heirs) {
      out.pairs.loadCast(target, PLAIN);
      out.field(Opcodes.GETFIELD, PlainObject.class, "shape", Shape.class);
      out.constant(shape);
      code.branch(Opcodes.IF_ACMPEQ, isHeir);
    }
    code.jump(other);
    code.bind(isHeir);
    out.pairs.loadCast(target, PLAIN);
    code.push(selector);
    takeIfKnown(out.result(PlainObject.class, "inherited"), into, done);
    code.bind(other);
  }

  /** Falls through if a boxed value is {@link Inheritance#UNKNOWN}. */
  void takeIfKnown(Term found, Term into, Label done) {
    Label other = code.newLabel();
    code.load(found.variable());
    out.field(Opcodes.GETSTATIC, Inheritance.class, "UNKNOWN", Object.class);
    code.branch(Opcodes.IF_ACMPEQ, other);
    moveBoxed(found, into);
    code.jump(done);
    code.bind(other);
  }

  private void moveBoxed(Term value, Term into) {
    out.move(into.form() == Form.MIXED ? out.pairs.unboxed(value) : value, into);
  }

  void set(Term target, String name, Probe probe, Term operand, Label done) {
    List<Shape> shapes = shapesOf(probe);
    if (shapes.isEmpty()) {
      return;
    }
    Label other = code.newLabel();
    Term value =
        probe.hasNumbers ? out.pairs.unboxed(operand) : out.pairs.unlessHasNumber(operand, other);
    for (Shape shape : shapes) {
      int found = shape.indexOf(name);
      Shape after = found >= 0 ? shape : out.avm.shapes.with(shape, name);
      if (after == null) {
        continue;
      }
      int index = after.indexOf(name);
      Label next = code.newLabel();
      unlessShape(target, shape, next);
      if (index < shape.capacity) {
        out.pairs.storePair(target, classOf(shape), "r" + index, "n" + index, value, found < 0);
      } else {
        out.pairs.loadCast(target, PLAIN);
        code.push(index - shape.capacity);
        out.loadLazy(value);
        out.call(PlainObject.class, "putBeyond");
      }
      if (found < 0) {
        out.pairs.loadCast(target, PLAIN);
        out.constant(after);
        out.field(Opcodes.PUTFIELD, PlainObject.class, "shape", Shape.class);
      }
      code.jump(done);
      code.bind(next);
    }
    code.bind(other);
  }

  /** The object that {@code new} gives to a function, or null if the value is no ordinary one. */
  Term instantiate(Term constructor) {
    Probe probe = out.probe(true);
    Label done = code.newLabel();
    out.constant(null);
    Term instance = out.result(Form.REFERENCE);
    for (Shape shape : shapesOf(probe)) {
      Label next = code.newLabel();
      out.pairs.unlessInstance(constructor, FUNCTION, next);
      out.pairs.loadCast(constructor, FUNCTION);
      out.field(Opcodes.GETFIELD, FunctionObject.class, "instanceShape", Shape.class);
      out.constant(shape);
      code.branch(Opcodes.IF_ACMPNE, next);
      out.pairs.loadCast(constructor, FUNCTION);
      out.move(allocate(shape, out.result(FunctionObject.class, "instancePrototype")), instance);
      code.jump(done);
      code.bind(next);
    }
    out.constant(probe);
    out.pairs.loadReference(constructor);
    out.call(Probe.class, "instantiate");
    out.receive(instance);
    code.bind(done);
    return instance;
  }

  Term literal(Shape shape, List<Term> values) {
    Term object = allocate(shape, Term.constant(out.avm.objectType().prototype()));
    for (int i = 0; i < values.size(); i++) {
      out.pairs.storePair(object, classOf(shape), "r" + i, "n" + i, values.get(i), true);
    }
    return object;
  }

  private Term allocate(Shape shape, Term prototype) {
    out.allocations.countObject(shape.words());
    code.typeOp(Opcodes.NEW, classOf(shape));
    code.op(Opcodes.DUP);
    out.constant(shape);
    out.constant(out.avm.objectType());
    out.pairs.loadCast(prototype, Type.getInternalName(ScriptObject.class));
    code.member(Opcodes.INVOKESPECIAL, classOf(shape), "<init>", CONSTRUCTOR);
    return out.result(Form.REFERENCE);
  }
}
