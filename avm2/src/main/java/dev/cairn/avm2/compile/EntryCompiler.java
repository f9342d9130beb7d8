package dev.cairn.avm2.compile;

import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Entry;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.verify.Value;
import dev.cairn.avm2.verify.Verifier;
import dev.cairn.core.internal.ClassNames;
import dev.cairn.jvm.ClassBuilder;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import dev.cairn.jvm.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Builds the class of an edition: its code, and the {@link Entry} for callers that do not know its
 * signature.
 */
final class EntryCompiler {
  // The variables of Entry.call. Those of a spread call start one earlier.
  private static final int METHOD = 1;
  private static final int CALLEE = 2;
  private static final int RECEIVER = 3;
  private static final int ARGUMENTS = 4;

  private static final String ENTRY = ClassNames.of(Entry.class);
  private static final int STATIC = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;

  private final Emitter.Unit unit;
  private final Edition edition;
  private final AbcMethod method;
  private final Verifier verified;

  /** The one that replaces this, if any can. */
  private final @Nullable Edition next;

  private EntryCompiler(Compiler compiler, Edition edition, Pools pools) {
    this.unit = new Emitter.Unit(compiler, edition, pools, new ClassBuilder(edition.name, ENTRY));
    this.edition = edition;
    this.method = edition.method;
    this.verified = edition.verify();
    this.next = edition.mayBeRevised(verified) ? compiler.after(edition) : null;
  }

  static Map<String, byte[]> compile(Compiler compiler, Edition edition, Pools pools) {
    return new EntryCompiler(compiler, edition, pools).build();
  }

  private Map<String, byte[]> build() {
    if (edition.loop >= 0) {
      // Its instance only holds constants, and is no method's entry.

      String descriptor =
          Handover.descriptor(method, verified.blockAt(edition.loop), unit.holderOf(edition));
      new MethodCompiler(verified, new Emitter(unit, STATIC, Signature.RUN, descriptor, true))
          .compile();
    } else {
      writeRun();
      writeCall();
      if (method.parameterCount() <= Entry.MOST_SPREAD && !Signature.takesRest(method)) {
        writeSpreadCall();
      }
    }
    Constants perMachine = unit.pools.perMachine;
    Code constructor =
        unit.builder.method(
            Opcodes.ACC_PUBLIC,
            "<init>",
            perMachine == null ? "()V" : "(" + Signature.ARRAY + ")V");
    constructor.load(0);
    constructor.member(Opcodes.INVOKESPECIAL, ENTRY, "<init>", "()V");
    if (perMachine != null) {
      perMachine.fill(unit.builder, constructor, 1);
    }
    constructor.returnValue();
    unit.pools.fixed.declare(unit.builder);
    Map<String, byte[]> classes = unit.builder.build();
    edition.pools = unit.pools;
    return classes;
  }

  /** Only its entry calls a function, and so can pass itself. */
  private String runDescriptor() {
    return Signature.descriptor(method, method.isFunction() ? unit.holderOf(edition) : "");
  }

  private void writeRun() {
    if (next != null && !method.isFunction()) {
      edition.bodyName = Signature.BODY;
      writeChoice(next);
    }
    Emitter out = new Emitter(unit, STATIC, edition.bodyName, runDescriptor(), method.isFunction());
    if (!out.isShared() || method.isFunction()) {
      new MethodCompiler(verified, out).compile();
      return;
    }
    // Shared code first finds its machine's entry, if it turns out to need anything of it.
    Code code = out.code;
    Label body = code.newLabel();
    Label prologue = code.newLabel();
    code.jump(prologue);
    code.bind(body);
    new MethodCompiler(verified, out).compile();
    code.setHandler(null);
    code.bind(prologue);
    if (out.holder >= 0) {
      code.load(0);
      code.push(edition.number);
      out.call(Avm.class, "sharedEntry");
      code.typeOp(Opcodes.CHECKCAST, edition.name);
      code.store(out.holder);
    }
    code.jump(body);
  }

  /** Callers that were bound to this edition still reach the newest. */
  private void writeChoice(Edition newer) {
    String descriptor = runDescriptor();
    Emitter out = new Emitter(unit, STATIC, Signature.RUN, descriptor, false);
    Code code = out.code;
    Label replaced = code.newLabel();
    Handover.loadIsSpent(out);
    code.branch(Opcodes.IFNE, replaced);
    passOn(
        code,
        0,
        new Member(Opcodes.INVOKESTATIC, edition.name, Signature.BODY, descriptor),
        descriptor);
    code.bind(replaced);
    passOn(
        code,
        0,
        new Member(Opcodes.INVOKESTATIC, newer.name, Signature.RUN, descriptor),
        descriptor);
  }

  private static void passOn(Code code, int first, Member target, String descriptor) {
    int count = Type.getArgumentTypes(descriptor).length;
    for (int i = 0; i < count; i++) {
      code.load(first + i);
    }
    code.member(target);
    code.returnValue();
  }

  /**
   * Starts a method of the entry. Once the edition is replaced, it has its method link the new one.
   */
  private Emitter startCall(String name, String descriptor, boolean isSpread) {
    Emitter out = new Emitter(unit, Opcodes.ACC_PUBLIC, name, descriptor, false);
    if (next != null) {
      Label current = out.code.newLabel();
      Handover.loadIsSpent(out);
      out.code.branch(Opcodes.IFEQ, current);
      out.code.load(METHOD);
      out.code.load(0);
      out.call(isSpread ? FunctionObject.class : Method.class, "relink");
      passOn(out.code, 1, new Member(Opcodes.INVOKEVIRTUAL, ENTRY, name, descriptor), descriptor);
      out.code.bind(current);
    }
    return out;
  }

  private void writeSpreadCall() {
    int count = method.parameterCount();
    String descriptor =
        "("
            + Signature.FUNCTION
            + Signature.OBJECT
            + Form.MIXED.parameters().repeat(count)
            + ")"
            + Signature.OBJECT;
    Emitter out = startCall("call" + count, descriptor, true);
    Code code = out.code;
    if (method.isFunction()) {
      code.load(CALLEE - 1);
    }
    code.load(RECEIVER - 1);
    int variable = ARGUMENTS - 1;
    for (int i = 0; i < count; i++) {
      Term argument = Term.of(Value.OPEN, Form.MIXED, variable);
      variable = out.variables.parameter(Form.MIXED, variable);
      out.coercions.loadArgument(argument, method, i);
    }
    if (Signature.takesCount(method)) {
      code.push(count);
    }
    run(out);
    Form form = Signature.resultOf(method);
    if (form.isPrimitive()) {
      out.pairs.carry(out.result(form));
    }
    code.returnValue();
  }

  private void writeCall() {
    Emitter out = startCall("call", Entry.CALL_DESCRIPTOR, false);
    Code code = out.code;
    Label fits = code.newLabel();
    code.load(ARGUMENTS);
    code.op(Opcodes.ARRAYLENGTH);
    code.push(method.parameterCount());
    code.branch(Opcodes.IF_ICMPEQ, fits);
    code.load(METHOD);
    code.load(ARGUMENTS);
    out.call(Method.class, "checkCount");
    code.bind(fits);
    List<Term> arguments = new ArrayList<>();
    for (int i = 0; !Signature.isWide(method) && i < method.parameterCount(); i++) {
      Term argument = argument(out, method, ARGUMENTS, i);
      arguments.add(method.parameter(i).isAny() ? out.pairs.unboxed(argument) : argument);
    }
    if (method.isFunction()) {
      code.load(CALLEE);
    }
    code.load(RECEIVER);
    for (Term argument : arguments) {
      out.parts.pass(argument);
    }
    if (Signature.isWide(method)) {
      code.load(ARGUMENTS);
    } else {
      passCountAndRest(out, method);
    }
    run(out);
    Form form = Signature.resultOf(method);
    if (form == Form.MIXED) {
      out.load(out.result(form));
    } else {
      out.conversions.convert(form, Form.REFERENCE);
    }
    code.returnValue();
  }

  private void run(Emitter out) {
    if (method.isFunction()) {
      out.loadHolder();
    }
    out.code.member(Opcodes.INVOKESTATIC, edition.name, edition.bodyName, runDescriptor());
  }

  private static void passCountAndRest(Emitter out, AbcMethod method) {
    if (Signature.takesCount(method)) {
      out.code.load(ARGUMENTS);
      out.code.op(Opcodes.ARRAYLENGTH);
    }
    if (Signature.takesRest(method)) {
      out.constant(method);
      out.code.load(ARGUMENTS);
      out.call(Method.class, "rest");
    }
  }

  /** An argument from an array, or its default, coerced to the parameter's type. */
  static Term argument(Emitter out, AbcMethod method, int array, int index) {
    if (index < method.requiredCount()) {
      out.code.load(array);
      out.code.push(index);
      out.code.op(Opcodes.AALOAD);
    } else {
      out.constant(method);
      out.code.load(array);
      out.code.push(index);
      out.call(Method.class, "argument");
    }
    return out.coercions.coerce(out.result(Form.REFERENCE), method.parameterType(index));
  }
}
