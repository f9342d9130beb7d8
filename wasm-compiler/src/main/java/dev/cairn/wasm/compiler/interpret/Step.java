package dev.cairn.wasm.compiler.interpret;

import dev.cairn.wasm.format.Feature;
import dev.cairn.wasm.format.Immediate;
import dev.cairn.wasm.format.Opcode;
import org.jspecify.annotations.Nullable;

/**
 * What the builder does with an instruction. As arms of one switch, these would be inlined into a
 * method that C2 takes half a second to compile, while the interpreter waits behind it.
 */
enum Step {
  LOCAL_GET {
    @Override
    boolean take(RoutineBuilder builder, Opcode opcode) {
      builder.stack.push(builder.in.index(), 0);
      return true;
    }
  },
  LOCAL_SET {
    @Override
    boolean take(RoutineBuilder builder, Opcode opcode) {
      builder.setLocal(opcode == Opcode.LOCAL_TEE);
      return true;
    }
  },
  CONSTANT {
    @Override
    boolean take(RoutineBuilder builder, Opcode opcode) {
      builder.constant(builder.in.i64());
      return true;
    }
  },
  COMPUTE {
    @Override
    boolean take(RoutineBuilder builder, Opcode opcode) {
      builder.compute(opcode);
      return true;
    }
  },
  ACCESS {
    @Override
    boolean take(RoutineBuilder builder, Opcode opcode) {
      return builder.access(opcode);
    }
  },
  GLOBAL {
    @Override
    boolean take(RoutineBuilder builder, Opcode opcode) {
      return builder.global(opcode == Opcode.GLOBAL_SET);
    }
  },
  CALL {
    @Override
    boolean take(RoutineBuilder builder, Opcode opcode) {
      return builder.call(opcode);
    }
  },
  OPEN {
    @Override
    boolean take(RoutineBuilder builder, Opcode opcode) {
      builder.branches.open(opcode);
      return builder.in.blockTypeIndex() < 0
          && RoutineBuilder.areNumbers(builder.in.blockResults());
    }
  },
  END {
    @Override
    boolean take(RoutineBuilder builder, Opcode opcode) {
      builder.branches.end();
      return true;
    }
  },
  BRANCH {
    @Override
    boolean take(RoutineBuilder builder, Opcode opcode) {
      builder.branches.branch(builder.in.index());
      return true;
    }
  },
  BRANCH_IF {
    @Override
    boolean take(RoutineBuilder builder, Opcode opcode) {
      builder.branches.branchIf(builder.in.index());
      return true;
    }
  },
  OTHER {
    @Override
    boolean take(RoutineBuilder builder, Opcode opcode) {
      return builder.other(opcode);
    }
  };

  private static final @Nullable Step[] KNOWN = new Step[Opcode.values().length];

  /** Returns false if the interpreter cannot run the instruction. */
  abstract boolean take(RoutineBuilder builder, Opcode opcode);

  static Step of(Opcode opcode) {
    Step step = KNOWN[opcode.ordinal()];
    if (step == null) {
      step = choose(opcode);
      KNOWN[opcode.ordinal()] = step;
    }
    return step;
  }

  private static Step choose(Opcode opcode) {
    if (Numbers.indexOf(opcode) >= 0) {
      return COMPUTE;
    }
    if (opcode.immediate() == Immediate.MEMARG && opcode.feature() == Feature.CORE) {
      return ACCESS;
    }
    return switch (opcode) {
      case LOCAL_GET -> LOCAL_GET;
      case LOCAL_SET, LOCAL_TEE -> LOCAL_SET;
      case I32_CONST, I64_CONST, F32_CONST, F64_CONST -> CONSTANT;
      case GLOBAL_GET, GLOBAL_SET -> GLOBAL;
      case CALL, CALL_INDIRECT -> CALL;
      case BLOCK, LOOP, IF -> OPEN;
      case END -> END;
      case BR -> BRANCH;
      case BR_IF -> BRANCH_IF;
      default -> OTHER;
    };
  }
}
