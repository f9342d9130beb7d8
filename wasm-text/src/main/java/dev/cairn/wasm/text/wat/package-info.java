/** Reads modules in the WebAssembly text format. Not API. */
@NullMarked
package dev.cairn.wasm.text.wat;

import org.jspecify.annotations.NullMarked;
