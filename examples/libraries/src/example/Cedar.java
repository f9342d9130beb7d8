package example;

import dev.cairn.core.Limits;
import dev.cairn.wasm.Allocator;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.Table;
import dev.cairn.wasm.WasmImport;
import dev.cairn.wasm.WasmModule;
import java.io.IOException;
import java.nio.file.Path;

/** The Cedar policy engine: Rust, built with wasm-bindgen. */
public final class Cedar implements Library {
  /**
   * The library's own JavaScript functions. It passes objects only to turn them into JSON and back,
   * so here an object is its JSON text, and undefined is null.
   */
  public static final class Glue {
    @WasmImport("__wbg_parse_545d11396395fbbd")
    public Object parse(Caller caller, int pointer, int length) {
      return caller.memory().readString(pointer, length);
    }

    @WasmImport("__wbg_stringify_a2c39d991e1bf91d")
    public Object stringify(Object json) {
      return json;
    }

    @WasmImport("__wbg___wbindgen_is_undefined_c0cca72b82b86f4d")
    public boolean isUndefined(Object value) {
      return value == null;
    }

    @WasmImport("__wbg___wbindgen_string_get_914df97fcfa788f2")
    public void copyString(Caller caller, int result, Object value) {
      // The guest frees it.
      Allocator.Buffer text =
          caller.instance().allocator("__wbindgen_malloc", "__wbindgen_free").copy((String) value);
      caller.memory().writeInt(result, text.pointer());
      caller.memory().writeInt(result + 4, text.length());
    }

    @WasmImport("__wbg___wbindgen_throw_81fc77679af83bc6")
    public void fail(Caller caller, int pointer, int length) {
      throw new IllegalArgumentException(caller.memory().readString(pointer, length));
    }

    /** Adds undefined, null, true and false. */
    @WasmImport("__wbindgen_init_externref_table")
    public void addConstants(Caller caller) {
      Table values = caller.instance().table("__wbindgen_externrefs");
      long first = values.grow(4, null);
      values.set(first + 2, true);
      values.set(first + 3, false);
    }
  }

  private final WasmModule module;
  private final Imports imports =
      Imports.builder().functions("./cedar_wasm_bg.js", new Glue()).build();

  public Cedar(Path packages) throws IOException {
    module = WasmModule.load(packages.resolve("@cedar-policy/cedar-wasm/nodejs/cedar_wasm_bg.wasm"));
  }

  @Override
  public Instance start(Limits limits) {
    Instance instance = module.instantiate(imports, limits);
    instance.function("__wbindgen_start").call();
    return instance;
  }

  @Override
  public Instance restore(Snapshot snapshot, Limits limits) {
    return snapshot.instantiate(imports, limits);
  }

  /** Takes a request with its policies and entities, and gives the decision. Both are JSON. */
  public String authorize(Instance instance, String request) {
    return (String) instance.function("isAuthorized").call(request).get(0);
  }
}
