/**
 * Loads WebAssembly modules, links them to Java and runs them. Start at {@link
 * dev.cairn.wasm.WasmModule}.
 */
@NullMarked
package dev.cairn.wasm;

import org.jspecify.annotations.NullMarked;
