/** The Wasmin assembler. Not API. */
@NullMarked
package dev.cairn.wasm.text.wasmin;

import org.jspecify.annotations.NullMarked;
