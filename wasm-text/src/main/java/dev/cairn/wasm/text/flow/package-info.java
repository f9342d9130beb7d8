/** Rebuilds blocks and loops from flat labels and jumps. Not API. */
@NullMarked
package dev.cairn.wasm.text.flow;

import org.jspecify.annotations.NullMarked;
