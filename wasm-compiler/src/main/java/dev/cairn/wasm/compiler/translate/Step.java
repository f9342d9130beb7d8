package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.format.Feature;
import dev.cairn.wasm.format.Immediate;
import dev.cairn.wasm.format.Opcode;

/**
 * What the compiler does with an instruction. As arms of one switch, the frequent steps would be
 * inlined into a method that C2 takes a second to compile, several times over, while the guest's
 * own hot code waits.
 */
enum Step {
  LOCAL_GET {
    @Override
    void take(Translator compiler, Opcode opcode) {
      compiler.stack.push(compiler.scope.locals.get(compiler.scope.in.index()));
    }
  },
  LOCAL_SET {
    @Override
    void take(Translator compiler, Opcode opcode) {
      compiler.setLocal(opcode == Opcode.LOCAL_TEE);
    }
  },
  CONSTANT {
    @Override
    void take(Translator compiler, Opcode opcode) {
      compiler.stack.push(Constant.read(opcode, compiler.scope.in));
    }
  },
  UNARY {
    @Override
    void take(Translator compiler, Opcode opcode) {
      compiler.stack.push(
          Numerics.unary(
              opcode.action(),
              Kind.of(opcode.results()[0]),
              compiler.stack.pop(),
              compiler.scope.line()));
    }
  },
  BINARY {
    @Override
    void take(Translator compiler, Opcode opcode) {
      if (Numerics.repeatsOperands(opcode.action())) {
        compiler.stack.simplify(2);
      }
      Value right = compiler.stack.pop();
      compiler.stack.push(
          Numerics.binary(opcode.action(), compiler.stack.pop(), right, compiler.scope.line()));
    }
  },
  LOAD {
    @Override
    void take(Translator compiler, Opcode opcode) {
      compiler.memory.load(opcode);
    }
  },
  STORE {
    @Override
    void take(Translator compiler, Opcode opcode) {
      compiler.memory.store(opcode);
    }
  },
  GLOBAL {
    @Override
    void take(Translator compiler, Opcode opcode) {
      if (opcode == Opcode.GLOBAL_GET) {
        compiler.instance.getGlobal();
      } else {
        compiler.instance.setGlobal();
      }
    }
  },
  CALL {
    @Override
    void take(Translator compiler, Opcode opcode) {
      compiler.calls.call(opcode);
    }
  },
  BLOCK {
    @Override
    void take(Translator compiler, Opcode opcode) {
      compiler.control.open(opcode);
    }
  },
  END {
    @Override
    void take(Translator compiler, Opcode opcode) {
      compiler.end();
    }
  },
  CONTROL {
    @Override
    void take(Translator compiler, Opcode opcode) {
      compiler.compileControl(opcode);
    }
  },
  VECTOR {
    @Override
    void take(Translator compiler, Opcode opcode) {
      FunctionScope scope = compiler.scope;
      if (!scope.keepsVectorsWhole
          || !new WholeInstructions(scope, compiler.memory).compile(opcode)) {
        new VectorInstructions(scope, compiler.memory).compile(opcode);
      }
    }
  },
  OTHER {
    @Override
    void take(Translator compiler, Opcode opcode) {
      compiler.compileRare(opcode);
    }
  };

  private static final Step[] KNOWN = new Step[Opcode.values().length];

  abstract void take(Translator compiler, Opcode opcode);

  static Step of(Opcode opcode) {
    Step step = KNOWN[opcode.ordinal()];
    if (step == null) {
      step = choose(opcode);
      KNOWN[opcode.ordinal()] = step;
    }
    return step;
  }

  private static Step choose(Opcode opcode) {
    if (opcode.feature() == Feature.SIMD || opcode.feature() == Feature.RELAXED_SIMD) {
      return VECTOR;
    }
    return switch (opcode.action()) {
      case CONST -> CONSTANT;
      case INVOKE -> CALL;
      case LOAD, LOAD_U -> LOAD;
      case STORE -> STORE;
      case VARIABLE ->
          opcode.immediate() == Immediate.GLOBAL
              ? GLOBAL
              : opcode == Opcode.LOCAL_GET ? LOCAL_GET : LOCAL_SET;
      case CONTROL ->
          switch (opcode) {
            case BLOCK -> BLOCK;
            case END -> END;
            case NOP, BR_TABLE, UNREACHABLE -> OTHER;
            default -> CONTROL;
          };
      case EXCEPTION, TAIL_CALL, ON_TABLE, ON_MEMORY, ON_REFERENCE, ON_STRUCT, ON_ARRAY -> OTHER;
      default ->
          opcode.feature() == Feature.THREADS
              ? OTHER
              : opcode.params().length == 1 ? UNARY : BINARY;
    };
  }
}
