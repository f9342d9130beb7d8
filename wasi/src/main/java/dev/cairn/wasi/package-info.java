/** WASI preview 1 for a WebAssembly guest. Start at {@link dev.cairn.wasi.Wasi}. */
@NullMarked
package dev.cairn.wasi;

import org.jspecify.annotations.NullMarked;
