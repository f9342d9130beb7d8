/**
 * The compiler's intermediate form: a {@link dev.cairn.wasm.compiler.ir.Body} is basic blocks of
 * statements, and a statement is a tree of typed values over variables.
 */
@NullMarked
package dev.cairn.wasm.compiler.ir;

import org.jspecify.annotations.NullMarked;
