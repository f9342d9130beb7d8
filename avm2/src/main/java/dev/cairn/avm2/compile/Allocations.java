package dev.cairn.avm2.compile;

import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.verify.Value;
import dev.cairn.jvm.Code;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** Makes arrays of values and objects, and counts the objects against the limits. */
final class Allocations {
  private static final int LONGEST_INLINE_ARRAY = 8;

  private final Emitter out;
  private final Code code;

  Allocations(Emitter out) {
    this.out = out;
    this.code = out.code;
  }

  /** A new array of values. A long one is filled by statements, so that it can be split. */
  Term array(List<Term> elements) {
    if (elements.isEmpty()) {
      out.field(Opcodes.GETSTATIC, Values.class, "NO_ARGUMENTS", Object[].class);
      return out.result(Form.ARRAY);
    }
    code.push(elements.size());
    code.typeOp(Opcodes.ANEWARRAY, "java/lang/Object");
    Term stored = elements.size() > LONGEST_INLINE_ARRAY ? out.result(Form.ARRAY) : null;
    for (int i = 0; i < elements.size(); i++) {
      if (stored == null) {
        code.op(Opcodes.DUP);
      } else {
        code.load(stored.variable());
      }
      code.push(i);
      out.load(elements.get(i));
      code.op(Opcodes.AASTORE);
    }
    return stored != null ? stored : out.result(Form.ARRAY);
  }

  void countObject(int words) {
    if (out.avm.isMetered) {
      out.constant(out.avm);
      code.push(words);
      out.call(Avm.class, "countObjectWith");
    }
  }

  /** A new object of a guest's traits, whose constructor has not run. */
  Term allocate(AbcTraits traits) {
    String layout = out.compiler.layoutOf(traits);
    countObject(traits.slotCount());
    code.typeOp(Opcodes.NEW, layout);
    code.op(Opcodes.DUP);
    out.constant(traits);
    code.member(Opcodes.INVOKESPECIAL, layout, "<init>", Layouts.CONSTRUCTOR);
    return out.result(Form.REFERENCE).as(Value.of(traits).notNull());
  }
}
