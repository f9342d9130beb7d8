package dev.cairn.bench.embedding;

import dev.cairn.wasi.Wasi;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.WasmFunction;
import dev.cairn.wasm.WasmModule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Times three ways to get an initialised Ruby, given the reactor of the package
 * {@code @ruby/3.4-wasm-wasi}. Prints the bytes of its memory, then the median seconds to
 * initialise, to instantiate a snapshot and to reset. Each instance has to evaluate a program.
 */
public final class RubySnapshots {
  private static final int WARM_ROUNDS = 40;
  private static final int ROUNDS = 21;
  private static final List<String> ARGUMENTS = List.of("ruby", "-EUTF-8", "-e_=0");

  /** Gives 1 only in an instance that has not run it before. */
  private static final String PROGRAM = "$runs = ($runs || 0) + 1; \"#{$runs} #{(1..10).sum}\"";

  private static final Imports IMPORTS =
      Imports.builder()
          .add(Wasi.builder().build())
          // A handle to a Ruby value is the value itself.
          .function(
              "canonical_abi", "resource_new_rb-abi-value", (Caller caller, int value) -> value)
          .function(
              "canonical_abi", "resource_get_rb-abi-value", (Caller caller, int value) -> value)
          .trapOnMissingFunctions()
          .build();

  private RubySnapshots() {}

  public static void main(String[] args) throws IOException {
    WasmModule module = WasmModule.load(Path.of(args[0]));
    Instance reused = initialise(module);
    Snapshot snapshot = reused.snapshot();
    long bytes = reused.memory().size();
    double initialise = median(() -> initialise(module), true);
    double instantiate = median(snapshot::instantiate, true);
    double reset =
        median(
            () -> {
              reused.reset(snapshot);
              return reused;
            },
            false);
    System.out.println(bytes + " " + initialise + " " + instantiate + " " + reset);
  }

  private static double median(Supplier<Instance> source, boolean close) {
    long[] times = new long[ROUNDS];
    for (int round = -WARM_ROUNDS; round < ROUNDS; round++) {
      long began = System.nanoTime();
      Instance ruby = source.get();
      times[Math.max(0, round)] = System.nanoTime() - began;
      String result = evaluate(ruby, PROGRAM);
      if (!result.equals("1 55")) {
        throw new IllegalStateException("Ruby gave " + result);
      }
      if (close) {
        ruby.close();
      }
    }
    Arrays.sort(times);
    return times[ROUNDS / 2] / 1e9;
  }

  private static Instance initialise(WasmModule module) {
    Instance ruby = module.instantiate(IMPORTS);
    Wasi.initialize(ruby);
    int list = allocate(ruby, 8 * ARGUMENTS.size());
    for (int i = 0; i < ARGUMENTS.size(); i++) {
      ruby.memory().writeInt(list + 8L * i, copy(ruby, ARGUMENTS.get(i)));
      ruby.memory().writeInt(list + 8L * i + 4, ARGUMENTS.get(i).length() + 1);
    }
    export(ruby, "ruby-init").callRaw(list, ARGUMENTS.size());
    return ruby;
  }

  private static String evaluate(Instance ruby, String program) {
    Memory memory = ruby.memory();
    int outcome =
        (int)
            export(ruby, "rb-eval-string-protect")
                .callRaw(copy(ruby, program), program.length() + 1);
    int text = (int) export(ruby, "rstring-ptr").callRaw(memory.readInt(outcome));
    return memory.readString(memory.readInt(text), memory.readInt(text + 4L));
  }

  private static int copy(Instance ruby, String ascii) {
    int pointer = allocate(ruby, ascii.length() + 1);
    ruby.memory().writeString(pointer, ascii + '\0');
    return pointer;
  }

  private static int allocate(Instance ruby, int bytes) {
    return (int) ruby.function("cabi_realloc").callRaw(0, 0, 4, bytes);
  }

  /** Ruby's export names end with their types. */
  private static WasmFunction export(Instance ruby, String name) {
    return ruby.function(
        ruby.module().exports().stream()
            .filter(export -> export.name().startsWith(name + ":"))
            .findFirst()
            .orElseThrow()
            .name());
  }
}
