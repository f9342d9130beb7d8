package dev.cairn.avm2.compile;

import dev.cairn.avm2.format.InstructionCursor;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.link.AbcClass;
import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.Scope;
import dev.cairn.avm2.runtime.Instructions;
import dev.cairn.avm2.runtime.Shape;
import dev.cairn.avm2.verify.Bindings;
import dev.cairn.avm2.verify.Frame;
import dev.cairn.avm2.verify.Verifier;
import dev.cairn.jvm.Code;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
        return out.allocations.allocate(method.activation());
      }
      case NEWCATCH -> {
        return out.allocations.allocate(method.catchScope(at.operand(0)));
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
        out.coercions.loadAs(in.get(0), out.avm.type("Class"));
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
        Term parameters = out.allocations.array(in.subList(1, in.size()));
        out.load(in.get(0));
        code.load(parameters.variable());
        out.constant(out.avm);
        return out.result(Instructions.class, "applyType");
      }
      default -> {
        Shape shape = at.opcode() == Opcode.NEWOBJECT ? literalShape(in) : null;
        if (shape != null) {
          List<Term> values = new ArrayList<>();
          for (int i = 1; i < in.size(); i += 2) {
            values.add(in.get(i));
          }
          return new ShapedAccess(out).literal(shape, values);
        }
        code.load(out.allocations.array(in).variable());
        out.constant(out.avm);
        return out.result(
            Instructions.class, at.opcode() == Opcode.NEWARRAY ? "newArray" : "newObject");
      }
    }
  }

  private @Nullable Shape literalShape(List<Term> pairs) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i += 2) {
      if (!(pairs.get(i).constant() instanceof String name)) {
        return null;
      }
      names.add(name.intern());
    }
    return out.avm.shapes.ofLiteral(names);
  }
}
