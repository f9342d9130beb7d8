/**
 * The first tier of a large module: it runs code that is not yet worth compiling, and counts what
 * runs.
 */
@NullMarked
package dev.cairn.wasm.compiler.interpret;

import org.jspecify.annotations.NullMarked;
