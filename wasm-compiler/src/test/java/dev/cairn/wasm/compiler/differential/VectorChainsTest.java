package dev.cairn.wasm.compiler.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A chain of vector instructions gives the same bits as when each result passes through a call and
 * each local is a global, which leaves the compiler nothing to know about a lane. So it does on
 * whole vectors.
 */
class VectorChainsTest {
  private static final int CHAINS = Integer.getInteger("vectors.chains", 60);
  private static final byte[] EDGES = {0, 0, 1, 127, -128, -1, -1};

  @ParameterizedTest
  @ValueSource(strings = {"1 1", "1 1 shared"})
  void knowingTheLanesChangesNoBit(String memory) {
    for (int i = 0; i < CHAINS; i++) {
      long seed = memory.length() * 1_000_000L + i;
      VectorChain chain = new VectorChain(seed);
      Instance known = instantiate(chain.text(memory, false), "never");
      Instance opaque = instantiate(chain.text(memory, true), "never");
      Instance whole = instantiate(chain.text(memory, false), "always");
      Random random = new Random(seed);
      for (int call = 0; call < 8; call++) {
        byte[] input = new byte[VectorChain.BYTES];
        for (int at = 0; at < input.length; at++) {
          input[at] = call % 2 == 0 ? EDGES[random.nextInt(EDGES.length)] : (byte) random.nextInt();
        }
        int choices = random.nextInt();
        assertThat(run(known, input, choices))
            .as(() -> chain.text(memory, false))
            .isEqualTo(run(opaque, input, choices))
            .isEqualTo(run(whole, input, choices));
      }
    }
  }

  private static Instance instantiate(String text, String vectorApi) {
    System.setProperty(Mode.VECTOR_API, vectorApi);
    try {
      return WasmModule.load(Wat.assemble(text)).instantiate();
    } finally {
      System.clearProperty(Mode.VECTOR_API);
    }
  }

  private static byte[] run(Instance instance, byte[] input, int choices) {
    Memory memory = instance.memory("memory");
    memory.write(0, input);
    instance.function("run").call(choices);
    return memory.readBytes(0, input.length);
  }
}
