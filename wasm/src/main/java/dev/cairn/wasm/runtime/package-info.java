/**
 * The objects that compiled WebAssembly works on, and the linker that makes them. Not API: the
 * classes are public only because generated code in other class loaders uses them.
 *
 * <p>Compiled code holds an i32 as an int, an i64 as a long, floats as themselves, a v128 as two
 * longs (low, high) and every reference as an Object. A <i>numeric slot</i> is a long that holds an
 * i32 in its low half, an i64, the raw bits of a float, or half a v128.
 */
@NullMarked
package dev.cairn.wasm.runtime;

import org.jspecify.annotations.NullMarked;
