package dev.cairn.wasm.format;

import static dev.cairn.wasm.format.TypeCodes.I32;

/**
 * Accepts the commonest instructions in their plainest forms, straight from the bytes. It stops at
 * anything else, valid or not, and leaves that to the general rules; so it reports no errors.
 *
 * <p>A large module is validated before the JVM is warm. One small loop that calls nothing reaches
 * compiled code far sooner than the general rules do, and covers nearly all of real code.
 */
final class CommonInstructions {
  private static final int OTHER = 0;
  private static final int UNARY = 1;
  private static final int BINARY = 2;
  private static final int DROP = 3;
  private static final int SELECT = 4;
  private static final int END = 5;
  private static final int OPEN = 6;
  private static final int LONG_CONSTANT = 7;

  // These have a 32-bit integer as their last immediate.
  private static final int LOAD = 8;
  private static final int STORE = 9;
  private static final int INT_CONSTANT = 10;
  private static final int LOCAL_GET = 11;
  private static final int LOCAL_SET = 12;
  private static final int LOCAL_TEE = 13;
  private static final int GLOBAL_GET = 14;
  private static final int GLOBAL_SET = 15;
  private static final int BRANCH = 16;
  private static final int BRANCH_IF = 17;
  private static final int CALL = 18;

  /** No instruction here is longer, so the loop need not look for the end of the array. */
  private static final int LONGEST = 12;

  /**
   * By opcode, four bytes: one of the kinds above, the top operand, the result and the alignment.
   */
  private static final int[] ROWS = rows();

  private final ControlRules state;
  private final boolean hasPlainMemory;
  private final int[] functionTypes;

  /**
   * By index, a global's type if that is a number, and otherwise zero; negated if it is constant.
   */
  private final int[] globals;

  CommonInstructions(ControlRules state) {
    DecodedModule module = state.module;
    this.state = state;
    this.hasPlainMemory = !module.memories.isEmpty() && !module.memory(0).is64();
    this.functionTypes = module.functionTypes.toArray();
    this.globals = new int[module.globals.size()];
    for (int i = 0; i < globals.length; i++) {
      int type = state.codes.of(module.global(i).type());
      globals[i] = type >= TypeCodes.V128 ? 0 : module.global(i).mutable() ? type : -type;
    }
  }

  private static int[] rows() {
    int[] rows = new int[256];
    for (int code = 0; code < rows.length; code++) {
      Opcode opcode = Opcode.of(code);
      if (opcode != null && opcode.feature() == Feature.CORE) {
        rows[code] =
            kind(opcode)
                | last(opcode.params()) << 8
                | last(opcode.results()) << 16
                | opcode.naturalAlignment() << 24;
      }
    }
    return rows;
  }

  private static int last(ValType[] types) {
    return types.length == 0 ? 0 : TypeCodes.ofPredefined(types[types.length - 1]);
  }

  private static int kind(Opcode opcode) {
    if (opcode.immediate() == Immediate.MEMARG) {
      return opcode.results().length == 1 ? LOAD : STORE;
    }
    if (opcode.params().length > 0) {
      return opcode.params().length == 1 ? UNARY : BINARY;
    }
    return switch (opcode) {
      case DROP -> DROP;
      case SELECT -> SELECT;
      case END -> END;
      case BLOCK, LOOP, IF -> OPEN;
      case I64_CONST -> LONG_CONSTANT;
      case I32_CONST -> INT_CONSTANT;
      case LOCAL_GET -> LOCAL_GET;
      case LOCAL_SET -> LOCAL_SET;
      case LOCAL_TEE -> LOCAL_TEE;
      case GLOBAL_GET -> GLOBAL_GET;
      case GLOBAL_SET -> GLOBAL_SET;
      case BR -> BRANCH;
      case BR_IF -> BRANCH_IF;
      case CALL -> CALL;
      default -> OTHER;
    };
  }

  /** Moves the state past as many instructions as it can. No local may need initialization. */
  void accept(byte[] bytes, int end) {
    int limit = Math.min(end, bytes.length - LONGEST);
    int[] stack = state.stack;
    int[] locals = state.locals.dense;
    int localCount = state.locals.denseCount;
    int height = state.height;
    int at = state.in.position();
    while (at < limit && height < stack.length) {
      int row = ROWS[bytes[at] & 0xff];
      int kind = row & 0xff;
      int operand = row >> 8 & 0xff;
      int result = row >> 16 & 0xff;
      int next = at + 1;
      int index = 0;
      if (kind >= LOAD) {
        if (kind <= STORE && (!hasPlainMemory || (bytes[next++] & 0xff) > row >> 24)) {
          break;
        }
        int last = bytes[next++];
        index = last & 0x7f;
        for (int shift = 7; last < 0 && shift <= 28; shift += 7) {
          last = bytes[next++];
          index |= (last & 0x7f) << shift;
          // Only 31 bits are the same number signed and unsigned.
          kind = shift == 28 && last >>> 3 != 0 ? OTHER : kind;
        }
      }
      int available = height - state.floor;
      int top = available > 0 ? stack[height - 1] : TypeCodes.UNKNOWN;
      int pops = 0;
      boolean accepted;
      switch (kind) {
        case LOCAL_GET, LOCAL_SET, LOCAL_TEE -> {
          accepted = index < localCount && (kind == LOCAL_GET || top == locals[index]);
          result = accepted && kind == LOCAL_GET ? locals[index] : 0;
          pops = kind == LOCAL_SET ? 1 : 0;
        }
        case INT_CONSTANT -> accepted = true;
        case LONG_CONSTANT -> {
          while (bytes[next] < 0 && next < at + 9) {
            next++;
          }
          accepted = bytes[next++] >= 0;
        }
        case UNARY, LOAD -> {
          accepted = top == operand;
          pops = 1;
        }
        case BINARY, STORE -> {
          accepted =
              available > 1
                  && top == operand
                  && stack[height - 2] == (kind == STORE ? I32 : operand);
          pops = 2;
        }
        case DROP -> {
          accepted = available > 0;
          pops = 1;
        }
        case SELECT -> {
          int type = available > 2 ? stack[height - 2] : TypeCodes.UNKNOWN;
          accepted =
              top == I32 && type >= I32 && type <= TypeCodes.F64 && stack[height - 3] == type;
          pops = 2;
        }
        case GLOBAL_GET, GLOBAL_SET -> {
          int type = index < globals.length ? globals[index] : 0;
          accepted = type != 0 && (kind == GLOBAL_GET || top == type);
          result = kind == GLOBAL_GET ? Math.abs(type) : 0;
          pops = kind == GLOBAL_SET ? 1 : 0;
        }
        case OTHER -> accepted = false;
        default -> {
          state.height = height;
          accepted =
              kind == CALL
                  ? call(index)
                  : control(kind, bytes[at], kind == OPEN ? bytes[next++] : index, top);
          height = state.height;
        }
      }
      if (!accepted) {
        break;
      }
      height -= pops;
      if (result != 0) {
        stack[height++] = result;
      }
      at = next;
    }
    state.height = height;
    state.in.seek(at);
  }

  private boolean call(int function) {
    if (function >= functionTypes.length) {
      return false;
    }
    int[] params = state.codes.params[functionTypes[function]];
    int[] results = state.codes.results[functionTypes[function]];
    int base = state.height - params.length;
    if (base < state.floor || results.length > 1) {
      return false;
    }
    for (int i = 0; i < params.length; i++) {
      if (state.stack[base + i] != params[i]) {
        return false;
      }
    }
    state.height = base;
    if (results.length == 1) {
      state.stack[state.height++] = results[0];
      state.pushed |= 1 << results[0];
    }
    return true;
  }

  /** Accepts blocks, and branches to them, where no values are passed. */
  private boolean control(int kind, int code, int immediate, int top) {
    int depth = state.depth;
    OperandStack.Frame current = state.frames[depth - 1];
    boolean conditional = kind == BRANCH_IF || code == Opcode.IF.code();
    if (conditional && top != I32) {
      return false;
    }
    if (kind == END) {
      boolean plain =
          depth > 1
              && state.height == state.floor
              && current.results.length + current.params.length == 0;
      if (plain) {
        state.popFrame();
      }
      return plain;
    }
    if (kind == OPEN
        ? immediate != CodeReader.EMPTY_BLOCK_TYPE || depth == state.frames.length
        : immediate >= depth || state.frames[depth - 1 - immediate].labelTypes().length > 0) {
      return false;
    }
    state.height -= conditional ? 1 : 0;
    if (kind == OPEN) {
      Opcode opcode =
          conditional ? Opcode.IF : code == Opcode.LOOP.code() ? Opcode.LOOP : Opcode.BLOCK;
      state.pushFrame(opcode, TypeCodes.NONE, TypeCodes.NONE);
    } else if (kind == BRANCH) {
      state.markUnreachable();
    }
    return true;
  }
}
