package dev.cairn.wasm.compiler;

import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Feature;
import dev.cairn.wasm.format.Opcode;

/**
 * Counts a function's instructions.
 *
 * @param computing those that do more with a vector than to move it
 * @param looping those of them that are in a loop
 */
record VectorSurvey(int all, int computing, int looping) {
  /** C2 runs out of nodes on more, and then makes an object of each vector. */
  private static final int MOST_COMPUTING = 200;

  private static final int MOST_INSTRUCTIONS = 3000;
  private static final int RAREST_LOOPING = 100;

  static VectorSurvey of(CodeReader in) {
    int all = 0;
    int computing = 0;
    int looping = 0;
    int depthInLoop = 0;
    for (; !in.atEnd(); all++) {
      Opcode opcode = in.next();
      if (depthInLoop > 0 || opcode == Opcode.LOOP) {
        depthInLoop += opcode.opensBlock() ? 1 : opcode.closesBlock() ? -1 : 0;
      }
      if (computes(opcode)) {
        computing++;
        looping += depthInLoop > 0 ? 1 : 0;
      }
    }
    return new VectorSurvey(all, computing, looping);
  }

  /** Code without a loop gains too little to repay the seconds that C2 spends on it. */
  boolean suitsWholeVectors() {
    return all <= MOST_INSTRUCTIONS
        && computing <= MOST_COMPUTING
        && looping * RAREST_LOOPING >= all;
  }

  private static boolean computes(Opcode opcode) {
    return (opcode.feature() == Feature.SIMD || opcode.feature() == Feature.RELAXED_SIMD)
        && switch (opcode.action()) {
          case LOAD, LOAD_ZERO, STORE, STORE_LANE, CONST, EXTRACT_LANE, EXTRACT_LANE_U -> false;
          default -> true;
        };
  }
}
