package example;

import dev.cairn.emscripten.Emscripten;
import dev.cairn.wasm.Allocator;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.WasmName;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The QuickJS engine. Its names are minified, and so is its glue. Its five own JavaScript functions
 * serve callbacks and module loaders, which are not used here.
 */
public final class QuickJs extends EmscriptenLibrary {
  private static final String DIST = "@jitl/quickjs-wasmfile-release-sync/dist/";

  /** Less than the module's own stack, which nothing else guards. */
  private static final int STACK_BYTES = 256 << 10;

  public interface Api {
    @WasmName("QTS_NewRuntime")
    int newRuntime();

    @WasmName("QTS_RuntimeSetMaxStackSize")
    void setStackSize(int runtime, int bytes);

    @WasmName("QTS_NewContext")
    int newContext(int runtime, int intrinsics);

    @WasmName("QTS_Eval")
    int eval(int context, int code, int length, int name, int detectModule, int flags);

    @WasmName("QTS_ResolveException")
    int exceptionOf(int context, int value);

    @WasmName("QTS_GetString")
    int string(int context, int value);

    @WasmName("QTS_FreeCString")
    void freeString(int context, int string);

    @WasmName("QTS_FreeValuePointer")
    void freeValue(int context, int value);
  }

  public QuickJs(Path packages) throws IOException {
    super(
        WasmModule.load(packages.resolve(DIST + "emscripten-module.wasm")),
        Emscripten.builder()
            .glue(packages.resolve(DIST + "emscripten-module.mjs"))
            .imports(Imports.builder().trapOnMissingFunctions().build()));
  }

  /** A context is an address, so it is the same in every instance of a later snapshot. */
  public int newContext(Instance instance) {
    Api api = instance.exports(Api.class);
    int runtime = api.newRuntime();
    api.setStackSize(runtime, STACK_BYTES);
    return api.newContext(runtime, 0);
  }

  /** The value of a script, as a string. */
  public String evaluate(Instance instance, int context, String script) {
    Api api = instance.exports(Api.class);
    Allocator heap = instance.allocator("malloc", "free");
    try (Allocator.Buffer code = heap.copyCString(script);
        Allocator.Buffer name = heap.copyCString("script.js")) {
      int value = api.eval(context, code.pointer(), code.length() - 1, name.pointer(), 0, 0);
      int exception = api.exceptionOf(context, value);
      int string = api.string(context, exception != 0 ? exception : value);
      String text = instance.memory().readCString(string);
      api.freeString(context, string);
      api.freeValue(context, value);
      if (exception != 0) {
        api.freeValue(context, exception);
        throw new IllegalArgumentException(text);
      }
      return text;
    }
  }
}
