/**
 * Translates a valid function to the intermediate form, reading its body once. Instructions build
 * trees on an operand stack, which become statements when their order matters.
 */
@NullMarked
package dev.cairn.wasm.compiler.translate;

import org.jspecify.annotations.NullMarked;
