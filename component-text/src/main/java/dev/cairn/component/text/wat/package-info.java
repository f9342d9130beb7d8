/** Assembles and prints the text format of components, and runs test scripts. */
@NullMarked
package dev.cairn.component.text.wat;

import org.jspecify.annotations.NullMarked;
