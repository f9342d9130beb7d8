/** The checks of WAP-193, 11, all made before a unit runs, and the shape of its operand stacks. */
@NullMarked
package dev.cairn.wmlscript.verify;

import org.jspecify.annotations.NullMarked;
