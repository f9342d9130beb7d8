/** What WAT and Wasmin share: tokens, literals, types, instructions and the encoder. Not API. */
@NullMarked
package dev.cairn.wasm.text.syntax;

import org.jspecify.annotations.NullMarked;
