/** Writes the intermediate form as JVM methods and classes. */
@NullMarked
package dev.cairn.wasm.compiler.emit;

import org.jspecify.annotations.NullMarked;
