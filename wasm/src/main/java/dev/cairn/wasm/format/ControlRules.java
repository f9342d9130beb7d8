package dev.cairn.wasm.format;

import static dev.cairn.wasm.format.TypeCodes.I32;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The typing rules of blocks, branches, calls and exceptions. */
abstract class ControlRules extends ObjectRules {
  final LocalTypes locals = new LocalTypes();

  /** The bits of the features that any function so far has used. */
  int features;

  /** By type code, the list of that one type. */
  private int[] @Nullable [] singletons = new int[64][];

  ControlRules(DecodedModule module, TypeCodes codes) {
    super(module, codes);
  }

  /** The parameters that a call to this function pops. */
  abstract int[] paramsOf(int function);

  final int[] singleton(int type) {
    if (type >= singletons.length) {
      singletons = Arrays.copyOf(singletons, 2 * type);
    }
    int[] list = singletons[type];
    if (list == null) {
      list = new int[] {type};
      singletons[type] = list;
    }
    return list;
  }

  final void openBlock() {
    int type = in.blockTypeIndex();
    int[] params = TypeCodes.NONE;
    int[] results = TypeCodes.NONE;
    if (type >= 0) {
      params = codes.params[type];
      results = codes.results[type];
      features |= Feature.MULTI_VALUE.bit();
    } else if (in.blockResults().length > 0) {
      results = singleton(codes.of(in.blockResults()[0]));
    }
    if (opcode == Opcode.IF) {
      pop(I32);
    } else if (opcode == Opcode.TRY_TABLE) {
      checkCatchClauses();
    }
    popAll(params);
    pushFrame(opcode, params, results).initializedLocals = locals.initializedCount();
    pushAll(params);
  }

  final void closeBlock() {
    Frame frame = top();
    popResults(frame);
    if (frame.kind == Opcode.IF && !codes.allMatch(frame.params, frame.results)) {
      throw invalid(
          "type mismatch: an if that gives " + codes.describe(frame.results) + " needs an else");
    }
    locals.forgetInitializedAfter(frame.initializedLocals);
    popFrame();
    pushAll(frame.results);
  }

  /** Checks {@code else}, {@code catch} or {@code catch_all}. */
  final void nextArm() {
    Frame frame = top();
    boolean isElse = opcode == Opcode.ELSE;
    if (isElse ? frame.kind != Opcode.IF : frame.kind != Opcode.TRY && frame.kind != Opcode.CATCH) {
      throw in.malformed(
          in.offset(), "found " + opcode + " without " + (isElse ? "an if" : "a try"));
    }
    popResults(frame);
    locals.forgetInitializedAfter(frame.initializedLocals);
    frame.kind = opcode;
    frame.unreachable = false;
    pushAll(isElse ? frame.params : opcode == Opcode.CATCH ? tag(in.index()) : TypeCodes.NONE);
  }

  private int[] tag(int index) {
    return codes.params[module.tagTypeIndex(checkIndex(Space.TAG, index))];
  }

  private void checkCatchClauses() {
    for (int i = 0; i < in.count(); i++) {
      int kind = in.catchKind(i);
      int[] sent = kind < CodeReader.CATCH_ALL ? tag(in.catchTag(i)) : TypeCodes.NONE;
      if (kind == CodeReader.CATCH_REF || kind == CodeReader.CATCH_ALL_REF) {
        sent = Arrays.copyOf(sent, sent.length + 1);
        sent[sent.length - 1] = codes.of(HeapType.EXN.ref(false));
      }
      int[] expected = label(in.catchLabel(i)).labelTypes();
      countMoves(sent.length);
      if (!codes.allMatch(sent, expected)) {
        throw invalid(
            "type mismatch in a catch clause: expected "
                + codes.describe(expected)
                + " for its label, found "
                + codes.describe(sent));
      }
    }
  }

  final void checkException() {
    switch (opcode) {
      case THROW -> popAll(tag(in.index()));
      case THROW_REF -> pop(HeapType.EXN.ref(true));
      case RETHROW -> {
        Opcode kind = label(in.index()).kind;
        if (kind != Opcode.CATCH && kind != Opcode.CATCH_ALL) {
          throw invalid("expected the label of a catch in rethrow, found that of a " + kind);
        }
      }
      default -> {
        if (top().kind != Opcode.TRY) {
          throw in.malformed(in.offset(), "found delegate without a try");
        }
        checkIndex(Space.LABEL, in.index(), depth - 1);
        closeBlock();
        return;
      }
    }
    markUnreachable();
  }

  final void branchIf() {
    int[] types = label(in.index()).labelTypes();
    pop(I32);
    popAll(types);
    pushAll(types);
  }

  final void branchTable() {
    int[] fallback = label(in.index()).labelTypes();
    pop(I32);
    for (int i = 0; i < in.count(); i++) {
      int[] types = label(in.target(i)).labelTypes();
      countMoves(types.length);
      if (types != fallback) {
        checkTarget(types, fallback);
      }
    }
    popAll(fallback);
    markUnreachable();
  }

  private void checkTarget(int[] types, int[] fallback) {
    if (types.length != fallback.length) {
      throw mismatch(
          "labels like the default's " + codes.describe(fallback), codes.describe(types));
    }
    for (int i = 0; i < types.length; i++) {
      peek(i, types[types.length - 1 - i]);
    }
  }

  final void branchOnReference() {
    int[] types = label(in.index()).labelTypes();
    if (opcode == Opcode.BR_ON_NULL) {
      int reference = popReference();
      popAll(types);
      pushAll(types);
      push(reference);
    } else if (opcode == Opcode.BR_ON_NON_NULL) {
      branchWith(popReference(), types);
    } else {
      ValType source = in.sourceType();
      ValType target = in.type();
      if (!target.isSubtypeOf(source)) {
        throw invalid(
            "type mismatch in "
                + opcode
                + ": expected a subtype of "
                + source
                + ", found "
                + target);
      }
      ValType rest = source.heap().ref(source.isNullable() && !target.isNullable());
      pop(source);
      branchWith(codes.of(opcode == Opcode.BR_ON_CAST ? target : rest), types);
      push(opcode == Opcode.BR_ON_CAST ? rest : target);
    }
  }

  /** A conditional branch that adds a reference to the values that it takes from the stack. */
  private void branchWith(int reference, int[] types) {
    if (types.length == 0) {
      throw mismatch("a label that takes a reference", "one that takes nothing");
    }
    push(reference);
    popAll(types);
    pushAll(types);
    height--;
  }

  final void call() {
    int function = checkIndex(Space.FUNCTION, in.index(), module.functionCount());
    finishCall(
        paramsOf(function), module.functionTypeIndex(function), opcode == Opcode.RETURN_CALL);
  }

  final void callIndirectly() {
    int type = in.index();
    DefinedType signature = in.functionTypeAt(in.offset(), type);
    if (opcode.immediate() == Immediate.CALL_INDIRECT) {
      TableType table = table(in.secondIndex());
      checkElements(table.element(), ValType.funcref());
      pop(table.addressType());
    } else {
      pop(signature.ref(true));
    }
    finishCall(codes.params[type], type, opcode.feature() == Feature.TAIL_CALLS);
  }

  private void finishCall(int[] params, int type, boolean tail) {
    popAll(params);
    int[] results = codes.results[type];
    if (!tail) {
      pushAll(results);
      return;
    }
    countMoves(results.length);
    if (!codes.allMatch(results, frames[0].results)) {
      throw mismatch(
          "a callee that gives " + codes.describe(frames[0].results), codes.describe(results));
    }
    flags |= CodeFacts.TAIL_CALLS;
    markUnreachable();
  }
}
