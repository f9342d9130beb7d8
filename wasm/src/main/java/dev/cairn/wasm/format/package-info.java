/**
 * The WebAssembly binary format: types, opcodes, the decoder and the validator. Not API. Arrays
 * that this package hands out are shared, and must not be written.
 */
@NullMarked
package dev.cairn.wasm.format;

import org.jspecify.annotations.NullMarked;
