/** The {@code .jsc} file: its sections, constants and opcodes, decoded and encoded. */
@NullMarked
package dev.cairn.ngs.format;

import org.jspecify.annotations.NullMarked;
