package dev.cairn.wasm.compiler;

import dev.cairn.wasm.format.Opcode;

/**
 * What the compiler does with an instruction. As arms of one switch, the frequent steps would be
 * inlined into a method that C2 takes a second to compile, several times over, while the guest's
 * own hot code waits.
 */
enum Step {
  LOCAL_GET {
    @Override
    void take(FunctionCompiler compiler, Opcode opcode) {
      compiler.stack.push(compiler.scope.locals.get(compiler.scope.in.index()));
    }
  },
  LOCAL_SET {
    @Override
    void take(FunctionCompiler compiler, Opcode opcode) {
      compiler.setLocal(opcode == Opcode.LOCAL_TEE);
    }
  },
  CONSTANT {
    @Override
    void take(FunctionCompiler compiler, Opcode opcode) {
      compiler.stack.push(Constant.read(opcode, compiler.scope.in));
    }
  },
  UNARY {
    @Override
    void take(FunctionCompiler compiler, Opcode opcode) {
      compiler.stack.push(Numerics.unary(opcode, compiler.stack.pop(), compiler.scope.line()));
    }
  },
  BINARY {
    @Override
    void take(FunctionCompiler compiler, Opcode opcode) {
      if (Numerics.repeatsOperands(opcode)) {
        compiler.stack.simplify(2);
      }
      Value right = compiler.stack.pop();
      compiler.stack.push(
          Numerics.binary(opcode, compiler.stack.pop(), right, compiler.scope.line()));
    }
  },
  LOAD {
    @Override
    void take(FunctionCompiler compiler, Opcode opcode) {
      compiler.memory.load(opcode);
    }
  },
  STORE {
    @Override
    void take(FunctionCompiler compiler, Opcode opcode) {
      compiler.memory.store(opcode);
    }
  },
  GLOBAL {
    @Override
    void take(FunctionCompiler compiler, Opcode opcode) {
      if (opcode == Opcode.GLOBAL_GET) {
        compiler.instance.getGlobal();
      } else {
        compiler.instance.setGlobal();
      }
    }
  },
  CALL {
    @Override
    void take(FunctionCompiler compiler, Opcode opcode) {
      compiler.calls.call(opcode);
    }
  },
  BLOCK {
    @Override
    void take(FunctionCompiler compiler, Opcode opcode) {
      compiler.control.open(opcode);
    }
  },
  END {
    @Override
    void take(FunctionCompiler compiler, Opcode opcode) {
      compiler.end();
    }
  },
  CONTROL {
    @Override
    void take(FunctionCompiler compiler, Opcode opcode) {
      compiler.compileControl(opcode);
    }
  },
  OTHER {
    @Override
    void take(FunctionCompiler compiler, Opcode opcode) {
      compiler.compileRare(opcode);
    }
  };

  private static final Step[] KNOWN = new Step[Opcode.values().length];

  abstract void take(FunctionCompiler compiler, Opcode opcode);

  static Step of(Opcode opcode) {
    Step step = KNOWN[opcode.ordinal()];
    if (step == null) {
      step = choose(opcode);
      KNOWN[opcode.ordinal()] = step;
    }
    return step;
  }

  private static Step choose(Opcode opcode) {
    return switch (opcode) {
      case LOCAL_GET -> LOCAL_GET;
      case LOCAL_SET, LOCAL_TEE -> LOCAL_SET;
      case I32_CONST, I64_CONST, F32_CONST, F64_CONST -> CONSTANT;
      case GLOBAL_GET, GLOBAL_SET -> GLOBAL;
      case CALL, CALL_INDIRECT, CALL_REF -> CALL;
      case BLOCK -> BLOCK;
      case END -> END;
      case LOOP, IF, ELSE, BR, BR_IF, RETURN, SELECT, SELECT_TYPED, DROP -> CONTROL;
      default ->
          switch (Family.of(opcode)) {
            case UNARY -> UNARY;
            case BINARY -> BINARY;
            case LOAD -> LOAD;
            case STORE -> STORE;
            default -> OTHER;
          };
    };
  }
}
