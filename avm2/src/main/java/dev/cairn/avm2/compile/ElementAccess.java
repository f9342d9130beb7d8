package dev.cairn.avm2.compile;

import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.ElementSite;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Probe;
import dev.cairn.avm2.verify.Bindings;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * {@code object[key]} where the object may be an Array: code for the kinds of elements that its
 * probe has met, and then a call of its {@link ElementSite}. The operands are those two, and a
 * value to write.
 */
final class ElementAccess implements Parts.Part {
  private static final String ARRAY = Type.getInternalName(ArrayObject.class);

  private final Multiname template;

  private ElementAccess(Multiname template) {
    this.template = template;
  }

  static boolean serves(Term target, Multiname template, Term key) {
    return template.hasPublic
        && !template.isAttribute
        && Bindings.mayBeArray(target.value())
        && key.mayBeNumber();
  }

  static Term write(Emitter out, Multiname template, List<Term> in) {
    ElementAccess access = new ElementAccess(template);
    return out.probe(false).cases.isEmpty()
        ? Objects.requireNonNullElse(access.write(out, in), in.get(0))
        : out.parts.write(in, Form.MIXED, access);
  }

  @Override
  public @Nullable Term write(Emitter out, List<Term> in) {
    Probe probe = out.probe(false);
    Term target = in.get(0);
    Term key = out.pairs.unboxed(in.get(1));
    boolean isWrite = in.size() == 3;
    boolean hasNumbers = probe.cases.contains(Probe.Store.NUMBERS);
    Term result =
        out.open(
            hasNumbers || probe.hasNumbers || probe.cases.isEmpty() ? Form.MIXED : Form.REFERENCE);
    Term value = !isWrite ? result : hasNumbers ? out.pairs.unboxed(in.get(2)) : in.get(2);
    Label other = out.code.newLabel();
    Label done = out.code.newLabel();
    if (!probe.cases.isEmpty()) {
      out.pairs.unlessInstance(target, ARRAY, other);
      Term index = index(out, key, other);
      for (Object kind : probe.cases) {
        Label next = out.code.newLabel();
        if (isWrite) {
          set(out, kind, target, index, value, next);
        } else {
          get(out, kind, target, index, result, next);
        }
        out.code.jump(done);
        out.code.bind(next);
      }
    }
    out.code.bind(other);
    out.constant(new ElementSite(template, probe, out.avm));
    out.pairs.loadPair(target);
    out.pairs.loadPair(key);
    if (isWrite) {
      out.pairs.loadPair(value);
      out.call(ElementSite.class, "set");
    } else {
      out.call(ElementSite.class, result.form() == Form.MIXED ? "get" : "read");
      out.receive(result);
    }
    out.code.bind(done);
    return isWrite ? null : result;
  }

  /** Jumps unless the key is an int. */
  private static Term index(Emitter out, Term key, Label otherwise) {
    if (key.form() == Form.INT || key.form() == Form.UINT) {
      return key;
    }
    Code code = out.code;
    out.pairs.unlessNumber(key, otherwise);
    boolean isWhole = key.form() == Form.WHOLE;
    Term number = out.pairs.numberOf(key);
    out.load(number, number.form());
    code.op(isWhole ? Opcodes.L2I : Opcodes.D2I);
    Term index = out.result(Form.INT);
    out.load(index, number.form());
    out.load(number, number.form());
    code.op(isWhole ? Opcodes.LCMP : Opcodes.DCMPL);
    code.branch(Opcodes.IFNE, otherwise);
    return index;
  }

  private static void get(
      Emitter out, Object kind, Term array, Term index, Term into, Label otherwise) {
    Code code = out.code;
    out.pairs.loadCast(array, ARRAY);
    out.load(index, Form.INT);
    if (kind == Probe.Store.NUMBERS) {
      out.call(ArrayObject.class, "numberAt");
      code.store(out.variables.numberOf(into.variable()));
      out.pairs.loadNumber(into);
      code.op(Opcodes.DUP2);
      code.op(Opcodes.DCMPL);
      code.branch(Opcodes.IFNE, otherwise);
      out.pairs.loadNumberTag();
      code.store(into.variable());
    } else {
      Term element = out.result(ArrayObject.class, "objectAt");
      code.load(element.variable());
      out.field(Opcodes.GETSTATIC, ArrayObject.class, "HOLE", Object.class);
      code.branch(Opcodes.IF_ACMPEQ, otherwise);
      out.move(into.form() == Form.MIXED ? out.pairs.unboxed(element) : element, into);
    }
  }

  private static void set(
      Emitter out, Object kind, Term array, Term index, Term value, Label otherwise) {
    boolean isNumber = kind == Probe.Store.NUMBERS;
    if (isNumber && !value.hasNumber()) {
      out.code.jump(otherwise);
      return;
    }
    if (isNumber) {
      out.pairs.unlessNumber(value, otherwise);
    }
    out.pairs.loadCast(array, ARRAY);
    out.load(index, Form.INT);
    if (isNumber) {
      out.pairs.loadNumber(value);
    } else {
      out.loadLazy(value);
    }
    out.call(ArrayObject.class, isNumber ? "trySetNumber" : "trySetObject");
    out.code.branch(Opcodes.IFEQ, otherwise);
  }
}
