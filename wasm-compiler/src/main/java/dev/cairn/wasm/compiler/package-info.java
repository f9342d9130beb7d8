/**
 * Compiles WebAssembly functions to JVM classes in one pass. Instructions build expression trees on
 * an {@link dev.cairn.wasm.compiler.OperandStack}; a statement writes them out.
 */
@NullMarked
package dev.cairn.wasm.compiler;

import org.jspecify.annotations.NullMarked;
