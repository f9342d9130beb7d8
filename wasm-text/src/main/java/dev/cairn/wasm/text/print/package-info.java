/** Prints valid modules as WAT or Wasmin. Not API. */
@NullMarked
package dev.cairn.wasm.text.print;

import org.jspecify.annotations.NullMarked;
