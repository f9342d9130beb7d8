package dev.cairn.avm2.compile;

import dev.cairn.avm2.format.MethodInfo;
import dev.cairn.avm2.link.AbcClass;
import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.link.Scope;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.Instructions;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.verify.Frame;
import dev.cairn.avm2.verify.Value;
import dev.cairn.avm2.verify.Verifier;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** What a method does on its way in and out, and how it reaches its scopes. */
final class Activation {
  /** The variable of the function object. */
  private static final int CALLEE = 0;

  private final Emitter out;
  private final Code code;
  private final Verifier verified;
  private final AbcMethod method;
  private final List<Scope> outer;
  private final boolean countsDepth;

  /** Undoes the entry if an exception leaves the method. Null if there is nothing to undo. */
  final @Nullable Label unwinder;

  private int callersXmlNamespace;

  Activation(Emitter out, Verifier verified) {
    this.out = out;
    this.code = out.code;
    this.verified = verified;
    this.method = verified.method;
    this.outer = verified.typing.outerScopes;
    this.countsDepth = out.avm.meter.limits().stackDepth().isPresent();
    this.unwinder = countsDepth || method.unit.setsXmlNamespace ? code.newLabel() : null;
  }

  void enter() {
    if (countsDepth) {
      out.constant(out.avm);
      out.call(Instructions.class, "enterCall");
    }
    if (method.unit.setsXmlNamespace) {
      enterXmlNamespace();
    }
    code.setHandler(unwinder);
    if (out.edition.loop < 0) {
      receiveArguments();
    }
    out.variables.endInstruction();
  }

  private void enterXmlNamespace() {
    callersXmlNamespace = code.newVariable(Type.getDescriptor(Namespace.class));
    out.constant(out.avm);
    xmlNamespace(Opcodes.GETFIELD, Avm.class);
    code.store(callersXmlNamespace);
    out.constant(out.avm);
    if (method.isFunction()) {
      code.load(CALLEE);
      xmlNamespace(Opcodes.GETFIELD, FunctionObject.class);
    } else if (method.owner instanceof AbcTraits owner && owner.definingClass != null) {
      out.constant(owner.definingClass);
      xmlNamespace(Opcodes.GETFIELD, AbcClass.class);
    } else {
      out.constant(Namespace.PUBLIC);
    }
    xmlNamespace(Opcodes.PUTFIELD, Avm.class);
  }

  private void xmlNamespace(int opcode, Class<?> holder) {
    out.field(opcode, holder, "defaultXmlNamespace", Namespace.class);
  }

  void leave() {
    if (countsDepth) {
      out.constant(out.avm);
      out.call(Instructions.class, "leaveCall");
    }
    if (method.unit.setsXmlNamespace) {
      out.constant(out.avm);
      code.load(callersXmlNamespace);
      xmlNamespace(Opcodes.PUTFIELD, Avm.class);
    }
  }

  void writeUnwinder() {
    if (unwinder != null) {
      int thrown = code.newVariable("Ljava/lang/Throwable;");
      code.setHandler(null);
      code.bindHandler(unwinder, thrown);
      leave();
      code.load(thrown);
      code.op(Opcodes.ATHROW);
    }
  }

  private Term register(int index) {
    return out.variables.register(index, verified.entry.registers[index]);
  }

  private void receiveArguments() {
    int receiver = method.isFunction() ? CALLEE + 1 : 0;
    int parameters = method.parameterCount();
    out.variables.adopt(0, Form.REFERENCE, receiver);
    int count = receiver + 1;
    for (int i = 0; i < parameters && !Signature.isWide(method); i++) {
      count = out.variables.adopt(i + 1, Signature.formOf(method.parameter(i)), count);
    }
    int rest = Signature.takesCount(method) ? count + 1 : count;
    if (Signature.isWide(method)) {
      count = code.newVariable("I");
      rest = code.newVariable(Signature.ARRAY);
      unpack(receiver + 1, count, rest);
    } else {

      fillDefaults(count);
    }
    int unset = parameters + 1;
    BitSet live = verified.blockAt(0).live;
    if (Signature.takesRest(method)) {
      if (live.get(unset)) {
        makeArray(count, rest);
        code.store(register(unset).variable());
      }
      unset++;
    }
    for (int index = live.nextSetBit(unset); index >= 0; index = live.nextSetBit(index + 1)) {
      out.move(Term.constant(Undefined.VALUE), register(index));
    }
  }

  private void unpack(int arguments, int count, int rest) {
    for (int i = 0; i < method.parameterCount(); i++) {
      out.move(EntryCompiler.argument(out, method, arguments, i), register(i + 1));
      out.variables.endInstruction();
    }
    code.load(arguments);
    code.op(Opcodes.ARRAYLENGTH);
    code.store(count);
    out.constant(method);
    code.load(arguments);
    out.call(Method.class, "rest");
    code.store(rest);
  }

  private void fillDefaults(int count) {
    if (!Signature.fillsDefaults(method)) {
      return;
    }
    Label done = code.newLabel();
    for (int i = method.parameterCount() - 1; i >= method.requiredCount(); i--) {
      code.load(count);
      code.push(i);
      code.branch(Opcodes.IF_ICMPGT, done);
      out.move(Term.constant(method.defaultValue(i)), register(i + 1));
    }
    code.bind(done);
  }

  /** Leaves {@code ...rest} or {@code arguments} on the JVM's stack. */
  private void makeArray(int count, int rest) {
    if (!method.info.has(MethodInfo.NEED_ARGUMENTS)) {
      code.load(rest);
      out.constant(out.avm);
      out.call(Instructions.class, "restArray");
      return;
    }
    List<Term> parameters = new ArrayList<>();
    for (int i = 1; i <= method.parameterCount(); i++) {
      parameters.add(register(i));
    }
    code.load(out.allocations.array(parameters).variable());
    code.load(count);
    code.load(rest);
    out.constant(method);
    if (method.isFunction()) {
      code.load(CALLEE);
    } else {
      out.constant(null);
    }
    out.load(register(0));
    out.call(Instructions.class, "argumentsArray");
  }

  /** A scope, counted from the global one. */
  Term scope(Frame frame, int index) {
    Value value = verified.typing.scope(frame, index);
    if (value.constant() != null) {
      return Term.constant(value.constant()).as(value);
    }
    if (index >= outer.size()) {
      return Term.of(value, Form.REFERENCE, out.variables.scope(index - outer.size()));
    }
    if (method.isFunction()) {
      code.load(CALLEE);
      out.field(Opcodes.GETFIELD, FunctionObject.class, "scopes", Object[].class);
    } else {
      out.constant(((AbcTraits) Objects.requireNonNull(method.owner)).definingClass);
      out.field(Opcodes.GETFIELD, AbcClass.class, "scopes", Object[].class);
    }
    code.push(index);
    code.op(Opcodes.AALOAD);
    return out.result(Form.REFERENCE).as(value);
  }

  /** An array of every scope, from the global one inwards. Nothing may change it. */
  Term allScopes(Frame frame) {
    List<Term> scopes = new ArrayList<>();
    List<Object> known = new ArrayList<>();
    for (int index = 0; index < outer.size() + frame.scopes.size(); index++) {
      Term scope = scope(frame, index);
      scopes.add(scope);
      if (scope.constant() != null) {
        known.add(scope.constant());
      }
    }
    if (known.size() < scopes.size()) {
      return out.allocations.array(scopes);
    }
    out.constant(known.toArray());
    return out.result(Form.ARRAY);
  }
}
