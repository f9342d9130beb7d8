package dev.cairn.avm2.compile;

import dev.cairn.avm2.format.InstructionCursor;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.link.AbcClass;
import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.Scope;
import dev.cairn.avm2.runtime.Instructions;
import dev.cairn.avm2.runtime.PlainObject;
import dev.cairn.avm2.runtime.Shape;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.verify.Bindings;
import dev.cairn.avm2.verify.Frame;
import dev.cairn.avm2.verify.Verifier;
import dev.cairn.jvm.Code;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The instructions that make literals, functions, classes, scopes and vector types. */
final class Creation {
  private final Emitter out;
  private final Code code;
  private final Verifier verified;
  private final AbcMethod method;
  private final Activation activation;

  Creation(Emitter out, Verifier verified, Activation activation) {
    this.out = out;
    this.code = out.code;
    this.verified = verified;
    this.method = verified.method;
    this.activation = activation;
  }

  Term translate(InstructionCursor at, List<Term> in, Frame frame) {
    switch (at.opcode()) {
      case NEWACTIVATION -> {
        return out.allocate(method.activation());
      }
      case NEWCATCH -> {
        return out.allocate(method.catchScope(at.operand(0)));
      }
      case NEWFUNCTION -> {
        Term scopes = activation.allScopes(frame);
        out.constant(verified.functionAt(at.offset()));
        code.load(scopes.variable());
        return out.result(Instructions.class, "newFunction");
      }
      case NEWCLASS -> {
        Term scopes = activation.allScopes(frame);
        AbcClass type = method.unit.classAt(at.operand(0));
        out.constant(type);
        out.loadAs(in.get(0), out.avm.type("Class"));
        code.load(scopes.variable());
        if (type.isMadeBy(method, at.offset())) {
          return out.result(AbcClass.class, "make");
        }
        out.constant(Bindings.allScopes(verified.typing.outerScopes, frame).toArray(new Scope[0]));
        return out.result(AbcClass.class, "copy");
      }
      case APPLYTYPE -> {
        if (frame.peek(0).constant() != null) {
          return in.get(0);
        }
        Term parameters = out.array(in.subList(1, in.size()));
        out.load(in.get(0));
        code.load(parameters.variable());
        out.constant(out.avm);
        return out.result(Instructions.class, "applyType");
      }
      default -> {
        Shape shape = at.opcode() == Opcode.NEWOBJECT ? literalShape(in) : null;
        if (shape != null) {
          return shaped(shape, in);
        }
        code.load(out.array(in).variable());
        out.constant(out.avm);
        return out.result(
            Instructions.class, at.opcode() == Opcode.NEWARRAY ? "newArray" : "newObject");
      }
    }
  }

  private Term shaped(Shape shape, List<Term> pairs) {
    String type = Type.getInternalName(PlainObject.class);
    code.typeOp(Opcodes.NEW, type);
    code.op(Opcodes.DUP);
    out.constant(shape);
    out.constant(out.avm.objectType());
    String descriptor =
        Type.getMethodDescriptor(
            Type.VOID_TYPE, Type.getType(Shape.class), Type.getType(Traits.class));
    code.member(Opcodes.INVOKESPECIAL, type, "<init>", descriptor);
    for (int i = 0; i < shape.names.size(); i++) {
      code.op(Opcodes.DUP);
      out.loadLazy(pairs.get(2 * i + 1));
      out.field(Opcodes.PUTFIELD, PlainObject.class, "f" + i, Object.class);
    }
    return out.result(Form.REFERENCE);
  }

  private @Nullable Shape literalShape(List<Term> pairs) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i += 2) {
      if (!(pairs.get(i).constant() instanceof String name)) {
        return null;
      }
      names.add(name.intern());
    }
    return Shape.ofLiteral(names, out.avm);
  }
}
