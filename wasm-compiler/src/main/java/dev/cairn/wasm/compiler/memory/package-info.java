/** The ways in which generated code reaches a memory, each a {@code MemoryModel}. */
@NullMarked
package dev.cairn.wasm.compiler.memory;

import org.jspecify.annotations.NullMarked;
