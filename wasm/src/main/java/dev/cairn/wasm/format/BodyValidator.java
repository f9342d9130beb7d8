package dev.cairn.wasm.format;

import static dev.cairn.wasm.format.TypeCodes.I32;
import static dev.cairn.wasm.format.TypeCodes.UNKNOWN;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Checks function bodies and constant expressions, one at a time, on one thread. */
class BodyValidator extends ControlRules {
  /** By opcode, a fixed signature as bytes: the result, then the operands from the top down. */
  private static final int[] SIGNATURES = packSignatures();

  private static final long MOVES_PER_BYTE = 16;

  /** The functions that {@code ref.func} may name. Few modules need this. */
  private @Nullable BitSet declaredFunctions;

  BodyValidator(DecodedModule module, TypeCodes codes) {
    super(module, codes);
  }

  private static int[] packSignatures() {
    Opcode[] opcodes = Opcode.values();
    int[] signatures = new int[opcodes.length];
    for (Opcode opcode : opcodes) {
      int packed = 0;
      for (ValType param : opcode.params()) {
        packed = (packed | TypeCodes.ofPredefined(param)) << 8;
      }
      for (ValType result : opcode.results()) {
        packed |= TypeCodes.ofPredefined(result);
      }
      signatures[opcode.ordinal()] = packed;
    }
    return signatures;
  }

  @Override
  int[] paramsOf(int function) {
    return codes.params[module.functionTypeIndex(function)];
  }

  /** Checks a function, and returns its {@link CodeFacts} flags. */
  final int checkFunction(int function, CommonInstructions common) {
    beginFunction(function);
    int end = module.bodyEnd(function);

    while (depth > 0) {
      if (!locals.needInitialization) {
        common.accept(module.bytes, end);
      }
      read();
      apply();
    }
    checkAtEnd();
    return (pushed & (1 << TypeCodes.V128)) == 0 ? flags : flags | CodeFacts.USES_V128;
  }

  final void beginFunction(int function) {
    int type = module.functionTypeIndex(function);
    in = module.declarations(function);
    pushed = locals.read(in, codes.params[type], codes);
    begin(codes.results[type]);
    int size = module.bodyEnd(function) - module.bodyStart(function);
    movesLeft = FormatLimit.MOVES.most() + MOVES_PER_BYTE * size;
  }

  final void checkAtEnd() {
    if (!in.atEnd()) {
      throw in.malformed(
          in.position(), "expected the function to stop at its last end, found more");
    }
  }

  private void begin(int[] results) {
    height = 0;
    depth = 0;
    flags = 0;
    movesLeft = Long.MAX_VALUE;
    pushFrame(Opcode.BLOCK, TypeCodes.NONE, results);
  }

  /** Checks a constant expression, which may read the first {@code globals} globals. */
  final void checkConstant(int offset, ValType type, int globals) {
    in.seek(offset);
    begin(singleton(codes.of(type)));
    while (depth > 0) {
      read();
      if (opcode == Opcode.GLOBAL_GET) {
        if (module.global(checkIndex(Space.GLOBAL, in.index(), globals)).mutable()) {
          throw invalid("expected a constant expression, found the mutable global " + in.index());
        }
      } else if (!isConstant(opcode)) {
        throw invalid("expected a constant expression, found " + opcode);
      }
      if (opcode == Opcode.REF_FUNC) {
        pushFunction();
      } else {
        apply();
      }
    }
  }

  private static boolean isConstant(Opcode opcode) {
    return switch (opcode) {
      case END, I32_CONST, I64_CONST, F32_CONST, F64_CONST, V128_CONST, REF_NULL, REF_FUNC -> true;
      case I32_ADD, I32_SUB, I32_MUL, I64_ADD, I64_SUB, I64_MUL -> true;
      case STRUCT_NEW, STRUCT_NEW_DEFAULT, ARRAY_NEW, ARRAY_NEW_DEFAULT, ARRAY_NEW_FIXED -> true;
      case REF_I31, ANY_CONVERT_EXTERN, EXTERN_CONVERT_ANY -> true;
      default -> false;
    };
  }

  final void read() {
    opcode = in.next();
    heightBefore = height;
    features |= opcode.feature().bit();
  }

  /** Checks the instruction that was just read, and applies it to the stacks. */
  final void apply() {
    if (opcode.hasFixedSignature()) {
      applySignature();
      return;
    }
    switch (opcode) {
      case LOCAL_GET, LOCAL_SET, LOCAL_TEE -> accessLocal();
      case GLOBAL_GET, GLOBAL_SET -> accessGlobal();
      case BLOCK, LOOP, IF, TRY, TRY_TABLE -> openBlock();
      case ELSE, CATCH, CATCH_ALL -> nextArm();
      case END -> closeBlock();
      case BR, RETURN -> {
        popAll(opcode == Opcode.BR ? label(in.index()).labelTypes() : frames[0].results);
        markUnreachable();
      }
      case BR_IF -> branchIf();
      case BR_TABLE -> branchTable();
      case BR_ON_NULL, BR_ON_NON_NULL, BR_ON_CAST, BR_ON_CAST_FAIL -> branchOnReference();
      case UNREACHABLE -> markUnreachable();
      case THROW, THROW_REF, RETHROW, DELEGATE -> checkException();
      case CALL, RETURN_CALL -> call();
      case CALL_INDIRECT, RETURN_CALL_INDIRECT, CALL_REF, RETURN_CALL_REF -> callIndirectly();
      case DROP -> popAny();
      case SELECT -> select();
      case SELECT_TYPED -> selectTyped();
      case REF_FUNC -> referToFunction();
      default -> checkObjectInstruction();
    }
  }

  private void applySignature() {
    int signature = SIGNATURES[opcode.ordinal()];
    int address = opcode.immediate() == Immediate.NONE ? UNKNOWN : checkImmediates();
    for (int operands = signature >>> 8; operands != 0; operands >>>= 8) {
      pop(address != UNKNOWN && operands >>> 8 == 0 ? address : operands & 0xff);
    }
    if ((signature & 0xff) != 0) {
      push(signature & 0xff);
    }
  }

  /** Returns the type of the address, if the instruction accesses memory. */
  private int checkImmediates() {
    Immediate immediate = opcode.immediate();
    if (immediate == Immediate.LANE || immediate == Immediate.MEMARG_LANE) {
      checkLane(in.lane(), opcode.laneCount());
    } else if (immediate == Immediate.SHUFFLE) {
      for (int i = 0; i < 16; i++) {
        checkLane(in.vectorByte(i), 32);
      }
    }
    return immediate == Immediate.MEMARG || immediate == Immediate.MEMARG_LANE
        ? memoryAccess()
        : UNKNOWN;
  }

  private void accessLocal() {
    int local = checkIndex(Space.LOCAL, in.index(), locals.count);
    int type = locals.type(local);
    if (opcode != Opcode.LOCAL_GET) {
      pop(type);
      if (locals.needInitialization) {
        locals.initialize(local);
      }
    } else if (locals.needInitialization && !locals.isInitialized(local)) {
      throw invalid("local " + local + " has no default value, and is read before it is set");
    }
    if (opcode != Opcode.LOCAL_SET) {
      push(type);
    }
  }

  private void accessGlobal() {
    GlobalType global = module.global(checkIndex(Space.GLOBAL, in.index(), module.globals.size()));
    if (opcode == Opcode.GLOBAL_GET) {
      push(global.type());
    } else if (global.mutable()) {
      pop(global.type());
    } else {
      throw invalid("global.set cannot change the immutable global " + in.index());
    }
  }

  private void select() {
    pop(I32);
    int second = popAny();
    int type = second == UNKNOWN ? popAny() : second;
    if (TypeCodes.isReference(type)) {
      throw mismatch("a number or a vector, or a select with a type", codes.describe(type));
    }
    if (second != UNKNOWN) {
      pop(second);
    }
    push(type);
  }

  private void selectTyped() {
    if (in.count() != 1) {
      throw invalid("expected one type in select, found " + in.count());
    }
    int type = codes.of(in.type());
    pop(I32);
    pop(type);
    pop(type);
    push(type);
  }

  private void referToFunction() {
    pushFunction();
    if (!declaredFunctions().get(in.index())) {
      throw invalid(
          "ref.func needs function "
              + in.index()
              + " to be exported, or named in an element segment or a global");
    }
  }

  final BitSet declaredFunctions() {
    if (declaredFunctions == null) {
      declaredFunctions = Declarations.referencedFunctions(module);
    }
    return declaredFunctions;
  }

  private void pushFunction() {
    push(module.functionType(checkIndex(Space.FUNCTION, in.index())).ref(false));
  }
}
