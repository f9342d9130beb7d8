package dev.cairn.bench.peers;

import com.dylibso.chicory.compiler.MachineFactoryCompiler;
import com.dylibso.chicory.runtime.ByteArrayMemory;
import com.dylibso.chicory.runtime.ImportValues;
import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.wasi.WasiExitException;
import com.dylibso.chicory.wasi.WasiOptions;
import com.dylibso.chicory.wasi.WasiPreview1;
import com.dylibso.chicory.wasm.Parser;
import com.dylibso.chicory.wasm.WasmModule;

/** Runs a WASI command on Chicory's compiler, with its fastest memory. */
public final class ChicoryMain {
  private ChicoryMain() {}

  /** Takes the command line of {@link Program}. */
  public static void main(String[] args) throws InterruptedException {
    Program.exitWith(() -> run(Program.parse(args)));
  }

  private static int run(Program program) {
    WasiOptions.Builder options =
        WasiOptions.builder()
            .withArguments(program.arguments())
            .withStdin(System.in)
            .withStdout(System.out)
            .withStderr(System.err);
    program.directories().forEach(options::withDirectory);
    WasmModule module = Parser.parse(program.module());
    try (WasiPreview1 wasi = WasiPreview1.builder().withOptions(options.build()).build()) {
      // Building an instance calls _start.
      Instance.builder(module)
          .withImportValues(ImportValues.builder().addFunction(wasi.toHostFunctions()).build())
          .withMachineFactory(MachineFactoryCompiler.compile(module))
          .withMemoryFactory(ByteArrayMemory::new)
          .build();
      return 0;
    } catch (WasiExitException exit) {
      return exit.exitCode();
    } finally {
      System.out.flush();
    }
  }
}
