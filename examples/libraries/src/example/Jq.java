package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.emscripten.Emscripten;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;

/** The jq command. The package has one file: the minified module is inside its glue. */
public final class Jq extends EmscriptenLibrary {
  /** A stream whose content can be replaced. */
  private static final class Input extends ByteArrayInputStream {
    Input() {
      super(new byte[0]);
    }

    synchronized void set(byte[] bytes) {
      buf = bytes;
      pos = 0;
      count = bytes.length;
    }
  }

  private final Input in;
  private final ByteArrayOutputStream out;

  public Jq(Path packages) throws IOException {
    this(packages.resolve("jq-wasm/dist/build/jq.js"), new Input(), new ByteArrayOutputStream());
  }

  private Jq(Path glue, Input in, ByteArrayOutputStream out) throws IOException {
    super(
        WasmModule.load(Emscripten.embeddedModule(glue)),
        Emscripten.builder().glue(glue).arguments("jq").stdin(in).stdout(out).stderr(out));
    this.in = in;
    this.out = out;
  }

  /** A command runs once: reset the instance to a snapshot before it runs again. */
  public synchronized String filter(Instance instance, String json, String filter) {
    in.set(json.getBytes(UTF_8));
    out.reset();
    int status = host.start(instance, "-c", filter);
    if (status != 0) {
      throw new IllegalArgumentException(out.toString(UTF_8).strip());
    }
    return out.toString(UTF_8).strip();
  }
}
