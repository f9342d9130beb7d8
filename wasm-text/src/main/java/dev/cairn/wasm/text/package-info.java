/** WebAssembly as text: the standard format (WAT), the Wasmin assembler, and test scripts. */
@NullMarked
package dev.cairn.wasm.text;

import org.jspecify.annotations.NullMarked;
