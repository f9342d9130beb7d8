/**
 * The passes over the intermediate form. {@link dev.cairn.wasm.compiler.passes.Pass} lists them.
 */
@NullMarked
package dev.cairn.wasm.compiler.passes;

import org.jspecify.annotations.NullMarked;
