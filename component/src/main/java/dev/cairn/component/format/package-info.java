/** Reads and validates the binary format of components, in one pass. */
@NullMarked
package dev.cairn.component.format;

import org.jspecify.annotations.NullMarked;
