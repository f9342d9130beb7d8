package example;

import dev.cairn.avm2.Avm2Host;
import dev.cairn.avm2.Avm2Program;
import dev.cairn.core.Limits;
import dev.cairn.ngs.NgsHost;
import dev.cairn.ngs.NgsProgram;
import dev.cairn.wasi.Wasi;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import dev.cairn.wmlscript.WmlHost;
import dev.cairn.wmlscript.WmlInstance;
import dev.cairn.wmlscript.WmlUnit;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/**
 * Runs one file. Every format takes the same steps: load, instantiate with a host and limits, call.
 *
 * <pre>
 * mvn compile
 * java -cp 'target/classes:target/lib/*' example.RunAny FILE
 * java -p target/classes:target/lib -m example/example.RunAny FILE
 * </pre>
 */
public final class RunAny {
  private static final Limits LIMITS =
      Limits.DEFAULT.withMemory(64 << 20).withTimeout(Duration.ofMinutes(1));

  private RunAny() {}

  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[0]);
    switch (args[0].substring(args[0].lastIndexOf('.') + 1)) {
      case "wasm" -> runWasi(WasmModule.load(file));
      case "wat" -> runWasi(WasmModule.load(Wat.assemble(file)));
      case "abc", "swf" -> {
        Avm2Host host = Avm2Host.builder().trace(System.out::println).build();
        Avm2Program.load(file).instantiate(host, LIMITS).run();
      }
      case "jsc" -> {
        NgsHost host = NgsHost.builder().stdout(System.out).build();
        NgsProgram.load(file).instantiate(host, LIMITS).close();
      }
      case "wmls", "wmlsc" -> {
        WmlInstance script = WmlUnit.load(file).instantiate(WmlHost.NONE, LIMITS);
        System.out.println(WmlInstance.text(script.callUrl(args.length > 1 ? args[1] : "#main()")));
      }
      default -> throw new IllegalArgumentException("unknown extension: " + file);
    }
  }

  private static void runWasi(WasmModule module) {
    Wasi wasi = Wasi.builder().arguments("guest").stdin(System.in).stdout(System.out).build();
    try (Instance instance = module.instantiate(Imports.builder().add(wasi).build(), LIMITS)) {
      System.exit(Wasi.start(instance));
    }
  }
}
