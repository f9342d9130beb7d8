package dev.cairn.avm2.compile;

import dev.cairn.avm2.runtime.Cache;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.jvm.ClassBuilder;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Generates the {@link Cache.Slot} that reaches one field, for code that does not know the type.
 */
final class SlotCaches {
  /** Stands between the name of a layout and the number of a slot. */
  static final String INFIX = "_slot";

  private static final String BASE = Type.getInternalName(Cache.Slot.class);
  private static final int TARGET = 1;
  private static final int VALUE = 2;

  private SlotCaches() {}

  static Map<String, byte[]> generate(Compiler compiler, String name, String layout, Trait slot) {
    ClassBuilder builder = new ClassBuilder(name, BASE);
    Code constructor = builder.method(Opcodes.ACC_PUBLIC, "<init>", "()V");
    constructor.load(0);
    constructor.member(Opcodes.INVOKESPECIAL, BASE, "<init>", "()V");
    constructor.returnValue();
    for (boolean writes : new boolean[] {false, true}) {
      String method = writes ? "write" : "read";
      String descriptor =
          "(" + Signature.OBJECT + (writes ? Signature.OBJECT + ")V" : ")" + Signature.OBJECT);
      Code code = builder.method(Opcodes.ACC_PUBLIC, method, descriptor);
      Emitter out = new Emitter(code, slot.owner.avm, compiler, new Pools(name, false));
      Label other = code.newLabel();
      code.load(TARGET);
      code.typeOp(Opcodes.INSTANCEOF, layout);
      code.branch(Opcodes.IFEQ, other);
      code.load(0);
      loadTarget(code, layout);
      out.call(Cache.Slot.class, "fits");
      code.branch(Opcodes.IFEQ, other);
      access(out, layout, slot, writes);
      code.bind(other);
      code.load(0);
      out.field(Opcodes.GETFIELD, Cache.class, "next", Cache.class);
      code.load(TARGET);
      if (writes) {
        code.load(VALUE);
      }
      out.call(Cache.class, method);
      code.returnValue();
    }
    return builder.build();
  }

  private static void loadTarget(Code code, String layout) {
    code.load(TARGET);
    code.typeOp(Opcodes.CHECKCAST, layout);
  }

  private static void access(Emitter out, String layout, Trait slot, boolean writes) {
    Code code = out.code;
    Form form = Form.of(slot.storage());
    loadTarget(code, layout);
    if (writes && form == Form.REFERENCE) {
      code.load(0);
      code.load(VALUE);
      out.call(Cache.Slot.class, "coerce");
    } else if (writes) {
      code.load(VALUE);
      out.convert(Form.REFERENCE, form);
    }
    code.member(
        writes ? Opcodes.PUTFIELD : Opcodes.GETFIELD,
        layout,
        Layouts.fieldName(slot),
        form.descriptor);
    if (!writes) {
      out.convert(form, Form.REFERENCE);
    }
    code.returnValue();
  }
}
