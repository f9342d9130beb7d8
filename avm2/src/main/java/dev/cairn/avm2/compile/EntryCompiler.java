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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/** Builds the class of a method: its code, and the {@link Entry} for callers with boxed values. */
final class EntryCompiler {
  // The variables of Entry.call.
  private static final int CALLEE = 2;
  private static final int RECEIVER = 3;
  private static final int ARGUMENTS = 4;

  private static final String ENTRY = ClassNames.of(Entry.class);

  private EntryCompiler() {}

  static Map<String, byte[]> compile(Compiler compiler, Verifier verified, Pools pools) {
    AbcMethod method = verified.method;
    String name = compiler.classOf(method);
    ClassBuilder builder = new ClassBuilder(name, ENTRY);

    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;
    Code run = builder.method(access, Signature.RUN, Signature.descriptor(method));
    writeRun(new Emitter(run, method.avm, compiler, pools), verified);

    Code call = builder.method(Opcodes.ACC_PUBLIC, "call", Entry.CALL_DESCRIPTOR);
    writeCall(inEntry(call, compiler, method, pools), method);
    int count = method.parameterCount();
    if (count <= Entry.MOST_SPREAD && !Signature.takesRest(method)) {
      String descriptor =
          Entry.CALL_DESCRIPTOR.replace(Signature.ARRAY, Signature.OBJECT.repeat(count));
      writeSpreadCall(
          inEntry(
              builder.method(Opcodes.ACC_PUBLIC, "call" + count, descriptor),
              compiler,
              method,
              pools),
          method);
    }
    Code constructor =
        builder.method(
            Opcodes.ACC_PUBLIC,
            "<init>",
            pools.perMachine == null ? "()V" : "(" + Signature.ARRAY + ")V");
    constructor.load(0);
    constructor.member(Opcodes.INVOKESPECIAL, ENTRY, "<init>", "()V");
    if (pools.perMachine != null) {
      pools.perMachine.fill(builder, constructor, 1);
    }
    constructor.returnValue();
    pools.fixed.declare(builder);
    return builder.build();
  }

  /** The entry itself has its machine's constants. */
  private static Emitter inEntry(Code code, Compiler compiler, AbcMethod method, Pools pools) {
    Emitter out = new Emitter(code, method.avm, compiler, pools);
    out.holder = 0;
    return out;
  }

  /** Shared code first finds its machine's entry, if it turns out to need anything of it. */
  private static void writeRun(Emitter out, Verifier verified) {
    if (!out.isShared()) {
      new MethodCompiler(verified, out).compile();
      return;
    }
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
      if (verified.method.isFunction()) {
        out.field(Opcodes.GETFIELD, FunctionObject.class, "method", Method.class);
        out.call(Method.class, "entry");
      } else {
        code.push(out.compiler.numberOf(verified.method));
        out.call(Avm.class, "sharedEntry");
      }
      code.typeOp(Opcodes.CHECKCAST, out.compiler.classOf(verified.method));
      code.store(out.holder);
    }
    code.jump(body);
  }

  private static void writeSpreadCall(Emitter out, AbcMethod method) {
    Code code = out.code;
    if (method.isFunction()) {
      code.load(CALLEE);
    }
    code.load(RECEIVER);
    for (int i = 0; i < method.parameterCount(); i++) {
      out.loadAs(Term.of(Value.ANY, Form.REFERENCE, ARGUMENTS + i), method.parameterType(i));
    }
    if (Signature.takesCount(method)) {
      code.push(method.parameterCount());
    }
    runAndReturn(out, method);
  }

  private static void writeCall(Emitter out, AbcMethod method) {
    Code code = out.code;
    Label fits = code.newLabel();
    code.load(ARGUMENTS);
    code.op(Opcodes.ARRAYLENGTH);
    code.push(method.parameterCount());
    code.branch(Opcodes.IF_ICMPEQ, fits);
    out.constant(method);
    code.load(ARGUMENTS);
    out.call(Method.class, "checkCount");
    code.bind(fits);

    List<Term> arguments = new ArrayList<>();
    for (int i = 0; !Signature.isWide(method) && i < method.parameterCount(); i++) {
      arguments.add(argument(out, method, ARGUMENTS, i));
    }
    if (method.isFunction()) {
      code.load(CALLEE);
    }
    code.load(RECEIVER);
    for (Term argument : arguments) {
      code.load(argument.variable());
    }
    if (Signature.isWide(method)) {
      code.load(ARGUMENTS);
    } else {
      passCountAndRest(out, method);
    }
    runAndReturn(out, method);
  }

  private static void runAndReturn(Emitter out, AbcMethod method) {
    Code code = out.code;
    String owner = out.compiler.classOf(method);
    code.member(Opcodes.INVOKESTATIC, owner, Signature.RUN, Signature.descriptor(method));
    out.convert(Form.of(method.result().storage()), Form.REFERENCE);
    code.returnValue();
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
    return out.coerce(out.result(Form.REFERENCE), method.parameterType(index));
  }
}
