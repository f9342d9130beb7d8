package dev.cairn.emscripten;

import dev.cairn.emscripten.files.SharedFiles.Packed;
import dev.cairn.emscripten.glue.Glue;
import dev.cairn.wasi.Wasi;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.WasmModule;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a builder was given. */
record Options(
    Wasi wasi,
    Imports imports,
    Map<String, EmAsm> scripts,
    @Nullable Glue glue,
    List<WasmModule> sideModules,
    List<Packed> packed,
    @Nullable ZoneId zone) {}
