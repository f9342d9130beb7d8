package dev.cairn.bench.peers;

import dev.cairn.wasi.Wasi;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import java.io.IOException;

/** Runs a WASI command through Cairn's Java API, as the peers' drivers do through theirs. */
public final class CairnMain {
  private CairnMain() {}

  public static void main(String[] args) throws InterruptedException {
    Program program = Program.parse(args);
    Program.exitWith(() -> run(program));
  }

  private static int run(Program program) throws IOException {
    Wasi.Builder wasi =
        Wasi.builder()
            .arguments(program.arguments())
            .stdin(System.in)
            .stdout(System.out)
            .stderr(System.err);
    program.directories().forEach((guest, host) -> wasi.directory(host, guest));
    Imports imports = Imports.builder().add(wasi.build()).build();
    try (Instance instance = WasmModule.load(program.module()).instantiate(imports)) {
      return Wasi.start(instance);
    } finally {
      System.out.flush();
    }
  }
}
