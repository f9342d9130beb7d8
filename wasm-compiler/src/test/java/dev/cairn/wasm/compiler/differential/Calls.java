package dev.cairn.wasm.compiler.differential;

import dev.cairn.core.Limits;
import dev.cairn.wasm.FunctionType;
import dev.cairn.wasm.HostFunction;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmException;
import dev.cairn.wasm.WasmModule;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/**
 * Calls a generated module, and notes how each call ends and the state that it leaves. {@link Node}
 * does the same.
 */
final class Calls {
  static final long INPUT_STEP = 0x9e3779b97f4a7c15L;

  /** An instance takes this many calls. New ones let code that is already hot see memory grow. */
  static final int PER_INSTANCE = 100;

  /** The whole of the memories is compared after every so many calls. */
  static final int PER_CHECKSUM = 50;

  private static final Imports IMPORTS =
      Imports.builder()
          .function(
              "host",
              "grow",
              HostFunction.dynamic(
                  FunctionType.of(List.of(), List.of()),
                  (caller, none) -> {
                    Memory memory = caller.instance().memory("m0");
                    if (memory.pages() < (Integer) caller.instance().global("most").get()) {
                      memory.grow(1);
                    }
                    return List.of();
                  }))
          .build();

  private Calls() {}

  /** A failure that is not the guest's is the last outcome. */
  static List<String> outcomes(WasmModule module, Limits limits, int calls) {
    List<String> outcomes = new ArrayList<>();
    try {
      for (int call = 0; call < calls; ) {
        try (Instance instance = module.instantiate(IMPORTS, limits)) {
          do {
            String end = end(instance, call);
            String state = end + ":" + instance.function("state").call().get(0);
            outcomes.add(++call % PER_CHECKSUM == 0 ? state + ":" + checksum(instance) : state);
          } while (call < calls && call % PER_INSTANCE != 0);
        }
      }
    } catch (RuntimeException | LinkageError | AssertionError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      outcomes.add(
          "fails: "
              + cause.toString().lines().limit(6).toList()
              + List.of(cause.getStackTrace()).stream().limit(4).toList());
    }
    return outcomes;
  }

  private static String end(Instance instance, int call) {
    try {
      instance.function("run").call(call, call * INPUT_STEP);
      return "returns";
    } catch (WasmException e) {
      return "throws";
    } catch (Trap e) {
      return switch (e.kind()) {
        case MEMORY_OUT_OF_BOUNDS, UNALIGNED_ATOMIC -> "traps-memory";
        case DIVISION_BY_ZERO -> "traps-zero";
        case UNREACHABLE -> "traps-unreachable";
        default -> "traps";
      };
    }
  }

  private static long checksum(Instance instance) {
    CRC32 sum = new CRC32();
    byte[] page = new byte[Memory.PAGE_BYTES];
    for (var export : instance.module().exports()) {
      if (export.name().matches("m\\d")) {
        Memory memory = instance.memory(export.name());
        for (long at = 0; at < memory.size(); at += page.length) {
          memory.read(at, page, 0, page.length);
          sum.update(page);
        }
      }
    }
    return sum.getValue();
  }
}
