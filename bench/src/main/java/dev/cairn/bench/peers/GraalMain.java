package dev.cairn.bench.peers;

import java.io.IOException;
import java.util.stream.Collectors;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.io.IOAccess;

/** Runs a WASI command on GraalWasm, and refuses to if Truffle has no JIT. */
public final class GraalMain {
  private GraalMain() {}

  /** Takes the command line of {@link Program}. */
  public static void main(String[] args) throws InterruptedException {
    Program.exitWith(() -> run(Program.parse(args)));
  }

  private static int run(Program program) throws IOException {
    Context.Builder builder =
        Context.newBuilder("wasm")
            .allowExperimentalOptions(true)
            .allowIO(IOAccess.ALL)
            .arguments("wasm", program.arguments().toArray(new String[0]))
            // Only a runtime that has a JIT knows this option.
            .option("engine.Compilation", "true")
            .option("wasm.Builtins", "wasi_snapshot_preview1")
            .option("wasm.UseUnsafeMemory", "true");
    if (!program.directories().isEmpty()) {
      builder.option(
          "wasm.WasiMapDirs",
          program.directories().entrySet().stream()
              .map(grant -> grant.getKey() + "::" + grant.getValue())
              .collect(Collectors.joining(",")));
    }
    // The context is left open: closing it would wait for compilations that no longer matter.
    Context context = builder.build();
    try {
      context
          .eval(Source.newBuilder("wasm", program.module().toFile()).build())
          .newInstance()
          .getMember("exports")
          .getMember("_start")
          .executeVoid();
      return 0;
    } catch (PolyglotException e) {
      if (!e.isExit()) {
        throw e;
      }
      return e.getExitStatus();
    } finally {
      System.out.flush();
    }
  }
}
