package dev.cairn.wasm.compiler.translate;

import dev.cairn.core.internal.ClassNames;
import dev.cairn.wasm.I31;
import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.HeapType;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.ValType;
import org.objectweb.asm.Opcodes;

/** The instructions that make, test and cast references. */
final class ReferenceInstructions {
  private static final String OBJECT = Kind.REF.descriptor;
  private static final Helper FUNCTION = Helper.method("~Context", "funcRef", "(I)L~FuncRef;");
  private static final Helper NON_NULL = operation("nonNull", "(" + OBJECT + ")" + OBJECT);
  private static final Helper CAST_FAILURE =
      Helper.function("~Traps", "castFailure", "()Ljava/lang/RuntimeException;");

  private final FunctionScope scope;
  private final OperandStack stack;
  private final CodeReader in;
  private final ControlFlow control;

  ReferenceInstructions(FunctionScope scope, ControlFlow control) {
    this.scope = scope;
    this.stack = scope.stack;
    this.in = scope.in;
    this.control = control;
  }

  private static Helper operation(String name, String descriptor) {
    return Helper.function("~RefOps", name, descriptor);
  }

  static Value function(int index, Scope scope) {
    return FUNCTION.of(scope.context, Constant.of(index));
  }

  static Value nonNull(Value reference, FunctionScope scope) {
    return NON_NULL.of(reference).with(Value.TRAPS, scope.line());
  }

  void compile(Opcode opcode) {
    switch (opcode) {
      case REF_NULL -> stack.push(Constant.NULL);
      case REF_FUNC -> stack.push(function(in.index(), scope));
      case REF_IS_NULL -> stack.push(Comparison.isZero(stack.pop()));
      case REF_AS_NON_NULL -> stack.push(nonNull(stack.pop(), scope));
      case REF_EQ -> stack.push(operation("eq", "(" + OBJECT + OBJECT + ")Z").of(stack.pop(2)));
      case REF_I31 -> stack.push(scope.popCall("~RefOps", "i31", "I", ")" + OBJECT, Value.TRAPS));
      case I31_GET_S, I31_GET_U -> {
        String name = opcode == Opcode.I31_GET_S ? "i31Signed" : "i31Unsigned";
        stack.push(
            operation(name, "(" + OBJECT + ")I").of(stack.pop()).with(Value.TRAPS, scope.line()));
      }
      case ANY_CONVERT_EXTERN, EXTERN_CONVERT_ANY -> {}
      case REF_TEST, REF_TEST_NULL -> stack.push(test(stack.popSimple(1)[0]));
      default -> branchOrCast(opcode, stack.popSimple(1)[0]);
    }
  }

  private void branchOrCast(Opcode opcode, Value reference) {
    switch (opcode) {
      case BR_ON_NULL -> {
        control.branchIf(Comparison.isZero(reference), control.at(in.index()));
        stack.push(reference);
      }
      case BR_ON_NON_NULL -> {
        stack.push(reference);
        control.branchIf(Comparison.isZero(Comparison.isZero(reference)), control.at(in.index()));
        stack.pop();
      }
      case BR_ON_CAST, BR_ON_CAST_FAIL -> {
        Value matches = test(reference);
        stack.push(reference);
        Value taken = opcode == Opcode.BR_ON_CAST ? matches : Comparison.isZero(matches);
        control.branchIf(taken, control.at(in.index()));
      }
      default -> {
        BasicBlock matches = new BasicBlock();
        stack.prepareJump(0);
        scope.body.branch(test(reference), true, matches);
        scope.raise(CAST_FAILURE.of().with(Value.TRAPS, scope.line()));
        scope.body.bind(matches);
        stack.push(reference);
      }
    }
  }

  /** Whether a simple reference has the instruction's type. */
  private Value test(Value reference) {
    ValType type = in.type();
    Value matches = testNonNull(reference, type.heap());
    return type.isNullable() ? Bits.or(matches, Comparison.isZero(reference)) : matches;
  }

  private Value testNonNull(Value reference, HeapType heap) {
    if (heap instanceof DefinedType defined) {
      String name = defined.kind() == DefinedType.Kind.FUNCTION ? "isFunction" : "isObject";
      return operation(name, "(" + OBJECT + Helper.CONTEXT + "I)Z")
          .of(reference, scope.context, Constant.of(scope.module.indexOf(defined)));
    }
    if (heap.isBottom()) {
      return Constant.of(0);
    }
    if (heap == heap.top()) {
      return Comparison.isZero(Comparison.isZero(reference));
    }
    if (heap == HeapType.EQ) {
      return operation("isEq", "(" + OBJECT + ")Z").of(reference);
    }
    String type =
        heap == HeapType.I31
            ? ClassNames.of(I31.class)
            : heap == HeapType.STRUCT ? "~Struct" : "~GcArray";
    return Operation.onType(Opcodes.INSTANCEOF, type, reference);
  }
}
